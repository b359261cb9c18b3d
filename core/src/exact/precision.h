#ifndef EPSA_PRECISION_H
#define EPSA_PRECISION_H

#include "exact/job.h"

/* The least and the greatest magnitude among the values that are finite and not 0. */
epsa_range epsa_span_of(epsa_run *run, const epsa_problem *problem);

/* Whether doubles at the job's magnitude are too coarse for these assignments. */
bool epsa_is_blurred(epsa_run *run, const epsa_exact_job *job, const int32_t *row_to_col,
                     int64_t assignments);

/* False if the result cannot stand. */
bool epsa_solve_in_doubles(epsa_run *run, epsa_exact_job *job);

/* In the narrowest type that holds every sum. */
void epsa_solve_in_fixed_point(epsa_run *run, epsa_exact_job *job);

#endif
