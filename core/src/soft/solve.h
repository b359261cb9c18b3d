#ifndef EPSA_SOLVE_H
#define EPSA_SOLVE_H

#include "soft/prepare.h"

/* Solves a matrix or listed pairs. */
void epsa_solve_request(epsa_run *run, const epsa_request *request);

#endif
