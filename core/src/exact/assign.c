/* The public exact solvers. */
#include "exact/assign.h"

#include "exact/solve.h"
#include "problem/assignment.h"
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

typedef struct {
    const epsa_problem *problems;
    epsa_hard_fit *fits;
} members;

static void assign_member(epsa_run *run, int64_t k, const void *context) {
    const members *all = context;
    const epsa_problem *problem = epsa_member(all->problems, k);
    if (epsa_accept_shape(run, problem)) {
        epsa_assign_exactly(run, problem, epsa_cost_meaning(run), epsa_member(all->fits, k));
    }
}

epsa_status epsa_assign_batch(int64_t count, const epsa_problem *problems,
                              const epsa_options *options, epsa_hard_fit *fits, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) &&
        epsa_accept_members(&run, problems, count, sizeof *problems, "problem") &&
        epsa_accept_members(&run, fits, count, sizeof *fits, "fit")) {
        epsa_over_members(&run, count, assign_member, &(members){problems, fits});
    }
    return epsa_end(&run);
}

epsa_status epsa_assign(const epsa_problem *problem, const epsa_options *options,
                        epsa_hard_fit *fit, epsa_error *error) {
    return epsa_assign_batch(1, problem, options, fit, error);
}

/* Rounding in the search can leave near-ties out of the order of their exact totals. */
static void settle_order(int32_t *row_to_col, int64_t n, double *objectives, int64_t count,
                         double sign) {
    for (int64_t rank = 1; rank < count; rank++) {
        for (int64_t at = rank; at > 0 && sign * objectives[at] < sign * objectives[at - 1]; at--) {
            double objective = objectives[at];
            objectives[at] = objectives[at - 1];
            objectives[at - 1] = objective;
            for (int32_t *choice = row_to_col + at * n; choice < row_to_col + (at + 1) * n;
                 choice++) {
                int32_t column = *choice;
                *choice = choice[-n];
                choice[-n] = column;
            }
        }
    }
}

epsa_status epsa_kbest(const epsa_problem *problem, const epsa_options *options, int64_t k,
                       int32_t *row_to_col, double *objectives, int64_t *found, epsa_error *error) {
    epsa_run run;
    bool begun = epsa_begin(&run, options, error);
    epsa_exact_job job = {.kind = EPSA_JOB_KBEST,
                          .meaning = epsa_cost_meaning(&run),
                          .row_to_col = row_to_col,
                          .k = k};
    if (begun && epsa_accept_shape(&run, problem) &&
        (k < 1 || k > INT32_MAX || (!row_to_col && problem->n > 0) || !objectives || !found)) {
        epsa_fail(&run, EPSA_ERROR_INPUT, "`k` must be from 1 to 2^31 - 1, with every output set.");
    } else if (epsa_ok(&run) && epsa_solve_job(&run, problem, &job)) {
        epsa_score(&run, problem, job.row_to_col, job.found, objectives);
        settle_order(job.row_to_col, problem->n, objectives, epsa_ok(&run) ? job.found : 0,
                     epsa_sign(job.meaning));
        *found = job.found;
    }
    return epsa_end(&run);
}

static void find_regret(epsa_run *run, const epsa_problem *problem, const epsa_hard_fit *fit,
                        double *regret) {
    if (problem->n == 0) {
        return;
    }
    if (!fit->row_to_col || !regret) {
        epsa_fail(run, EPSA_ERROR_INPUT, "`row_to_col` or `regret` is NULL.");
        return;
    }
    bool with_potentials = fit->row_potential && fit->col_potential;
    epsa_exact_job job = {.kind = EPSA_JOB_REGRET,
                          .meaning = epsa_cost_meaning(run),
                          .given = fit->row_to_col,
                          .given_row_potential = with_potentials ? fit->row_potential : NULL,
                          .given_col_potential = fit->col_potential,
                          .regret = regret};
    if (epsa_accept_assignment(run, problem, epsa_cost_meaning(run), fit->row_to_col) &&
        epsa_solve_job(run, problem, &job) && job.rejected) {
        epsa_fail(run, EPSA_ERROR_INPUT,
                  "The fit is not optimal for its problem. Pass a fit as eps_assign returned it.");
    }
}

epsa_status epsa_regret(const epsa_problem *problem, const epsa_options *options,
                        const epsa_hard_fit *fit, double *regret, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) && epsa_accept_shape(&run, problem) &&
        epsa_accept_struct(&run, fit, sizeof *fit, "fit")) {
        find_regret(&run, problem, fit, regret);
    }
    return epsa_end(&run);
}
