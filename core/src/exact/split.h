/* An exact job divided into parts that threads can share: the blocks of points, or bundles of the
 * components of a large listed problem. */
#ifndef EPSA_EXACT_SPLIT_H
#define EPSA_EXACT_SPLIT_H

#include "exact/job.h"
#include "structure/parts.h"

typedef struct epsa_split_job {
    epsa_exact_job *whole;
    epsa_parts parts;
} epsa_split_job;

typedef struct epsa_part_job {
    epsa_part part;
    epsa_exact_job job;
    bool turned; /* its rows are columns of the whole */
} epsa_part_job;

/* False if the problem is better left whole, which points never are. */
bool epsa_split_job_of(epsa_run *run, const epsa_problem *problem, epsa_exact_job *job,
                       epsa_split_job *split);

/* A part of points is ordered for its trees, and has no more columns than rows. */
bool epsa_take_part(epsa_run *run, const epsa_split_job *split, int64_t b, epsa_part_job *own);
/* Writes its results into those of the whole. */
void epsa_return_part(const epsa_run *run, const epsa_split_job *split, const epsa_part_job *own);

/* Whether a part of points is quicker as a matrix from the start. */
bool epsa_are_few_points(const epsa_run *run, const epsa_problem *problem);

#endif
