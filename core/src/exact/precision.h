#ifndef EPSA_PRECISION_H
#define EPSA_PRECISION_H

#include "exact/generic/job.h"

/* Whether doubles at the job's magnitude are too coarse for these assignments. */
bool epsa_is_blurred(epsa_run *run, const epsa_exact_job *job, const int32_t *row_to_col,
                     int64_t assignments);

/* Runs the job in the cheapest type that is sure to choose rightly. */
void epsa_run_exact(epsa_run *run, epsa_exact_job *job, double lowest_cost);

#endif
