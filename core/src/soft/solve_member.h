/* Requests from arrival to answer. */
#ifndef EPSA_SERVE_H
#define EPSA_SERVE_H

#include "soft/prepare.h"

/* Solves on the back end that the options name, and delivers. */
void epsa_serve(epsa_run *run, const epsa_request *request, const epsa_prepared *prepared);

/* Fills in the caller's struct from an outcome, or fails as it says. */
void epsa_deliver(epsa_run *run, const epsa_request *request, const epsa_prepared *prepared,
                  const epsa_outcome *outcome);

/* `first` points at the first member of each array. */
void epsa_serve_on_device(epsa_run *run, int64_t count, const epsa_request *first);

#endif
