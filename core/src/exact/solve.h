/* From a problem as the caller gave it to a finished job. */
#ifndef EPSA_EXACT_SOLVE_H
#define EPSA_EXACT_SOLVE_H

#include "exact/job.h"

/* The same problem in the form that is quickest, which may be the one that it has. */
bool epsa_choose_form(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning, bool most,
                      epsa_problem *best);

/* It allocates the job's `row_to_col` if that is NULL. Points are only for EPSA_JOB_ASSIGN. */
bool epsa_solve_exactly(epsa_run *run, const epsa_problem *problem, epsa_exact_job *job);

#endif
