/* The probability of each pair and edit, component by component. */
#include <inttypes.h>

#include "backend/matrix.h"
#include "marginals/propagation.h"
#include "marginals/subsets.h"
#include "marginals/tuning.h"
#include "problem/copy.h"
#include "problem/points.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/call.h"
#include "runtime/exact_sum.h"
#include "runtime/trace.h"
#include "structure/dead_cells.h"
#include "structure/near_pairs.h"
#include "structure/parts.h"

typedef struct {
    epsa_inferred inferred;
    double offset, objective, least_temperature;
} component_outcome;

typedef struct {
    epsa_parts parts;
    epsa_meaning meaning;
    double temperature;
    epsa_marginal_fit *fit;
    component_outcome *outcomes;
} inference;

static void refuse_component(epsa_run *run, const epsa_part *component) {
    epsa_fail(run, EPSA_ERROR_INPUT,
              "The component of %" PRId64 " rows and %" PRId64 " columns that holds row %" PRId32
              " is too large for method \"exact\". "
              "Use method \"auto\", or allow fewer pairs.",
              component->problem.n, component->problem.m, component->rows[0] + 1);
}

/* Empties the forbidden edits, measures the sums, and returns the objective. */
static double settle_plan(epsa_run *run, const epsa_problem *costs, double forbidden, double *plan,
                          double *residual) {
    double *row_sums = EPSA_NEW_ZERO(run, double, costs->n);
    epsa_line deletions = {costs->deletion, costs->deletion_stride, NULL, costs->n};
    double objective = 0;
    for (int64_t j = 0;
         row_sums && j <= costs->m && epsa_tick(run, costs->col_start ? 100 : costs->n); j++) {
        epsa_line line = j < costs->m ? epsa_column(costs, j) : deletions;
        double sum = 0;
        for (int64_t k = 0; k < line.count; k++, plan++) {
            *plan = epsa_line_value(line, k) == forbidden ? 0 : *plan;
            objective += epsa_weighed(epsa_line_value(line, k), *plan);
            row_sums[epsa_line_index(line, k)] += *plan;
            sum += *plan;
        }
        if (j < costs->m) {
            *plan = epsa_insertion(costs, j) == forbidden ? 0 : *plan;
            objective += epsa_weighed(epsa_insertion(costs, j), *plan);
            *residual = epsa_max(epsa_min(fabs(sum + *plan++ - 1), INFINITY), *residual);
        }
    }
    for (int64_t i = 0; row_sums && i < costs->n; i++) {
        *residual = epsa_max(epsa_min(fabs(row_sums[i] - 1), INFINITY), *residual);
    }
    return objective;
}

/* A row or a column with no pair is edited for certain. */
static void infer_loner(const inference *job, int64_t b) {
    const epsa_parts *parts = &job->parts;
    bool is_row = parts->row_start[b + 1] > parts->row_start[b];
    epsa_part component = {{.n = is_row, .m = !is_row, .values = NULL},
                           parts->rows + parts->row_start[b],
                           parts->cols + parts->col_start[b]};
    double edit = is_row ? epsa_deletion(parts->whole, component.rows[0])
                         : epsa_insertion(parts->whole, component.cols[0]);
    job->outcomes[b] = (component_outcome){.offset = edit, .objective = edit};
    if (job->fit->plan) {
        epsa_scatter_plan(parts, &component, (const double[]){1}, job->fit->plan);
    }
    if (is_row && job->fit->exact) {
        job->fit->exact[component.rows[0]] = 1;
    }
}

static void infer_component(epsa_run *run, int64_t b, const void *context) {
    const inference *job = context;
    epsa_inference method = job->fit->method;
    epsa_part component;
    if (job->parts.pairs[b] == 0) {
        infer_loner(job, b);
        return;
    }
    if (!epsa_extract_part(run, &job->parts, b, &component)) {
        return;
    }
    const struct epsa_allocation *unplanned = run->allocations;
    int64_t cheap = epsa_max_int(EPSA_CHEAP_WORK, EPSA_CHEAP_WORK_PER_PAIR * job->parts.pairs[b]);
    double most_work = epsa_favours(run, EPSA_BY_SUBSET_SUMS, method == EPSA_INFER_EXACT)
                           ? INFINITY
                           : (double)epsa_scaled(run, cheap);
    epsa_elimination order;
    bool exact =
        method != EPSA_INFER_BETHE && epsa_favours(run, EPSA_BY_SUBSET_SUMS, true) &&
        epsa_plan_elimination(run, &component.problem, job->parts.forbidden, most_work, &order);
    if (!exact) {
        epsa_release_since(run, unplanned);
    }
    if (!exact && method == EPSA_INFER_EXACT) {
        refuse_component(run, &component);
    }
    epsa_weights weights;
    double *plan =
        epsa_weigh_component(run, &component.problem, job->meaning, job->temperature, &weights)
            ? EPSA_NEW(run, double, epsa_plan_length(&component.problem))
            : NULL;
    if (!plan) {
        return;
    }
    epsa_enter(run, exact ? EPSA_BY_SUBSET_SUMS : EPSA_BY_PROPAGATION, &component.problem);
    component_outcome *outcome = &job->outcomes[b];
    *outcome = (component_outcome){exact ? epsa_sum_over_subsets(run, &weights.cells, &order, plan)
                                         : epsa_propagate(run, &weights.cells, plan),
                                   weights.offset, 0, weights.least_temperature};
    outcome->objective = settle_plan(run, &component.problem, job->parts.forbidden, plan,
                                     &outcome->inferred.residual);
    if (job->fit->plan && epsa_ok(run)) {
        epsa_scatter_plan(&job->parts, &component, plan, job->fit->plan);
    }
    for (int64_t k = 0; job->fit->exact && k < component.problem.n; k++) {
        job->fit->exact[component.rows[k]] = exact;
    }
}

/* Returns the least temperature that the components allow. */
static double add_up(const epsa_run *run, const inference *job) {
    epsa_marginal_fit *fit = job->fit;
    epsa_exact_sum objective = {0};
    epsa_exact_sum value = {0};
    double least_temperature = 0;
    fit->residual = 0;
    fit->iterations = 0;
    for (const component_outcome *each = job->outcomes; each < job->outcomes + job->parts.count;
         each++) {
        epsa_add_exactly(&objective, each->objective);
        epsa_add_exactly(&value, each->offset);
        epsa_add_exactly(&value,
                         -epsa_sign(job->meaning) * job->temperature * each->inferred.log_total);
        fit->residual = epsa_max(each->inferred.residual, fit->residual);
        fit->iterations = epsa_max_int(each->inferred.iterations, fit->iterations);
        least_temperature = epsa_max(each->least_temperature, least_temperature);
    }
    fit->objective = epsa_rounded_sum(&objective);
    fit->value = epsa_rounded_sum(&value);
    fit->temperature = job->temperature;
    /* No iteration could improve on the exact method's rounding. */
    fit->converged = fit->residual <= epsa_max(run->options.tol, fit->iterations == 0 ? 1e-12 : 0);
    return least_temperature;
}

static void infer(epsa_run *run, const epsa_problem *problem, epsa_marginal_fit *fit) {
    inference job = {
        .meaning = epsa_cost_meaning(run), .temperature = run->options.temperature, .fit = fit};
    epsa_survey survey;
    epsa_live live = {.problem = *problem};
    epsa_labels labels;
    /* Dead cells would join components that are really apart, and slow propagation. */
    if (!epsa_accept_values(run, problem, job.meaning, &survey, NULL) ||
        (!survey.all_edits && !epsa_find_live_cells(run, problem, job.meaning, &live)) ||
        !epsa_connected_components(run, &live.problem, job.meaning, &labels) ||
        !epsa_divide(run, &live.problem, job.meaning, &labels, &job.parts)) {
        return;
    }
    job.outcomes = EPSA_NEW(run, component_outcome, job.parts.count);
    while (job.outcomes && epsa_ok(run)) {
        epsa_over_parts(run, &job.parts, infer_component, &job);
        double least_temperature = epsa_ok(run) ? add_up(run, &job) : 0;
        if (least_temperature <= job.temperature) {
            break;
        }
        job.temperature = least_temperature;
    }
    if (fit->plan) {
        fit->plan[epsa_plan_length(problem) - 1] = 1;
    }
}

typedef struct {
    const epsa_problem *problems;
    epsa_marginal_fit *fits;
} members;

static void infer_member(epsa_run *run, int64_t k, const void *context) {
    const members *all = context;
    const epsa_problem *problem = epsa_member(all->problems, k);
    epsa_marginal_fit *fit = epsa_member(all->fits, k);
    if (!(run->options.temperature > 0) || isinf(run->options.temperature)) {
        epsa_fail(run, EPSA_ERROR_INPUT, "`temperature` must be positive and finite.");
    } else if ((unsigned)fit->method > EPSA_INFER_BETHE) {
        epsa_fail(run, EPSA_ERROR_INPUT, "`method` is not an epsa_inference.");
    } else if (epsa_accept_shape(run, problem) && !epsa_is_points(problem)) {
        infer(run, problem, fit);
    } else if (epsa_ok(run) && (!fit->plan || epsa_refuse_points(run, problem))) {
        epsa_nearness near = epsa_nearness_for_mass(run, problem, NULL, NULL);
        epsa_problem listed;
        if (epsa_accept_cells(run, problem, epsa_complaint_for(epsa_cost_meaning(run))) &&
            epsa_list_near(run, problem, &near, &listed)) {
            infer(run, &listed, fit);
        }
    }
}

epsa_status epsa_marginals_batch(int64_t count, const epsa_problem *problems,
                                 const epsa_options *options, epsa_marginal_fit *fits,
                                 epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) &&
        (problems = epsa_accept_problems(&run, problems, count)) &&
        epsa_accept_members(&run, fits, count, sizeof *fits, "fit")) {
        epsa_over_members(&run, count, infer_member, &(members){problems, fits});
    }
    return epsa_end(&run);
}

epsa_status epsa_marginals(const epsa_problem *problem, const epsa_options *options,
                           epsa_marginal_fit *fit, epsa_error *error) {
    return epsa_marginals_batch(1, problem, options, fit, error);
}
