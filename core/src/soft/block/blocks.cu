/* A batch of problems, a chunk at a time: one copy up, one launch with a block to a problem,
 * one copy down. */
#include "soft/block/blocks.h"

#include <string.h>

#include "runtime/clock.h"
#include "soft/block/team.cuh"

namespace {

/* A thread takes a row or a column, so larger problems have use for more. */
const int few_threads = 64;
const int many_threads = 256;
const int64_t most_shared_doubles = 48 * 1024 / 8; /* what every device grants unasked */

/* For the vectors and then K. */
int64_t workspace_doubles(const epsa_task *task) {
    return epsa_scaler_space(task) + block_stride(task->source.cells.n) * task->source.cells.m;
}

bool fits_shared_memory(const epsa_task *task) {
    return REDUCTION_DOUBLES + workspace_doubles(task) <= most_shared_doubles;
}

struct member {
    epsa_task task;
    double *workspace; /* in global memory, or NULL to use the shared */
};

struct blocks_job {
    const member *members;
    epsa_outcome *outcomes;
    const int *stop;
};

__global__ void blocks_kernel(blocks_job job) {
    const epsa_task *task = &job.members[blockIdx.x].task;
    block_matrix matrix = block_matrix();
    matrix.base.source = task->source;
    matrix.stop = job.stop;
    double *global = job.members[blockIdx.x].workspace;
    double *space = global ? global : shared_memory + REDUCTION_DOUBLES;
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
    moved->row_component = a->place_if_set(task->row_component, n);
    moved->col_component = a->place_if_set(task->col_component, m);
    moved->init_row = a->place_if_set(task->init_row, n);
    moved->init_col = a->place_if_set(task->init_col, m);
    moved->g = a->place_if_set(task->g, epsa_plan_length(cells));
}

/* Inputs come first and outputs last. Returns where the outputs begin. */
int64_t lay_out_batch(arena *a, const epsa_task *const *tasks, int64_t count, member *moved,
                      blocks_job *job) {
    const int going = 0;
    a->used = 0;
    job->stop = a->place(&going, 1);
    for (int64_t k = 0; k < count; k++) {
        place_inputs(a, tasks[k], &moved[k].task);
    }
    job->members = a->place<member>(NULL, count);
    int64_t inputs = a->used;
    job->outcomes = a->place<epsa_outcome>(NULL, count);
    for (int64_t k = 0; k < count; k++) {
        const epsa_problem *cells = &tasks[k]->source.cells;
        moved[k].task.out = tasks[k]->out ? a->place<double>(NULL, epsa_plan_length(cells)) : NULL;
        moved[k].task.row = tasks[k]->row ? a->place<double>(NULL, cells->n) : NULL;
        moved[k].task.col = tasks[k]->col ? a->place<double>(NULL, cells->m) : NULL;
    }
    return inputs;
}

/* These come after the outputs, and on the device alone. */
void place_workspaces(arena *a, const epsa_task *const *tasks, int64_t count, member *moved) {
    for (int64_t k = 0; k < count; k++) {
        moved[k].workspace = fits_shared_memory(tasks[k])
                                 ? NULL
                                 : a->place<double>(NULL, workspace_doubles(tasks[k]));
    }
}

void launch_blocks(epsa_run *run, const epsa_task *const *tasks, int64_t count, blocks_job job) {
    int64_t shared = 0;
    int threads = few_threads;
    for (int64_t k = 0; k < count; k++) {
        if (fits_shared_memory(tasks[k])) {
            shared = epsa_max_int(workspace_doubles(tasks[k]), shared);
        } else {
            threads = many_threads;
        }
    }
    launch(run, blocks_kernel, count, threads, REDUCTION_DOUBLES + shared, job);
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
    member *moved = EPSA_NEW(run, member, count);
    if (!moved) {
        return;
    }
    arena a = arena();
    blocks_job job;
    lay_out_batch(&a, tasks, count, moved, &job);
    int64_t mirrored = a.used;
    place_workspaces(&a, tasks, count, moved);
    a.host = EPSA_NEW_ZERO(run, double, mirrored);
    a.device = (double *)epsa_device_alloc(run, a.used, sizeof(double));
    if (!a.host || !a.device) {
        return;
    }
    int64_t inputs = lay_out_batch(&a, tasks, count, moved, &job);
    place_workspaces(&a, tasks, count, moved);
    memcpy(a.on_host(job.members), moved, (size_t)count * sizeof *moved);
    upload(run, a.device, a.host, inputs);
    launch_blocks(run, tasks, count, job);
    wait_for_blocks(run, job.stop);
    download(run, a.host + inputs, a.device + inputs, mirrored - inputs);
    for (int64_t k = 0; k < count && epsa_tick(run, epsa_pair_count(&tasks[k]->source.cells));
         k++) {
        const epsa_problem *cells = &tasks[k]->source.cells;
        outcomes[k] = a.on_host(job.outcomes)[k];
        if (epsa_block_finished(tasks[k], &outcomes[k])) {
            fetch(&a, tasks[k]->out, moved[k].task.out, epsa_plan_length(cells));
            fetch(&a, tasks[k]->row, moved[k].task.row, cells->n);
            fetch(&a, tasks[k]->col, moved[k].task.col, cells->m);
        }
    }
    (void)cudaFree(a.device);
    epsa_release(run, a.host);
    epsa_release(run, moved);
}

/* How many of these go into the next launch. */
int64_t next_chunk(const epsa_task *const *tasks, int64_t count) {
    int64_t taken = 0;
    for (int64_t cells = 0;
         taken < epsa_min_int(count, EPSA_BLOCKS_PER_LAUNCH) && cells < EPSA_CELLS_PER_LAUNCH;) {
        cells += epsa_pair_count(&tasks[taken++]->source.cells);
    }
    return taken;
}

} // namespace

bool epsa_cuda_fits_block(const epsa_task *task) {
    return workspace_doubles(task) <= EPSA_BLOCK_DOUBLES;
}

void epsa_cuda_solve_blocks(epsa_run *run, const epsa_task *const *tasks, int64_t count,
                            epsa_outcome *outcomes) {
    for (int64_t first = 0; first < count && epsa_ok(run);) {
        run->fraction_done = (double)first / (double)count;
        int64_t chunk = next_chunk(tasks + first, count - first);
        solve_chunk(run, tasks + first, chunk, outcomes + first);
        first += chunk;
        epsa_poll_if_due(run);
    }
}
