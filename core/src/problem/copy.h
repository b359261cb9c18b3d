/* Working copies of a problem's values. */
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

/* Points the problem at a copy of its edits, deletions first, which is returned. */
static inline double *epsa_copy_edits(epsa_run *run, epsa_problem *problem) {
    int64_t n = problem->n;
    double *edits = EPSA_NEW(run, double, n + problem->m);
    for (int64_t k = 0; edits && k < n + problem->m; k++) {
        edits[k] = k < n ? epsa_deletion(problem, k) : epsa_insertion(problem, k - n);
    }
    if (edits) {
        problem->deletion = edits;
        problem->insertion = edits + n;
        problem->deletion_stride = problem->insertion_stride = 1;
    }
    return edits;
}

#endif
