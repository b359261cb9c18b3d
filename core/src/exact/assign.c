/* The public exact solvers. */
#include "exact/assign.h"

#include <stdlib.h>
#include <string.h>

#include "exact/most.h"
#include "exact/points/optimum.h"
#include "exact/points/widening.h"
#include "exact/solve.h"
#include "problem/assignment.h"
#include "problem/points.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/batch.h"
#include "runtime/call.h"

static void assign(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning, bool rough,
                   epsa_hard_fit *fit) {
    epsa_exact_job job = {.kind = EPSA_JOB_ASSIGN,
                          .meaning = meaning,
                          .rough = rough,
                          .row_to_col = fit->row_to_col,
                          .row_potential = fit->row_potential,
                          .col_potential = fit->col_potential};
    if (epsa_solve_job(run, problem, &job)) {
        epsa_score(run, problem, job.row_to_col, 1, &fit->objective);
        if (fit->col_to_row) {
            epsa_invert(problem, job.row_to_col, fit->col_to_row);
        }
    }
}

void epsa_assign_roughly(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                         epsa_hard_fit *fit) {
    assign(run, problem, meaning, true, fit);
}

void epsa_assign_exactly(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                         epsa_hard_fit *fit) {
    assign(run, problem, meaning, false, fit);
}

/* False if the points' own solver leaves the problem to that of listed pairs. */
static bool assign_points(epsa_run *run, const epsa_problem *problem, epsa_hard_fit *fit,
                          double *bonus) {
    epsa_hard_fit whole = {.size = sizeof whole};
    whole.row_to_col = fit->row_to_col ? fit->row_to_col : EPSA_NEW(run, int32_t, problem->n);
    whole.col_to_row = fit->col_to_row ? fit->col_to_row : EPSA_NEW(run, int32_t, problem->m);
    whole.row_potential =
        fit->row_potential ? fit->row_potential : EPSA_NEW(run, double, problem->n);
    whole.col_potential =
        fit->col_potential ? fit->col_potential : EPSA_NEW(run, double, problem->m);
    if (!epsa_ok(run) || !epsa_solve_points(run, problem, &whole)) {
        return false;
    }
    epsa_score(run, problem, whole.row_to_col, 1, &fit->objective);
    *bonus = whole.pair_bonus;
    return true;
}

void epsa_assign_as_asked(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                          epsa_hard_fit *fit) {
    epsa_most most;
    epsa_problem listed;
    double bonus = 0;
    bool points = epsa_is_points(problem);
    if (points && epsa_accept_point_edits(run, problem, meaning) &&
        (meaning != EPSA_COST || !assign_points(run, problem, fit, &bonus)) &&
        epsa_list_near(run, problem, &(epsa_nearness){.slack = INFINITY}, &listed)) {
        problem = &listed;
        points = false;
    }
    if (!points && !run->options.most) {
        epsa_assign_exactly(run, problem, meaning, fit);
    } else if (!points && epsa_restrict_to_most(run, problem, meaning, &most)) {
        epsa_hard_fit whole = {
            .size = sizeof whole, .row_to_col = fit->row_to_col, .col_to_row = fit->col_to_row};
        whole.row_potential =
            fit->row_potential ? fit->row_potential : EPSA_NEW(run, double, problem->n);
        whole.col_potential =
            fit->col_potential ? fit->col_potential : EPSA_NEW(run, double, problem->m);
        epsa_assign_exactly(run, &most.problem, meaning, &whole);
        bonus = epsa_ok(run) ? epsa_credit_pairs(run, problem, meaning, &most, whole.row_potential,
                                                 whole.col_potential)
                             : 0;
        fit->objective = whole.objective;
    }
    if (fit->size > EPSA_FIRST_HARD_FIT_SIZE) {
        fit->pair_bonus = bonus;
    }
}

/* The problem whose assignments the options admit. NULL after a failure. */
static const epsa_problem *admitted(epsa_run *run, const epsa_problem *problem, epsa_most *most) {
    if (run->options.most) {
        problem = epsa_restrict_to_most(run, problem, epsa_cost_meaning(run), most) ? &most->problem
                                                                                    : NULL;
    }
    return epsa_ok(run) ? problem : NULL;
}

typedef struct {
    const epsa_problem *problems;
    epsa_hard_fit *fits;
} members;

static void assign_member(epsa_run *run, int64_t k, const void *context) {
    const members *all = context;
    const epsa_problem *problem = epsa_member(all->problems, k);
    if (epsa_accept_shape(run, problem)) {
        epsa_assign_as_asked(run, problem, epsa_cost_meaning(run), epsa_member(all->fits, k));
    }
}

epsa_status epsa_assign_batch(int64_t count, const epsa_problem *problems,
                              const epsa_options *options, epsa_hard_fit *fits, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) &&
        (problems = epsa_accept_problems(&run, problems, count)) &&
        epsa_accept_members(&run, fits, count, EPSA_FIRST_HARD_FIT_SIZE, "fit")) {
        epsa_over_members(&run, count, assign_member, &(members){problems, fits});
    }
    return epsa_end(&run);
}

epsa_status epsa_assign(const epsa_problem *problem, const epsa_options *options,
                        epsa_hard_fit *fit, epsa_error *error) {
    return epsa_assign_batch(1, problem, options, fit, error);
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
    epsa_most most;
    epsa_exact_job job = {.kind = EPSA_JOB_KBEST,
                          .meaning = epsa_cost_meaning(run),
                          .row_to_col = row_to_col,
                          .k = k};
    if (!(problem = admitted(run, problem, &most)) || !epsa_solve_job(run, problem, &job)) {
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
    epsa_widening near;
    if (!epsa_begin(&run, options, error) || !epsa_accept_problem(&run, &problem)) {
        return epsa_end(&run);
    }
    if (k < 1 || k > INT32_MAX || (!row_to_col && problem->n > 0) || !objectives || !found) {
        epsa_fail(&run, EPSA_ERROR_INPUT, "`k` must be from 1 to 2^31 - 1, with every output set.");
    } else if (epsa_begin_widening(&run, problem, &near)) {
        while (
            epsa_widen(&run, &near, rank(&run, &near.listed, k, row_to_col, objectives, found))) {
        }
    }
    return epsa_end(&run);
}

/* Returns the largest. */
static double find_regret(epsa_run *run, const epsa_problem *problem, const epsa_hard_fit *fit,
                          double *regret) {
    bool with_potentials =
        fit->row_potential && fit->col_potential && !run->options.most && !problem->points;
    epsa_exact_job job = {.kind = EPSA_JOB_REGRET,
                          .meaning = epsa_cost_meaning(run),
                          .given = fit->row_to_col,
                          .given_row_potential = with_potentials ? fit->row_potential : NULL,
                          .given_col_potential = fit->col_potential,
                          .regret = regret};
    epsa_most most;
    if (!(problem = admitted(run, problem, &most))) {
        return 0;
    }
    if (!epsa_is_allowed(run, problem, job.meaning, fit->row_to_col) ||
        (epsa_solve_job(run, problem, &job) && job.rejected)) {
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
    epsa_widening near;
    if (!epsa_begin(&run, options, error) || !epsa_accept_problem(&run, &problem) ||
        !epsa_accept_struct(&run, fit, EPSA_FIRST_HARD_FIT_SIZE, "fit") || problem->n == 0) {
        return epsa_end(&run);
    }
    if (!fit->row_to_col || !regret) {
        epsa_fail(&run, EPSA_ERROR_INPUT, "`row_to_col` or `regret` is NULL.");
    } else if (epsa_accept_assignment(&run, problem, epsa_cost_meaning(&run), fit->row_to_col) &&
               epsa_begin_widening(&run, problem, &near)) {
        while (epsa_widen(&run, &near, find_regret(&run, &near.listed, fit, regret))) {
        }
    }
    return epsa_end(&run);
}
