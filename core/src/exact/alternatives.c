/* The assignments near the optimum: the k best, and each row's regret. */
#include <stdlib.h>
#include <string.h>

#include "exact/most.h"
#include "exact/solve.h"
#include "exact/widening.h"
#include "problem/assignment.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/call.h"

/* Lists the pairs of points, among the assignments that the options admit. `formed` and `most` must
 * outlast `near`. */
static bool begin_listing(epsa_run *run, const epsa_problem *problem, epsa_problem *formed,
                          epsa_most *most, epsa_widening *near) {
    epsa_meaning meaning = epsa_cost_meaning(run);
    if (!epsa_choose_form(run, problem, meaning, run->options.most, formed)) {
        return false;
    }
    problem = formed;
    if (run->options.most && !epsa_restrict_to_most(run, problem, meaning, most)) {
        return false;
    }
    return epsa_begin_widening(run, run->options.most ? &most->problem : problem, near);
}

typedef struct {
    double cost;
    int64_t rank;
} ranked_total;

static int by_cost_then_rank(const void *a, const void *b) {
    const ranked_total *first = a;
    const ranked_total *second = b;
    int order = (first->cost > second->cost) - (first->cost < second->cost);
    return order ? order : (first->rank > second->rank) - (first->rank < second->rank);
}

/* Rounding in the search can leave near-ties out of the order of their exact totals. */
static void settle_order(epsa_run *run, int32_t *row_to_col, int64_t n, double *objectives,
                         int64_t count, double sign) {
    ranked_total *totals = EPSA_NEW(run, ranked_total, count);
    int32_t *unsorted = EPSA_NEW(run, int32_t, count * n);
    if (!unsorted || n == 0) {
        return;
    }
    for (int64_t rank = 0; rank < count; rank++) {
        totals[rank] = (ranked_total){sign * objectives[rank], rank};
    }
    qsort(totals, (size_t)count, sizeof *totals, by_cost_then_rank);
    memcpy(unsorted, row_to_col, (size_t)(count * n) * sizeof *unsorted);
    for (int64_t rank = 0; rank < count && epsa_tick(run, n); rank++) {
        objectives[rank] = sign * totals[rank].cost;
        memcpy(row_to_col + rank * n, unsorted + totals[rank].rank * n,
               (size_t)n * sizeof *unsorted);
    }
}

/* Returns how much worse the last is than the best, which is Inf if there are too few. */
static double rank(epsa_run *run, const epsa_problem *problem, int64_t k, int32_t *row_to_col,
                   double *objectives, int64_t *found) {
    epsa_exact_job job = {.kind = EPSA_JOB_KBEST,
                          .meaning = epsa_cost_meaning(run),
                          .row_to_col = row_to_col,
                          .k = k};
    if (!epsa_solve_exactly(run, problem, &job)) {
        return 0;
    }
    epsa_score(run, problem, job.row_to_col, job.found, objectives);
    settle_order(run, job.row_to_col, problem->n, objectives, job.found, epsa_sign(job.meaning));
    *found = job.found;
    /* The totals are rounded, and may be far larger than their difference. */
    return epsa_ok(run) && job.found == k ? epsa_generous(objectives[k - 1]) - objectives[0]
                                          : INFINITY;
}

epsa_status epsa_kbest(const epsa_problem *problem, const epsa_options *options, int64_t k,
                       int32_t *row_to_col, double *objectives, int64_t *found, epsa_error *error) {
    epsa_run run;
    epsa_problem formed;
    epsa_most most;
    epsa_widening near;
    if (!epsa_begin(&run, options, error) || !epsa_accept_problem(&run, &problem)) {
        return epsa_end(&run);
    }
    if (k < 1 || k > INT32_MAX || (!row_to_col && problem->n > 0) || !objectives || !found) {
        epsa_fail(&run, EPSA_ERROR_INPUT, "`k` must be from 1 to 2^31 - 1, with every output set.");
    } else if (begin_listing(&run, problem, &formed, &most, &near)) {
        while (
            epsa_widen(&run, &near, rank(&run, &near.listed, k, row_to_col, objectives, found))) {
        }
    }
    return epsa_end(&run);
}

/* Returns the largest. */
static double find_regret(epsa_run *run, const epsa_widening *near, const epsa_hard_fit *fit,
                          double *regret) {
    const epsa_problem *problem = &near->listed;
    bool with_own = fit->row_potential && fit->col_potential && !run->options.most;
    epsa_exact_job job = {.kind = EPSA_JOB_REGRET,
                          .meaning = epsa_cost_meaning(run),
                          .given = fit->row_to_col,
                          .given_row_potential =
                              near->near.u ? near->near.u : (with_own ? fit->row_potential : NULL),
                          .given_col_potential = near->near.u ? near->near.v : fit->col_potential,
                          .settled = near->settled,
                          .regret = regret};
    if (!epsa_is_allowed(run, problem, job.meaning, fit->row_to_col) ||
        (epsa_solve_exactly(run, problem, &job) && job.rejected)) {
        epsa_fail(run, EPSA_ERROR_INPUT,
                  "The fit is not optimal for its problem. Pass a fit as eps_assign returned it.");
    }
    double largest = 0;
    for (int64_t i = 0; i < problem->n && epsa_ok(run); i++) {
        largest = epsa_max(regret[i], largest);
    }
    return largest;
}

epsa_status epsa_regret(const epsa_problem *problem, const epsa_options *options,
                        const epsa_hard_fit *fit, double *regret, epsa_error *error) {
    epsa_run run;
    epsa_problem formed;
    epsa_most most;
    epsa_widening near;
    if (!epsa_begin(&run, options, error) || !epsa_accept_problem(&run, &problem) ||
        !epsa_accept_struct(&run, fit, EPSA_FIRST_HARD_FIT_SIZE, "fit") || problem->n == 0) {
        return epsa_end(&run);
    }
    if (!fit->row_to_col || !regret) {
        epsa_fail(&run, EPSA_ERROR_INPUT, "`row_to_col` or `regret` is NULL.");
    } else if (epsa_accept_assignment(&run, problem, epsa_cost_meaning(&run), fit->row_to_col) &&
               begin_listing(&run, problem, &formed, &most, &near)) {
        while (epsa_widen(&run, &near, find_regret(&run, &near, fit, regret))) {
        }
    }
    return epsa_end(&run);
}
