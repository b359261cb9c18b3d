#ifndef EPSA_COPY_H
#define EPSA_COPY_H

#include "problem/cells.h"
#include "runtime/memory.h"

/* A problem with the same pairs allowed, whose values are yet to be written, column by column. */
static inline double *epsa_new_values(epsa_run *run, epsa_problem *problem) {
    double *values = EPSA_NEW(run, double, epsa_pair_count(problem));
    problem->values = values;
    problem->ld = problem->n;
    return values;
}

#endif
