/* The points of each label, gathered as a problem of their own. */
#ifndef EPSA_POINT_BLOCKS_H
#define EPSA_POINT_BLOCKS_H

#include "problem/cells.h"
#include "runtime/run.h"

/* Some of the rows, or of the columns. */
typedef struct epsa_point_set {
    const double *at; /* the whole side's coordinates */
    int64_t stride;
    int32_t *id;
    int64_t count;
} epsa_point_set;

/* One side may be empty. */
typedef void (*epsa_point_task)(epsa_run *run, const epsa_point_set *rows,
                                const epsa_point_set *cols, void *context);

/* Whatever a task allocates is freed after it. */
void epsa_over_point_blocks(epsa_run *run, const epsa_problem *problem, epsa_point_task task,
                            void *context);

#endif
