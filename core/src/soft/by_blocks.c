#include "soft/by_blocks.h"

#include "runtime/exact_sum.h"
#include "runtime/trace.h"
#include "soft/solve_member.h"
#include "structure/blocks.h"

typedef struct {
    const epsa_request *request;
    const epsa_task *task;
    epsa_blocks blocks;
    epsa_soft_fit *parts;
} solving;

static void solve_block(epsa_run *run, int64_t b, const void *context) {
    const solving *job = context;
    const epsa_task *task = job->task;
    epsa_block block;
    if (!epsa_extract_block(run, &job->blocks, b, &block)) {
        return;
    }
    int64_t n = block.problem.n;
    int64_t m = block.problem.m;
    double *outputs =
        EPSA_NEW(run, double, n + m + (task->out ? epsa_plan_length(&block.problem) : 0));
    if (!outputs) {
        return;
    }
    epsa_soft_fit *fit = &job->parts[b];
    *fit = (epsa_soft_fit){.size = sizeof *fit,
                           .plan = task->out ? outputs + n + m : NULL,
                           .row = outputs,
                           .col = outputs + n,
                           .init_row = epsa_gather(run, task->init_row, block.rows, n),
                           .init_col = epsa_gather(run, task->init_col, block.cols, m),
                           .init_temperature = task->init_temperature};
    epsa_request request = {.problem = &block.problem, .costs = job->request->costs, .fit = fit};
    epsa_prepared prepared;
    if (epsa_prepare(run, &request, &prepared)) {
        epsa_solve_member(run, &request, &prepared);
    }
    if (epsa_ok(run)) {
        epsa_scatter(fit->row, block.rows, n, task->row);
        epsa_scatter(fit->col, block.cols, m, task->col);
        if (task->out) {
            epsa_scatter_block(&job->blocks, &block, fit->plan, task->out);
        }
    }
}

/* False if a block needed a higher temperature, which must then hold for all. */
static bool add_up(const solving *job, epsa_soft_fit *fit) {
    epsa_exact_sum objective = {0};
    epsa_exact_sum value = {0};
    epsa_exact_sum bound = {0};
    fit->temperature = fit->residual = 0;
    fit->iterations = fit->dead_cells = 0;
    for (const epsa_soft_fit *part = job->parts; part < job->parts + job->blocks.count; part++) {
        epsa_add_exactly(&objective, part->objective);
        epsa_add_exactly(&value, part->value);
        epsa_add_exactly(&bound, part->bound);
        fit->temperature = epsa_max(part->temperature, fit->temperature);
        fit->residual = epsa_max(part->residual, fit->residual);
        fit->iterations = epsa_max_int(part->iterations, fit->iterations);
    }
    fit->objective = epsa_rounded_sum(&objective);
    fit->value = epsa_rounded_sum(&value);
    fit->bound = epsa_rounded_sum(&bound);
    fit->converged = fit->residual <= job->task->tol;
    return fit->temperature <= job->task->temperature;
}

/* A few strays beside one block are no reason to copy it. */
static bool is_nearly_whole(const epsa_blocks *blocks) {
    int64_t largest = 0;
    for (int64_t b = 0; b < blocks->count; b++) {
        largest = epsa_max_int(blocks->pairs[b], largest);
    }
    return (double)largest > EPSA_WHOLE_SHARE * (double)epsa_pair_count(blocks->whole);
}

bool epsa_solve_by_blocks(epsa_run *run, const epsa_request *request,
                          const epsa_prepared *prepared) {
    const epsa_task *task = &prepared->task;
    const epsa_problem *cells = &task->source.cells;
    /* Dead cells tie the potentials of different blocks together. */
    if (!request->fit || !task->row_block || !cells->col_start || prepared->dead_cells > 0 ||
        !epsa_favours(run, EPSA_BY_COMPONENTS,
                      epsa_pair_count(cells) >= epsa_scaled(run, EPSA_FEWEST_SPLIT_PAIRS))) {
        return false;
    }
    const struct epsa_allocation *before = run->allocations;
    solving job = {request, task, .parts = EPSA_NEW(run, epsa_soft_fit, task->block_count)};
    epsa_labels labels = {(int32_t *)task->row_block, (int32_t *)task->col_block, -1,
                          (int32_t)task->block_count};
    bool apart = job.parts &&
                 epsa_group_blocks(run, cells, task->source.meaning, &labels, &job.blocks) &&
                 epsa_chooses(run, EPSA_BY_COMPONENTS, !is_nearly_whole(&job.blocks), cells);
    if (apart) {
        epsa_over_blocks(run, &job.blocks, solve_block, &job);
    }
    if (task->out) {
        task->out[epsa_plan_length(cells) - 1] = 1;
    }
    bool solved = !epsa_ok(run) || (apart && add_up(&job, request->fit));
    epsa_release_since(run, before);
    return solved;
}
