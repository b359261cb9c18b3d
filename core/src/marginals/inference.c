/* A component that is too wide for exact sums is usually many small groups, which pairs of almost
 * no probability join. So it is thinned, at most twice, and its parts are components in turn. What
 * stays wide is sampled. */
#include "marginals/inference.h"

#include <inttypes.h>

#include "backend/matrix.h"
#include "marginals/propagation.h"
#include "marginals/sampling.h"
#include "marginals/screening.h"
#include "marginals/subsets.h"
#include "marginals/tuning.h"
#include "runtime/exact_sum.h"
#include "runtime/trace.h"
#include "structure/dead_cells.h"
#include "structure/parts.h"

typedef enum { AS_GIVEN, PRUNED, SCREENED } thinning;

typedef struct {
    const epsa_question *question;
    thinning done;
    epsa_parts parts;
    epsa_answer *whole, *answers;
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

/* False if that would take too long. */
static bool sum_exactly(epsa_run *run, const inference *job, const epsa_problem *costs,
                        int64_t pairs, epsa_answer *answer) {
    const epsa_question *question = job->question;
    epsa_strategy strategy = job->done == SCREENED ? EPSA_BY_CLUSTER_SUMS : EPSA_BY_SUBSET_SUMS;
    int64_t cheap = job->done == SCREENED
                        ? EPSA_CLUSTER_WORK + EPSA_CLUSTER_WORK_PER_ELEMENT * (costs->n + costs->m)
                        : epsa_max_int(EPSA_CHEAP_WORK, EPSA_CHEAP_WORK_PER_PAIR * pairs);
    double most_work = epsa_favours(run, strategy, question->method == EPSA_INFER_EXACT)
                           ? INFINITY
                           : (double)epsa_scaled(run, cheap);
    const struct epsa_allocation *before = run->allocations;
    epsa_elimination order;
    epsa_weights weights;
    bool narrow = epsa_favours(run, strategy, true) &&
                  epsa_plan_elimination(run, costs, job->parts.forbidden, most_work, &order) &&
                  epsa_weigh_component(run, costs, question, &weights);
    if (narrow) {
        epsa_enter(run, strategy, costs);
        epsa_answer_from(&weights, epsa_sum_over_subsets(run, &weights.cells, &order, answer->plan),
                         answer);
    }
    epsa_release_since(run, before);
    return narrow;
}

// NOLINTBEGIN(misc-no-recursion): each level is thinned once more
static void infer_thinned(epsa_run *run, const epsa_problem *problem, const epsa_question *question,
                          thinning done, epsa_answer *answer);

/* False if it stays whole. */
static bool thin_and_infer(epsa_run *run, const inference *job, const epsa_problem *costs,
                           epsa_answer *answer) {
    const epsa_question *question = job->question;
    epsa_problem thinned;
    if (job->done == AS_GIVEN && epsa_prune(run, costs, question, &thinned)) {
        infer_thinned(run, &thinned, question, PRUNED, answer);
        return true;
    }
    double *error = job->done != SCREENED && question->method == EPSA_INFER_AUTO
                        ? EPSA_NEW(run, double, costs->n)
                        : NULL;
    double worst = error ? epsa_screen(run, costs, question, &thinned, error) : 0;
    if (!error || worst == 0) {
        return false;
    }
    epsa_question rest = *question;
    rest.accuracy -= worst;
    infer_thinned(run, &thinned, &rest, SCREENED, answer);
    for (int64_t i = 0; i < costs->n; i++) {
        answer->error[i] += error[i];
    }
    return true;
}

static void solve_component(epsa_run *run, const inference *job, const epsa_part *component,
                            int64_t pairs, epsa_answer *answer) {
    const epsa_problem *costs = &component->problem;
    epsa_inference method = job->question->method;
    if (method == EPSA_INFER_BETHE) {
        epsa_propagate(run, costs, job->question, run->options.max_iter, answer);
    } else if (method != EPSA_INFER_SAMPLE && sum_exactly(run, job, costs, pairs, answer)) {
        return;
    } else if (method == EPSA_INFER_EXACT) {
        refuse_component(run, component);
    } else if (!thin_and_infer(run, job, costs, answer)) {
        epsa_sample_component(run, costs, job->question, answer);
    }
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
    job->answers[b] = (epsa_answer){.value = edit, .objective = edit};
    if (job->whole->plan) {
        epsa_scatter_plan(parts, &component, (const double[]){1}, job->whole->plan);
    }
    epsa_scatter((const double[]){0}, component.rows, is_row, job->whole->error);
}

static void infer_component(epsa_run *run, int64_t b, const void *context) {
    const inference *job = context;
    epsa_part component;
    if (job->parts.pairs[b] == 0) {
        infer_loner(job, b);
        return;
    }
    if (!epsa_extract_part(run, &job->parts, b, &component)) {
        return;
    }
    const epsa_problem *costs = &component.problem;
    double *error = EPSA_NEW_ZERO(run, double, costs->n + epsa_plan_length(costs));
    if (!error) {
        return;
    }
    epsa_answer *answer = &job->answers[b];
    *answer = (epsa_answer){.plan = error + costs->n, .error = error};
    solve_component(run, job, &component, job->parts.pairs[b], answer);
    answer->objective =
        settle_plan(run, costs, job->parts.forbidden, answer->plan, &answer->residual);
    epsa_scatter(error, component.rows, costs->n, job->whole->error);
    if (job->whole->plan && epsa_ok(run)) {
        epsa_scatter_plan(&job->parts, &component, answer->plan, job->whole->plan);
    }
}

static void add_up(const inference *job) {
    epsa_answer *whole = job->whole;
    epsa_exact_sum objective = {0};
    epsa_exact_sum value = {0};
    *whole = (epsa_answer){.plan = whole->plan, .error = whole->error};
    for (const epsa_answer *each = job->answers; each < job->answers + job->parts.count; each++) {
        epsa_add_exactly(&objective, each->objective);
        epsa_add_exactly(&value, each->value);
        whole->residual = epsa_max(each->residual, whole->residual);
        whole->iterations = epsa_max_int(each->iterations, whole->iterations);
        whole->least_temperature = epsa_max(each->least_temperature, whole->least_temperature);
    }
    whole->objective = epsa_rounded_sum(&objective);
    whole->value = epsa_rounded_sum(&value);
}

static void infer_thinned(epsa_run *run, const epsa_problem *problem, const epsa_question *question,
                          thinning done, epsa_answer *answer) {
    inference job = {question, done, .whole = answer};
    epsa_meaning meaning = question->meaning;
    epsa_survey survey;
    epsa_live live = {.problem = *problem};
    epsa_labels labels;
    const struct epsa_allocation *before = run->allocations;
    /* Dead cells would join components that are really apart. */
    if (epsa_accept_values(run, problem, meaning, &survey, NULL) &&
        (survey.all_edits || epsa_find_live_cells(run, problem, meaning, &live)) &&
        epsa_connected_components(run, &live.problem, meaning, &labels) &&
        epsa_divide(run, &live.problem, meaning, &labels, &job.parts) &&
        (job.answers = EPSA_NEW(run, epsa_answer, job.parts.count))) {
        epsa_over_parts(run, &job.parts, infer_component, &job);
    }
    if (job.answers && epsa_ok(run)) {
        add_up(&job);
    }
    epsa_release_since(run, before);
}
// NOLINTEND(misc-no-recursion)

void epsa_infer(epsa_run *run, const epsa_problem *problem, const epsa_question *question,
                epsa_answer *answer) {
    infer_thinned(run, problem, question, AS_GIVEN, answer);
}
