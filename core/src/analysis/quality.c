/* How good a matching is, beside the optimum and beside a known truth. */
#include <string.h>

#include "analysis/rounding.h"
#include "exact/assign.h"
#include "problem/assignment.h"
#include "problem/shape.h"
#include "runtime/batch.h"
#include "runtime/call.h"
#include "runtime/exact_sum.h"
#include "structure/survey.h"

static double as_reward(double similarity) { return similarity == 0 ? -INFINITY : similarity; }

/* The pairs are copied only if one of them may be forbidden. */
static bool read_as_rewards(epsa_run *run, const epsa_problem *problem, bool all_pairs,
                            epsa_problem *rewards) {
    int64_t n = problem->n;
    *rewards = *problem;
    double *edits = EPSA_NEW(run, double, n + problem->m);
    double *next = all_pairs ? NULL : EPSA_NEW(run, double, epsa_pair_count(problem));
    if (!edits || !epsa_ok(run)) {
        return false;
    }
    if (next) {
        rewards->values = next;
        rewards->ld = n;
    }
    for (int64_t j = 0; j < problem->m && epsa_tick(run, epsa_column(problem, j).count); j++) {
        epsa_line column = epsa_column(problem, j);
        for (int64_t k = 0; next && k < column.count; k++) {
            *next++ = as_reward(column.values[k]);
        }
        edits[n + j] = as_reward(epsa_insertion(problem, j));
    }
    for (int64_t i = 0; i < n; i++) {
        edits[i] = as_reward(epsa_deletion(problem, i));
    }
    return epsa_set_edits(rewards, edits, n, edits + n, problem->m, NULL) == EPSA_OK &&
           epsa_ok(run);
}

static void find_optimum(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                         epsa_hard_fit *best) {
    epsa_survey survey;
    epsa_problem rewards;
    if (meaning != EPSA_SIMILARITY) {
        epsa_problem whole =
            problem->points && problem->col_start ? epsa_unlisted(problem) : *problem;
        epsa_find_optimum(run, &whole, meaning, epsa_demand_of(&run->options), best);
    } else if (epsa_accept_values(run, problem, meaning, &survey, NULL) &&
               read_as_rewards(run, problem, survey.all_pairs, &rewards)) {
        epsa_find_optimum(run, &rewards, EPSA_REWARD, epsa_demand_of(&run->options), best);
    }
}

static epsa_hard_fit new_assignment(epsa_run *run, const epsa_problem *problem) {
    epsa_hard_fit fit = EPSA_HARD_FIT_INIT;
    fit.row_to_col = EPSA_NEW(run, int32_t, problem->n);
    fit.col_to_row = EPSA_NEW(run, int32_t, problem->m);
    return fit;
}

static void copy_assignment(const epsa_problem *problem, const int32_t *row_to_col,
                            epsa_hard_fit *fit) {
    if (problem->n > 0) {
        memcpy(fit->row_to_col, row_to_col, (size_t)problem->n * sizeof *row_to_col);
    }
    epsa_invert(problem, row_to_col, fit->col_to_row);
}

static int64_t count_pairs(const epsa_problem *problem, const epsa_hard_fit *a,
                           const epsa_hard_fit *also_in) {
    int64_t count = 0;
    for (int64_t i = 0; i < problem->n; i++) {
        count += a->row_to_col[i] >= 0 && a->row_to_col[i] == also_in->row_to_col[i];
    }
    return count;
}

static double per_element(const epsa_problem *problem, double total) {
    return total / (double)epsa_max_int(1, problem->n + problem->m);
}

static double share_that_differs(const epsa_problem *problem, const epsa_hard_fit *a,
                                 const epsa_hard_fit *b) {
    int64_t count = 0;
    for (int64_t i = 0; i < problem->n; i++) {
        count += a->row_to_col[i] != b->row_to_col[i];
    }
    for (int64_t j = 0; j < problem->m; j++) {
        count += a->col_to_row[j] != b->col_to_row[j];
    }
    return per_element(problem, (double)count);
}

static double ratio(int64_t part, int64_t whole) {
    return whole > 0 ? (double)part / (double)whole : NAN;
}

static double relative_error(epsa_meaning meaning, double objective, double optimum) {
    if (objective == optimum) {
        return 0;
    }
    /* Halves cannot overflow, and are exact at the sizes at which the difference could. */
    double scale = isinf(objective - optimum) ? 0.5 : 1;
    double excess = (scale * objective - scale * optimum) * (meaning == EPSA_COST ? 1 : -1);
    return optimum == 0 ? copysign(INFINITY, excess) : excess / fabs(scale * optimum);
}

typedef struct {
    epsa_exact_sum objective;
    double entropy, squares;
    double true_elements; /* those whose true choice has mass */
} plan_sums;

/* A pair is a choice of two elements, and an edit of one. Returns the mass. */
static double add_cell(plan_sums *sums, double value, double mass, double elements, bool is_true) {
    if (mass > 0) {
        epsa_add_exactly(&sums->objective, value * mass);
        sums->entropy -= elements * mass * log(epsa_min(mass, 1));
        sums->squares += elements * (mass - is_true) * (mass - is_true);
        sums->true_elements += elements * is_true;
    }
    return mass;
}

static void measure_plan(epsa_run *run, const epsa_problem *problem, const epsa_hard_fit *truth,
                         epsa_measures *out) {
    const double *mass = out->plan;
    plan_sums sums = {0};
    for (int64_t j = 0; j < problem->m && epsa_tick(run, 10 * epsa_column(problem, j).count); j++) {
        epsa_line column = epsa_column(problem, j);
        int64_t true_row = truth ? truth->col_to_row[j] : problem->n;
        for (int64_t k = 0; k < column.count; k++) {
            out->matched += add_cell(&sums, column.values[k], *mass++, 2,
                                     epsa_line_index(column, k) == true_row);
        }
        out->inserted += add_cell(&sums, epsa_insertion(problem, j), *mass++, 1, true_row < 0);
    }
    for (int64_t i = 0; i < problem->n && epsa_ok(run); i++) {
        out->deleted += add_cell(&sums, epsa_deletion(problem, i), *mass++, 1,
                                 truth && truth->row_to_col[i] < 0);
    }
    out->objective = epsa_rounded_sum(&sums.objective);
    out->entropy = per_element(problem, sums.entropy);
    /* A true choice without mass, listed or not, is off by 1. */
    double missed = (double)(problem->n + problem->m) - sums.true_elements;
    out->brier = truth ? per_element(problem, sums.squares + missed) : NAN;
}

static void measure_assignment(const epsa_problem *problem, const epsa_hard_fit *chosen,
                               const epsa_hard_fit *truth, epsa_measures *out) {
    out->objective = chosen->objective;
    out->matched = (double)count_pairs(problem, chosen, chosen);
    out->deleted = (double)problem->n - out->matched;
    out->inserted = (double)problem->m - out->matched;
    out->brier = truth ? 2 * share_that_differs(problem, chosen, truth) : NAN;
}

static void compare_pairs(const epsa_problem *problem, const epsa_hard_fit *chosen,
                          const epsa_hard_fit *truth, epsa_measures *out) {
    int64_t made = truth ? count_pairs(problem, chosen, chosen) : 0;
    int64_t wanted = truth ? count_pairs(problem, truth, truth) : 0;
    wanted += truth && out->size > EPSA_FIRST_MEASURES_SIZE ? out->outside_truth : 0;
    int64_t right = truth ? count_pairs(problem, chosen, truth) : 0;
    out->precision = ratio(right, made);
    out->recall = ratio(right, wanted);
    out->f1 = ratio(2 * right, made + wanted);
}

static void measure(epsa_run *run, const epsa_problem *problem, epsa_measures *out) {
    epsa_meaning meaning = out->meaning;
    epsa_hard_fit best = new_assignment(run, problem);
    epsa_hard_fit chosen = new_assignment(run, problem);
    epsa_hard_fit known = new_assignment(run, problem);
    const epsa_hard_fit *truth = out->truth ? &known : NULL;
    if (!known.col_to_row || (truth && !epsa_accept_partners(run, problem, out->truth, "truth"))) {
        return;
    }
    if (truth) {
        copy_assignment(problem, out->truth, &known);
    }
    if (out->plan) {
        epsa_round_plan(run, problem, meaning, out->plan, &chosen);
    } else if (epsa_accept_assignment(run, problem, meaning, out->row_to_col)) {
        copy_assignment(problem, out->row_to_col, &chosen);
        epsa_score(run, problem, chosen.row_to_col, 1, &chosen.objective);
    }
    if (epsa_ok(run)) {
        find_optimum(run, problem, meaning, &best);
    }
    if (!epsa_ok(run)) {
        return;
    }
    out->matched = out->deleted = out->inserted = out->entropy = 0;
    if (out->plan) {
        measure_plan(run, problem, truth, out);
    } else {
        measure_assignment(problem, &chosen, truth, out);
    }
    compare_pairs(problem, &chosen, truth, out);
    out->optimum = best.objective;
    out->relative_error = relative_error(meaning, out->objective, best.objective);
    out->rounded_error = relative_error(meaning, chosen.objective, best.objective);
    if (run->options.most &&
        count_pairs(problem, &chosen, &chosen) < count_pairs(problem, &best, &best)) {
        out->rounded_error = INFINITY;
        out->relative_error = out->plan ? out->relative_error : INFINITY;
    }
    /* Among tied optima, the nearest to an optimal assignment is itself. */
    out->agreement = out->rounded_error <= 0 ? 1 : 1 - share_that_differs(problem, &chosen, &best);
}

typedef struct {
    const epsa_problem *problems;
    epsa_measures *measures;
} members;

static void measure_member(epsa_run *run, int64_t k, const void *context) {
    const members *all = context;
    const epsa_problem *problem = epsa_member(all->problems, k);
    epsa_measures *measures = epsa_member(all->measures, k);
    run->options.most = measures->size > EPSA_FIRST_MEASURES_SIZE && measures->most;
    if ((unsigned)measures->meaning > EPSA_REWARD) {
        epsa_fail(run, EPSA_ERROR_INPUT, "`meaning` is not an epsa_meaning.");
    } else if (epsa_accept_shape(run, problem) &&
               ((!measures->plan && measures->meaning != EPSA_SIMILARITY) ||
                epsa_refuse_points(run, problem))) {
        measure(run, problem, measures);
    }
}

epsa_status epsa_quality_batch(int64_t count, const epsa_problem *problems,
                               const epsa_options *options, epsa_measures *measures,
                               epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) &&
        (problems = epsa_accept_problems(&run, problems, count)) &&
        epsa_accept_members(&run, measures, count, EPSA_FIRST_MEASURES_SIZE, "measures")) {
        epsa_over_members(&run, count, measure_member, &(members){problems, measures});
    }
    return epsa_end(&run);
}

epsa_status epsa_quality(const epsa_problem *problem, const epsa_options *options,
                         epsa_measures *measures, epsa_error *error) {
    return epsa_quality_batch(1, problem, options, measures, error);
}
