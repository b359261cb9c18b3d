/* One prepared request, from its back end to its answer. */
#ifndef EPSA_SOLVE_MEMBER_H
#define EPSA_SOLVE_MEMBER_H

#include "soft/prepare.h"

/* Solves on the back end that the options name, and delivers. */
void epsa_solve_member(epsa_run *run, const epsa_request *request, const epsa_prepared *prepared);

/* Fills in the caller's struct from an outcome, or fails as it says. */
void epsa_deliver(epsa_run *run, const epsa_request *request, const epsa_prepared *prepared,
                  const epsa_outcome *outcome);

#endif
