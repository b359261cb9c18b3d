/* A batch of small problems, a chunk at a time: one copy up, one launch with a block to a problem,
 * one copy down. */
#include "soft/block/blocks.h"

#include <string.h>

#include "runtime/clock.h"
#include "soft/block/team.cuh"

namespace {

const int block_threads = 64;
const int64_t most_shared_doubles = 48 * 1024 / 8; /* what every device grants unasked */

EPSA_INLINE int64_t shared_doubles(const epsa_task *task) {
    const epsa_problem *cells = &task->source.cells;
    return REDUCTION_DOUBLES + block_stride(cells->n) * cells->m + epsa_scaler_space(task);
}

struct blocks_job {
    const epsa_task *tasks;
    epsa_outcome *outcomes;
    const int *stop;
};

__global__ void blocks_kernel(blocks_job job) {
    const epsa_task *task = &job.tasks[blockIdx.x];
    block_matrix matrix = block_matrix();
    matrix.base.source = task->source;
    matrix.stop = job.stop;
    double *space = shared_memory + REDUCTION_DOUBLES;
    matrix.k = space + epsa_scaler_space(task);
    if (task->source.meaning == EPSA_SIMILARITY) {
        epsa_gibbs as_it_stands = epsa_gibbs();
        form_block_kernel(&matrix.base, &as_it_stands);
    }
    epsa_outcome outcome = epsa_scale(task, &matrix.base, space);
    if (epsa_team_leader()) {
        job.outcomes[blockIdx.x] = outcome;
    }
}

/* Mirrored buffers, counted in doubles. With no buffers yet, placing only measures. */
struct arena {
    double *host, *device;
    int64_t used;

    /* Copies `from` in if it is set. Returns the place on the device. */
    template <typename T> T *place(const T *from, int64_t count) {
        if (host && from && count > 0) {
            memcpy(host + used, from, (size_t)count * sizeof(T));
        }
        T *where = device ? (T *)(device + used) : NULL;
        used += divide_up(count * (int64_t)sizeof(T), sizeof(double));
        return where;
    }

    template <typename T> const T *place_if_set(const T *from, int64_t count) {
        return from ? place(from, count) : NULL;
    }

    template <typename T> T *on_host(const T *where) const {
        return (T *)(host + ((const double *)where - device));
    }
};

void place_inputs(arena *a, const epsa_task *task, epsa_task *moved) {
    const epsa_problem *cells = &task->source.cells;
    int64_t n = cells->n;
    int64_t m = cells->m;
    *moved = *task;
    moved->max_iter = epsa_min_int(task->max_iter, EPSA_BLOCK_ITERATIONS);
    moved->source.cells.ld = n;
    moved->source.cells.values = a->place<double>(NULL, 0);
    for (int64_t j = 0; j < m; j++) {
        a->place(epsa_column(cells, j).values, n);
    }
    moved->source.cells.deletion = a->place(cells->deletion, n);
    moved->source.cells.insertion = a->place(cells->insertion, m);
    moved->deletion = a->place(task->deletion, n);
    moved->insertion = a->place(task->insertion, m);
    moved->row_block = a->place_if_set(task->row_block, n);
    moved->col_block = a->place_if_set(task->col_block, m);
    moved->init_row = a->place_if_set(task->init_row, n);
    moved->init_col = a->place_if_set(task->init_col, m);
    moved->g = a->place_if_set(task->g, epsa_plan_length(cells));
}

/* Inputs come first and outputs last. Returns where the outputs begin. */
int64_t lay_out_batch(arena *a, const epsa_task *const *tasks, int64_t count, epsa_task *moved,
                      blocks_job *job) {
    const int going = 0;
    a->used = 0;
    job->stop = a->place(&going, 1);
    for (int64_t k = 0; k < count; k++) {
        place_inputs(a, tasks[k], &moved[k]);
    }
    job->tasks = a->place<epsa_task>(NULL, count);
    int64_t inputs = a->used;
    job->outcomes = a->place<epsa_outcome>(NULL, count);
    for (int64_t k = 0; k < count; k++) {
        const epsa_problem *cells = &tasks[k]->source.cells;
        moved[k].out = tasks[k]->out ? a->place<double>(NULL, epsa_plan_length(cells)) : NULL;
        moved[k].row = tasks[k]->row ? a->place<double>(NULL, cells->n) : NULL;
        moved[k].col = tasks[k]->col ? a->place<double>(NULL, cells->m) : NULL;
    }
    if (a->host) {
        memcpy(a->on_host(job->tasks), moved, (size_t)count * sizeof *moved);
    }
    return inputs;
}

/* A copy on a stream of its own overtakes the running kernel, and tells its blocks to stop. */
void wait_for_blocks(epsa_run *run, const int *stop) {
    cudaError_t state = cudaSuccess;
    while (epsa_ok(run) && (state = cudaStreamQuery(0)) == cudaErrorNotReady) {
        epsa_pause(2e-5);
        epsa_poll_if_due(run);
    }
    cudaStream_t aside;
    if (state != cudaErrorNotReady) {
        epsa_device_check(run, state);
    } else if (cudaStreamCreateWithFlags(&aside, cudaStreamNonBlocking) == cudaSuccess) {
        const int stopping = 1;
        (void)cudaMemcpyAsync((void *)stop, &stopping, sizeof stopping, cudaMemcpyHostToDevice,
                              aside);
        (void)cudaStreamSynchronize(aside);
        (void)cudaStreamDestroy(aside);
    }
}

void fetch(const arena *a, double *to, const double *from, int64_t count) {
    if (to) {
        memcpy(to, a->on_host(from), (size_t)count * sizeof *to);
    }
}

void solve_chunk(epsa_run *run, const epsa_task *const *tasks, int64_t count,
                 epsa_outcome *outcomes) {
    epsa_task *moved = EPSA_NEW(run, epsa_task, count);
    if (!moved) {
        return;
    }
    arena a = arena();
    blocks_job job;
    lay_out_batch(&a, tasks, count, moved, &job);
    a.host = EPSA_NEW_ZERO(run, double, a.used);
    a.device = (double *)epsa_device_alloc(run, a.used, sizeof(double));
    if (!a.host || !a.device) {
        return;
    }
    int64_t inputs = lay_out_batch(&a, tasks, count, moved, &job);
    int64_t shared = 0;
    for (int64_t k = 0; k < count; k++) {
        shared = epsa_max_int(shared_doubles(tasks[k]), shared);
    }
    upload(run, a.device, a.host, inputs);
    launch(run, blocks_kernel, count, block_threads, shared, job);
    wait_for_blocks(run, job.stop);
    download(run, a.host + inputs, a.device + inputs, a.used - inputs);
    for (int64_t k = 0; k < count && epsa_tick(run, shared); k++) {
        const epsa_problem *cells = &tasks[k]->source.cells;
        outcomes[k] = a.on_host(job.outcomes)[k];
        if (epsa_block_finished(tasks[k], &outcomes[k])) {
            fetch(&a, tasks[k]->out, moved[k].out, epsa_plan_length(cells));
            fetch(&a, tasks[k]->row, moved[k].row, cells->n);
            fetch(&a, tasks[k]->col, moved[k].col, cells->m);
        }
    }
    (void)cudaFree(a.device);
    epsa_release(run, a.host);
    epsa_release(run, moved);
}

} // namespace

bool epsa_cuda_fits_block(const epsa_task *task) {
    return shared_doubles(task) <= most_shared_doubles;
}

void epsa_cuda_solve_blocks(epsa_run *run, const epsa_task *const *tasks, int64_t count,
                            epsa_outcome *outcomes) {
    for (int64_t first = 0; first < count && epsa_ok(run); first += EPSA_BLOCKS_PER_LAUNCH) {
        run->fraction_done = (double)first / (double)count;
        solve_chunk(run, tasks + first, epsa_min_int(EPSA_BLOCKS_PER_LAUNCH, count - first),
                    outcomes + first);
        epsa_poll_if_due(run);
    }
}
