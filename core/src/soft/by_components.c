#include "soft/by_components.h"

#include "runtime/exact_sum.h"
#include "runtime/trace.h"
#include "soft/solve_member.h"
#include "structure/parts.h"

typedef struct {
    const epsa_request *request;
    const epsa_task *task;
    epsa_parts parts;
    epsa_soft_fit *fits;
} solving;

static void solve_component(epsa_run *run, int64_t b, const void *context) {
    const solving *job = context;
    const epsa_task *task = job->task;
    epsa_part component;
    if (!epsa_extract_part(run, &job->parts, b, &component)) {
        return;
    }
    int64_t n = component.problem.n;
    int64_t m = component.problem.m;
    double *outputs =
        EPSA_NEW(run, double, n + m + (task->out ? epsa_plan_length(&component.problem) : 0));
    if (!outputs) {
        return;
    }
    epsa_soft_fit *fit = &job->fits[b];
    *fit = (epsa_soft_fit){.size = sizeof *fit,
                           .plan = task->out ? outputs + n + m : NULL,
                           .row = outputs,
                           .col = outputs + n,
                           .init_row = epsa_gather(run, task->init_row, component.rows, n),
                           .init_col = epsa_gather(run, task->init_col, component.cols, m),
                           .init_temperature = task->init_temperature};
    epsa_request request = {
        .problem = &component.problem, .costs = job->request->costs, .fit = fit};
    epsa_prepared prepared;
    if (epsa_prepare(run, &request, &prepared)) {
        epsa_solve_member(run, &request, &prepared);
    }
    if (epsa_ok(run)) {
        epsa_scatter(fit->row, component.rows, n, task->row);
        epsa_scatter(fit->col, component.cols, m, task->col);
        if (task->out) {
            epsa_scatter_plan(&job->parts, &component, fit->plan, task->out);
        }
    }
}

/* False if a component needed a higher temperature, which must then hold for all. */
static bool add_up(const solving *job, epsa_soft_fit *fit) {
    epsa_exact_sum objective = {0};
    epsa_exact_sum value = {0};
    epsa_exact_sum bound = {0};
    fit->temperature = fit->residual = 0;
    fit->iterations = fit->dead_cells = 0;
    for (const epsa_soft_fit *each = job->fits; each < job->fits + job->parts.count; each++) {
        epsa_add_exactly(&objective, each->objective);
        epsa_add_exactly(&value, each->value);
        epsa_add_exactly(&bound, each->bound);
        fit->temperature = epsa_max(each->temperature, fit->temperature);
        fit->residual = epsa_max(each->residual, fit->residual);
        fit->iterations = epsa_max_int(each->iterations, fit->iterations);
    }
    fit->objective = epsa_rounded_sum(&objective);
    fit->value = epsa_rounded_sum(&value);
    fit->bound = epsa_rounded_sum(&bound);
    fit->converged = fit->residual <= job->task->tol;
    return fit->temperature <= job->task->temperature;
}

/* A few strays beside one component are no reason to copy it. */
static bool is_nearly_whole(const epsa_parts *parts) {
    int64_t largest = 0;
    for (int64_t b = 0; b < parts->count; b++) {
        largest = epsa_max_int(parts->pairs[b], largest);
    }
    return (double)largest > EPSA_WHOLE_SHARE * (double)epsa_pair_count(parts->whole);
}

bool epsa_solve_by_components(epsa_run *run, const epsa_request *request,
                              const epsa_prepared *prepared) {
    const epsa_task *task = &prepared->task;
    const epsa_problem *cells = &task->source.cells;
    /* Dead cells tie the potentials of different components together. */
    if (!request->fit || !task->row_component || !cells->col_start ||
        prepared->live.dead_cells > 0 ||
        !epsa_favours(run, EPSA_BY_COMPONENTS,
                      epsa_pair_count(cells) >= epsa_scaled(run, EPSA_FEWEST_SPLIT_PAIRS))) {
        return false;
    }
    const struct epsa_allocation *before = run->allocations;
    solving job = {request, task, .fits = EPSA_NEW(run, epsa_soft_fit, task->component_count)};
    epsa_labels labels = {(int32_t *)task->row_component, (int32_t *)task->col_component, -1,
                          (int32_t)task->component_count};
    bool apart = job.fits && epsa_divide(run, cells, task->source.meaning, &labels, &job.parts) &&
                 epsa_chooses(run, EPSA_BY_COMPONENTS, !is_nearly_whole(&job.parts), cells);
    if (apart) {
        epsa_over_parts(run, &job.parts, solve_component, &job);
    }
    if (task->out) {
        task->out[epsa_plan_length(cells) - 1] = 1;
    }
    bool solved = !epsa_ok(run) || (apart && add_up(&job, request->fit));
    epsa_release_since(run, before);
    return solved;
}
