#ifndef EPSA_GPU_BATCH_H
#define EPSA_GPU_BATCH_H

#include "soft/prepare.h"

/* `first` points at the first member of each array. */
void epsa_solve_gpu_batch(epsa_run *run, int64_t count, const epsa_request *first);

#endif
