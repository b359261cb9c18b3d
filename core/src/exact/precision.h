#ifndef EPSA_PRECISION_H
#define EPSA_PRECISION_H

#include "exact/generic/job.h"

/* Runs the job in the cheapest type that is sure to choose rightly. */
void epsa_run_exact(epsa_run *run, epsa_exact_job *job, double lowest_cost);

#endif
