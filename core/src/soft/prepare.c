#include "soft/prepare.h"

#include <inttypes.h>

#include "problem/copy.h"
#include "problem/cost_scale.h"
#include "problem/points.h"
#include "problem/validation.h"
#include "runtime/batch.h"
#include "runtime/random.h"
#include "runtime/trace.h"
#include "soft/weights.h"
#include "structure/dead_cells.h"

epsa_request epsa_member_request(const epsa_request *first, int64_t k) {
    epsa_request request = {.problem = epsa_member(first->problem, k), .costs = first->costs};
    if (first->fit) {
        request.fit = epsa_member(first->fit, k);
    } else {
        request.solved = epsa_member(first->solved, k);
        request.gradient = epsa_member(first->gradient, k);
        request.costs = request.solved->temperature != 0;
    }
    return request;
}

/* The solvers read each side's edits side by side. */
static bool gather_edits(epsa_run *run, epsa_task *task) {
    task->deletion = epsa_copy_edits(run, &task->source.cells);
    task->insertion = task->source.cells.insertion;
    return task->deletion != NULL;
}

/* The source keeps its own edits, for what depends on the problem as it was given. */
static void drop_dead_cells(epsa_run *run, epsa_prepared *prepared) {
    epsa_task *task = &prepared->task;
    epsa_problem *cells = &task->source.cells;
    if (epsa_find_live_cells(run, cells, task->source.meaning, &prepared->live)) {
        cells->values = prepared->live.problem.values;
        cells->ld = prepared->live.problem.ld;
        task->deletion = prepared->live.problem.deletion;
        task->insertion = prepared->live.problem.insertion;
    }
}

/* The commonest problem without edits, which needs no search to show its total support. */
static bool is_full_square_without_edits(const epsa_task *task, const epsa_survey *survey) {
    const epsa_problem *cells = &task->source.cells;
    bool qualifies = survey->all_pairs && cells->n == cells->m;
    double forbidden = epsa_forbidden(task->source.meaning);
    for (int64_t k = 0; qualifies && k < cells->n; k++) {
        qualifies = task->deletion[k] == forbidden && task->insertion[k] == forbidden;
    }
    return qualifies;
}

/* A scaling too extreme for a double is no fault of the caller's, but it is no use either. */
static bool is_usable_start(epsa_run *run, const double *start, int64_t count, bool costs,
                            const char *line) {
    bool usable = start != NULL;
    for (int64_t k = 0; start && k < count; k++) {
        if (isnan(start[k]) || (!costs && start[k] < 0)) {
            return epsa_fail(run, EPSA_ERROR_INPUT,
                             "The fit to start from has a bad %s for %s %" PRId64 ".",
                             costs ? "potential" : "scaling", line, k + 1);
        }
        usable &= isfinite(start[k]) && (costs || start[k] > 0);
    }
    return usable;
}

static bool read_request(epsa_run *run, const epsa_request *request, epsa_task *task) {
    const epsa_options *options = &run->options;
    const epsa_soft_fit *fit = request->fit;
    bool costs = request->costs;
    *task = (epsa_task){
        .source = {*request->problem, costs ? epsa_cost_meaning(run) : EPSA_SIMILARITY,
                   !costs && options->simplify},
        .method = costs || !fit ? EPSA_METHOD_AUTO : options->method,
        .tol = options->tol,
        .max_iter = options->max_iter,
        .temperature = costs ? (fit ? options->temperature : request->solved->temperature) : 1};
    if (!(task->temperature > 0) || isinf(task->temperature)) {
        return epsa_fail(run, EPSA_ERROR_INPUT, "`temperature` must be positive and finite.");
    }
    if (fit) {
        task->out = fit->plan;
        task->row = fit->row;
        task->col = fit->col;
        task->init_temperature = fit->init_temperature > 0 ? fit->init_temperature : 0;
    } else {
        const epsa_adjoint *adjoint = request->adjoint;
        task->differentiating = true;
        task->g = request->gradient->g;
        task->out = request->gradient->gradient;
        task->demand = adjoint ? adjoint->demand : NULL;
        task->duals = adjoint ? adjoint->duals : NULL;
        if (!adjoint && (!task->g || !task->out)) {
            return epsa_fail(run, EPSA_ERROR_INPUT, "`g` or `gradient` is NULL.");
        }
    }
    const double *row = fit ? fit->init_row : request->solved->row;
    const double *col = fit ? fit->init_col : request->solved->col;
    if (is_usable_start(run, row, request->problem->n, costs, "row") &&
        is_usable_start(run, col, request->problem->m, costs, "column")) {
        task->init_row = row;
        task->init_col = col;
    }
    return epsa_ok(run);
}

/* Judged from a sample. The primal-dual method visits every pair, where sweeps drop those that
 * lose to their edits, or to the many partners of a short side. So it gains only if many remain. */
static bool is_crowded(const epsa_run *run, const epsa_task *task) {
    const epsa_problem *cells = &task->source.cells;
    epsa_meaning meaning = task->source.meaning;
    int64_t nodes = cells->n + cells->m;
    bool lopsided = epsa_max_int(cells->n, cells->m) >
                    EPSA_MOST_CROWDED_RATIO * epsa_min_int(cells->n, cells->m);
    if (lopsided || nodes < epsa_scaled(run, EPSA_FEWEST_PRIMAL_DUAL_NODES) ||
        epsa_pair_count(cells) < nodes) {
        return false;
    }
    uint64_t seed = 1;
    double listed = 0;
    double competing = 0;
    for (int sample = 0; sample < EPSA_CROWDING_SAMPLES; sample++) {
        int64_t j = epsa_random_below(&seed, cells->m);
        epsa_line column = epsa_column(cells, j);
        double insertion = epsa_as_cost(meaning, task->insertion[j]);
        for (int64_t k = 0; k < column.count; k++) {
            double deletion = epsa_as_cost(meaning, task->deletion[epsa_line_index(column, k)]);
            competing += epsa_as_cost(meaning, column.values[k]) < deletion + insertion;
        }
        listed += (double)column.count;
    }
    return competing > EPSA_CROWDED_SHARE * listed;
}

static bool suits_primal_dual(const epsa_run *run, const epsa_task *task) {
    const epsa_problem *cells = &task->source.cells;
    return cells->col_start && epsa_pair_count(cells) > 0 &&
           epsa_pair_count(cells) + cells->n + cells->m <= EPSA_MOST_PRIMAL_DUAL_CELLS &&
           epsa_favours(run, EPSA_BY_PRIMAL_DUAL, is_crowded(run, task));
}

bool epsa_prepare(epsa_run *run, const epsa_request *request, epsa_prepared *prepared) {
    const epsa_problem *problem = request->problem;
    *prepared = (epsa_prepared){.live.dead_cells = 0};
    epsa_task *task = &prepared->task;
    epsa_survey survey;
    if (!epsa_ok(run) || !read_request(run, request, task)) {
        return false;
    }
    if (epsa_is_points(problem)) {
        task->cost_scale = epsa_largest_cost(problem->n, problem->m, problem->points);
        return gather_edits(run, task);
    }
    /* A cold start needs these, and the check has every column in cache. */
    bool cold = request->costs && !task->init_row && run->options.backend == EPSA_BACKEND_CPU;
    double *row_minima = cold ? EPSA_NEW(run, double, problem->n) : NULL;
    if (!epsa_accept_values(run, problem, task->source.meaning, &survey, row_minima)) {
        return false;
    }
    epsa_meaning meaning = task->source.meaning;
    if (task->g && task->init_row) {
        task->g =
            epsa_resolvable_weights(run, problem, request->solved, task->g, &prepared->unresolved);
    }
    task->cost_scale =
        request->costs ? epsa_typical_difference(problem, meaning) : EPSA_SIMILARITY_COST_SCALE;
    if (gather_edits(run, task) && !survey.all_edits &&
        !is_full_square_without_edits(task, &survey)) {
        drop_dead_cells(run, prepared);
    }
    task->crowded = epsa_ok(run) && suits_primal_dual(run, task);
    task->row_minima = prepared->live.dead_cells == 0 ? row_minima : NULL;
    bool one_component = survey.all_pairs && prepared->live.dead_cells == 0;
    epsa_labels components;
    if (!one_component && task->method == EPSA_METHOD_AUTO &&
        epsa_connected_components(run, &task->source.cells, meaning, &components) &&
        components.count > 1) {
        task->row_component = components.row;
        task->col_component = components.col;
        task->component_count = components.count;
    }
    return epsa_ok(run);
}
