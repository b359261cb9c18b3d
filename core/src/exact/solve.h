/* From a problem as the caller gave it to a finished job. */
#ifndef EPSA_EXACT_SOLVE_H
#define EPSA_EXACT_SOLVE_H

#include "exact/job.h"

/* It allocates the job's `row_to_col` if that is NULL. Points are only for EPSA_JOB_ASSIGN. */
bool epsa_solve_exactly(epsa_run *run, const epsa_problem *problem, epsa_exact_job *job);

#endif
