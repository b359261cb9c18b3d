/* Rounds a plan to the assignment with the most elements expected right, by the exact solver. */
#include "analysis/rounding.h"

#include "exact/assign.h"
#include "problem/assignment.h"
#include "problem/copy.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/call.h"
#include "structure/survey.h"

/* A pair that is right gets two elements right. Forbidden cells stay so, though they weigh 0. */
static bool weigh_choices(epsa_run *run, const epsa_problem *problem, double forbidden,
                          const double *plan, epsa_problem *weights) {
    int64_t n = problem->n;
    *weights = *problem;
    double *next = epsa_new_values(run, weights);
    double *edits = EPSA_NEW(run, double, n + problem->m);
    if (!edits) {
        return false;
    }
    for (int64_t j = 0; j < problem->m && epsa_tick(run, epsa_column(problem, j).count); j++) {
        epsa_line column = epsa_column(problem, j);
        for (int64_t k = 0; k < column.count; k++, plan++) {
            *next++ = column.values[k] == forbidden ? -INFINITY : 2 * *plan;
        }
        edits[n + j] = epsa_insertion(problem, j) == forbidden ? -INFINITY : *plan;
        plan++;
    }
    for (int64_t i = 0; i < n && epsa_ok(run); i++) {
        edits[i] = epsa_deletion(problem, i) == forbidden ? -INFINITY : plan[i];
    }
    return epsa_set_edits(weights, edits, n, edits + n, problem->m, NULL) == EPSA_OK &&
           epsa_ok(run);
}

void epsa_round_plan(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                     const double *plan, epsa_hard_fit *hard) {
    bool usable = plan != NULL;
    for (int64_t k = usable ? epsa_plan_length(problem) - 1 : 0; k-- > 0;) {
        usable &= plan[k] >= 0 && plan[k] < 1e300;
    }
    if (!usable) {
        epsa_fail(run, EPSA_ERROR_INPUT, "The fit needs a plan of finite numbers, none negative.");
        return;
    }
    const struct epsa_allocation *before = run->allocations;
    epsa_survey survey;
    epsa_problem weights;
    epsa_hard_fit fit = {
        .size = sizeof fit, .row_to_col = hard->row_to_col, .col_to_row = hard->col_to_row};
    fit.row_to_col = fit.row_to_col ? fit.row_to_col : EPSA_NEW(run, int32_t, problem->n);
    if (epsa_accept_values(run, problem, meaning, &survey, NULL) &&
        weigh_choices(run, problem, epsa_forbidden(meaning), plan, &weights)) {
        epsa_find_optimum(run, &weights, EPSA_REWARD, EPSA_ROUGH_OPTIMUM, &fit);
        epsa_score(run, problem, fit.row_to_col, 1, &hard->objective);
    }
    epsa_release_since(run, before);
}

epsa_status epsa_round(const epsa_problem *problem, const epsa_options *options,
                       const epsa_soft_fit *soft, epsa_hard_fit *hard, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) && epsa_accept_problem(&run, &problem) &&
        epsa_refuse_points(&run, problem) && epsa_accept_struct(&run, soft, sizeof *soft, "soft") &&
        epsa_accept_struct(&run, hard, EPSA_FIRST_HARD_FIT_SIZE, "hard")) {
        epsa_meaning meaning = soft->temperature > 0 ? epsa_cost_meaning(&run) : EPSA_SIMILARITY;
        epsa_round_plan(&run, problem, meaning, soft->plan, hard);
    }
    return epsa_end(&run);
}
