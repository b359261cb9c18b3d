/* A problem divided into parts, each of which is one or more connected components and a problem of
 * its own. No allowed pair joins two parts, so every solver can take them apart. */
#ifndef EPSA_PARTS_H
#define EPSA_PARTS_H

#include "runtime/batch.h"
#include "structure/labels.h"

typedef struct epsa_parts {
    const epsa_problem *whole;
    double forbidden;
    int64_t count;
    int64_t *row_start, *col_start; /* [count + 1] into `rows` and `cols` */
    int32_t *rows, *cols;           /* part by part, and ascending within each */
    int32_t *place;                 /* [n] of each row within its part */
    int64_t *pairs;                 /* [count] that are allowed */
} epsa_parts;

typedef struct epsa_part {
    epsa_problem problem;       /* dense if most of its pairs are allowed */
    const int32_t *rows, *cols; /* in the whole */
} epsa_part;

/* By `labels`, which may put several components together. */
bool epsa_divide(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                 const epsa_labels *labels, epsa_parts *parts);

bool epsa_extract_part(epsa_run *run, const epsa_parts *parts, int64_t b, epsa_part *part);

/* Numbers the blocks of points from 0. Some numbers may go unused. */
bool epsa_number_blocks(epsa_run *run, const epsa_problem *problem, epsa_labels *blocks);

/* The same for points, of which each block is a part. Its rows and columns are put in the order of
 * epsa_order_points if it is `ordered`. It has no blocks of its own. */
bool epsa_divide_points(epsa_run *run, const epsa_problem *problem, epsa_parts *parts);
bool epsa_extract_points(epsa_run *run, const epsa_parts *parts, int64_t b, bool ordered,
                         epsa_part *part);

/* Between a vector of the whole, which may be NULL, and the part of some rows or columns. */
const double *epsa_gather(epsa_run *run, const double *whole, const int32_t *members,
                          int64_t count);
void epsa_scatter(const double *own, const int32_t *members, int64_t count, double *whole);

/* Writes a part's part of an array that is laid out like the plan of the whole, with 0 for the
 * forbidden pairs of its columns. */
void epsa_scatter_plan(const epsa_parts *parts, const epsa_part *part, const double *own,
                       double *whole);

/* Whether a part is so large that little is gained by solving the rest beside it. */
static inline bool epsa_is_most_of(int64_t pairs, int64_t total) {
    return pairs >= total - total / 4;
}

/* Runs a task for each part. One that is most of the whole gets all the threads, and the
 * rest share them. */
void epsa_over_parts(epsa_run *run, const epsa_parts *parts, epsa_member_task task,
                     const void *context);

#endif
