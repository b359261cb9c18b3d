/* Small problems, each solved whole by one block of the GPU. */
#ifndef EPSA_BLOCKS_H
#define EPSA_BLOCKS_H

#include "soft/solver/task.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Whether a dense task fits in the shared memory of one block. */
bool epsa_cuda_fits_block(const epsa_task *task);

/* Solves such tasks in one launch. An unfinished task's outputs are left alone. */
void epsa_cuda_solve_blocks(epsa_run *run, const epsa_task *const *tasks, int64_t count,
                            epsa_outcome *outcomes);

#ifdef __cplusplus
}
#endif

#endif
