/* What the rest of the core sees of the CUDA back end. */
#ifndef EPSA_CUDA_BACKEND_H
#define EPSA_CUDA_BACKEND_H

#include "soft/solver/task.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Sets `cuda` and the devices. */
void epsa_cuda_describe(epsa_build_info *info);

/* Fails with the reason unless a device is ready. */
bool epsa_cuda_require(epsa_run *run);

epsa_matrix *epsa_open_cuda(epsa_run *run, const epsa_source *source);

/* Whether a dense task fits in the shared memory of one block. */
bool epsa_cuda_fits_block(const epsa_task *task);

/* Solves such tasks in one launch. An unfinished task's outputs are left alone. */
void epsa_cuda_solve_blocks(epsa_run *run, const epsa_task *const *tasks, int64_t count,
                            epsa_outcome *outcomes);

#ifdef __cplusplus
}
#endif
#endif
