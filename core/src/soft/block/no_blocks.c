/* Stands in for blocks.cu in a build without the toolkit. */
#include "backend/cuda/backend.h"
#include "soft/block/blocks.h"

#ifndef EPSA_WITH_CUDA

bool epsa_cuda_fits_block(const epsa_task *task) {
    (void)task;
    return false;
}

void epsa_cuda_solve_blocks(epsa_run *run, const epsa_task *const *tasks, int64_t count,
                            epsa_outcome *outcomes) {
    (void)tasks;
    (void)count;
    (void)outcomes;
    epsa_cuda_require(run);
}

#endif
