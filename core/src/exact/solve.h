/* From a problem as the caller gave it to a finished job. */
#ifndef EPSA_SOLVE_H
#define EPSA_SOLVE_H

#include "exact/generic/job.h"

/* Checks the values and that some assignment exists, sets aside the cells that cannot matter, and
 * runs the job. It allocates the job's `row_to_col` if that is NULL. */
bool epsa_solve_job(epsa_run *run, const epsa_problem *problem, epsa_exact_job *job);

#endif
