/* The cheap way to an exact optimum after doubles proved too coarse. */
#ifndef EPSA_DOUBTFUL_H
#define EPSA_DOUBTFUL_H

#include "exact/job.h"

/* The problem of those cells that the job's potentials cannot rule out of an optimum. False if they
 * are too many, or the job has no such potentials. */
bool epsa_list_doubtful(epsa_run *run, const epsa_exact_job *job, epsa_problem *doubtful);

#endif
