/* The connected blocks of a problem, each as a problem of its own. No allowed pair joins two
 * blocks, so every solver can take them apart. */
#ifndef EPSA_CONNECTED_BLOCKS_H
#define EPSA_CONNECTED_BLOCKS_H

#include "runtime/batch.h"
#include "structure/components.h"

typedef struct epsa_blocks {
    const epsa_problem *whole;
    double forbidden;
    int64_t count;
    int64_t *row_start, *col_start; /* [count + 1] into `rows` and `cols` */
    int32_t *rows, *cols;           /* block by block, and ascending within each */
    int32_t *place;                 /* [n] of each row within its block */
    int64_t *pairs;                 /* [count] that are allowed */
} epsa_blocks;

typedef struct epsa_block {
    epsa_problem problem;       /* dense if most of its pairs are allowed */
    const int32_t *rows, *cols; /* in the whole */
} epsa_block;

/* By `labels`, which may put several connected blocks together. */
bool epsa_group_blocks(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                       const epsa_labels *labels, epsa_blocks *blocks);

bool epsa_extract_block(epsa_run *run, const epsa_blocks *blocks, int64_t b, epsa_block *block);

/* Between a vector of the whole, which may be NULL, and the part of some rows or columns. */
const double *epsa_gather(epsa_run *run, const double *whole, const int32_t *members,
                          int64_t count);
void epsa_scatter(const double *own, const int32_t *members, int64_t count, double *whole);

/* Writes a block's part of an array that is laid out like the plan of the whole, with 0 for the
 * forbidden pairs of its columns. */
void epsa_scatter_block(const epsa_blocks *blocks, const epsa_block *block, const double *own,
                        double *whole);

/* Whether a block is so large that little is gained by solving the rest beside it. */
static inline bool epsa_is_most_of(int64_t pairs, int64_t total) {
    return pairs >= total - total / 4;
}

/* Runs a task for each block. One that is most of the whole gets all the threads, and the
 * rest share them. */
void epsa_over_blocks(epsa_run *run, const epsa_blocks *blocks, epsa_member_task task,
                      const void *context);

#endif
