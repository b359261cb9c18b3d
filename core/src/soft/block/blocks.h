/* Problems of moderate size, each solved whole by one block of the GPU. */
#ifndef EPSA_BLOCKS_H
#define EPSA_BLOCKS_H

#include "soft/solver/task.h"
#include "soft/tuning.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Whether a dense task is small enough for one block. */
bool epsa_cuda_fits_block(const epsa_task *task);

/* Whether a block's outcome stands. If not, the task must be solved again by itself. */
static inline bool epsa_block_finished(const epsa_task *task, const epsa_outcome *outcome) {
    bool cut_short =
        task->max_iter > EPSA_BLOCK_ITERATIONS && outcome->iterations >= EPSA_BLOCK_ITERATIONS;
    return epsa_is_finished(task, outcome) && !cut_short;
}

/* Solves such tasks, many to a launch. An unfinished task's outputs are left alone. */
void epsa_cuda_solve_blocks(epsa_run *run, const epsa_task *const *tasks, int64_t count,
                            epsa_outcome *outcomes);

#ifdef __cplusplus
}
#endif

#endif
