/* A matching that covers every element whose edit is forbidden, or as many as can be. */
#ifndef EPSA_MATCHING_H
#define EPSA_MATCHING_H

#include "problem/cells.h"
#include "runtime/run.h"

/* An assignment that uses allowed cells only, or else who cannot be served. */
typedef struct epsa_support {
    bool exists;
    int32_t *row_to_col, *col_to_row;
    unsigned char *row_at_fault, *col_at_fault;
} epsa_support;

/* With nobody paired, and nobody at fault. */
bool epsa_new_support(epsa_run *run, const epsa_problem *problem, epsa_support *support);

/* Points must be as epsa_open_pool asks. */
bool epsa_match_needy(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                      epsa_support *support);

#endif
