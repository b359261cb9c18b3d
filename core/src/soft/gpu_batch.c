/* A batch on the GPU. Small members share launches. The rest, and any that a block could not
 * finish, go one at a time through the back end's table. */
#include "soft/gpu_batch.h"

#include "backend/cuda/backend.h"
#include "problem/shape.h"
#include "runtime/batch.h"
#include "soft/block/blocks.h"
#include "soft/points.h"
#include "soft/solve_member.h"

static bool prepare_dense(epsa_run *run, const epsa_request *request, epsa_prepared *prepared) {
    if (request->problem->col_start) {
        return epsa_fail(run, EPSA_ERROR_BACKEND,
                         "The CUDA back end takes only dense problems. Use backend \"cpu\".");
    }
    return epsa_accept_shape(run, request->problem) && epsa_prepare(run, request, prepared);
}

void epsa_solve_gpu_batch(epsa_run *run, int64_t count, const epsa_request *first) {
    epsa_prepared *prepared = epsa_cuda_require(run) ? EPSA_NEW(run, epsa_prepared, count) : NULL;
    const epsa_task **small = EPSA_NEW(run, const epsa_task *, count);
    epsa_outcome *outcomes = EPSA_NEW(run, epsa_outcome, count);
    if (!prepared || !outcomes) {
        return;
    }
    int64_t small_count = 0;
    for (int64_t k = 0; k < count && epsa_tick(run, 1000); k++) {
        epsa_request request = epsa_member_request(first, k);
        if (!epsa_is_points(request.problem) && prepare_dense(run, &request, &prepared[k]) &&
            count > 1 && epsa_cuda_fits_block(&prepared[k].task)) {
            small[small_count++] = &prepared[k].task;
        }
        epsa_blame(run, k);
    }
    if (small_count > 0) {
        epsa_cuda_solve_blocks(run, small, small_count, outcomes);
    }
    const struct epsa_allocation *preparations = run->allocations;
    for (int64_t k = 0, next = 0; k < count && epsa_tick(run, 1000); k++) {
        epsa_request request = epsa_member_request(first, k);
        const epsa_task *task = &prepared[k].task;
        const epsa_outcome *outcome =
            next < small_count && small[next] == task ? &outcomes[next++] : NULL;
        run->fraction_done = (double)k / (double)count;
        if (outcome && epsa_block_finished(task, outcome)) {
            epsa_deliver(run, &request, &prepared[k], outcome);
        } else if (epsa_is_points(request.problem)) {
            epsa_soft_on_points(run, &request, false);
        } else {
            epsa_solve_member(run, &request, &prepared[k]);
        }
        epsa_release_since(run, preparations);
        epsa_blame(run, k);
    }
}
