#ifndef EPSA_EXACT_BY_BLOCKS_H
#define EPSA_EXACT_BY_BLOCKS_H

#include "exact/generic/job.h"

/* As epsa_run_exact, but a large sparse problem that falls into blocks is shared among threads. */
void epsa_run_by_blocks(epsa_run *run, epsa_exact_job *job, double lowest_cost);

#endif
