#include "exact/widening.h"

#include <float.h>

#include "exact/assign.h"
#include "exact/solve.h"
#include "exact/tuning.h"
#include "problem/points.h"
#include "runtime/memory.h"
#include "runtime/trace.h"

static bool form_instead(epsa_run *run, epsa_widening *w) {
    epsa_problem matrix;
    w->near.slack = INFINITY;
    epsa_enter(run, EPSA_BY_FORMED_MATRIX, w->whole);
    return epsa_form_matrix(run, w->whole, INFINITY, &matrix) &&
           epsa_choose_form(run, &matrix, EPSA_COST, false, &w->listed);
}

static int64_t count_within(epsa_run *run, const epsa_widening *w, int64_t most) {
    int64_t *start = EPSA_NEW(run, int64_t, w->whole->m + 1);
    int64_t count = start ? epsa_count_near(run, w->whole, &w->near, most, start) : 0;
    epsa_release(run, start);
    return count;
}

static bool list_within(epsa_run *run, epsa_widening *w, double slack) {
    int64_t cells = epsa_pair_count(w->whole);
    int64_t most = cells / epsa_scaled(run, EPSA_FORMED_CELLS_PER_PAIR);
    epsa_release_since(run, w->before);
    w->near.slack =
        slack < w->widest && epsa_chooses(run, EPSA_BY_WIDENING, true, w->whole) ? slack : INFINITY;
    bool forms = epsa_favours(run, EPSA_BY_FORMED_MATRIX,
                              epsa_may_form(cells) && count_within(run, w, most) > most);
    return forms ? form_instead(run, w) : epsa_list_near(run, w->whole, &w->near, &w->listed);
}

/* A share of the mean cost of a chosen pair, or less in a crowd, where very many nearly tie. */
static double first_slack(epsa_run *run, epsa_widening *w, const epsa_hard_fit *fit) {
    const epsa_problem *problem = w->whole;
    double total = 0;
    double pairs = 1;
    double least[2] = {0, 0};
    for (int64_t i = 0; i < problem->n; i++) {
        total += fit->row_to_col[i] < 0 ? 0 : epsa_pair_value(problem, i, fit->row_to_col[i]);
        pairs += fit->row_to_col[i] >= 0;
        least[0] = epsa_min(fit->row_potential[i], least[0]);
    }
    for (int64_t j = 0; j < problem->m; j++) {
        least[1] = epsa_min(fit->col_potential[j], least[1]);
    }
    double largest = epsa_largest_cost(problem->n, problem->m, problem->points);
    w->widest = largest - least[0] - least[1];
    /* The floor is far above the potentials' rounding, so that every optimum is listed. It is above
     * 0, so that the slack grows. */
    double floor = 0x1p-30 * w->widest + DBL_MIN;
    int64_t most = EPSA_FIRST_LISTED_PER_POINT * (problem->n + problem->m);
    w->near.slack = total / pairs / EPSA_SLACK_GROWTH;
    while (w->near.slack > floor && count_within(run, w, most) > most) {
        w->near.slack /= EPSA_SLACK_GROWTH;
    }
    return epsa_max(w->near.slack, floor);
}

bool epsa_begin_widening(epsa_run *run, const epsa_problem *problem, epsa_widening *widening) {
    *widening = (epsa_widening){problem, *problem, .near.slack = INFINITY};
    if (!epsa_is_points(problem)) {
        return true;
    }
    int64_t few_cells = epsa_scaled(run, EPSA_FORMED_CELLS_PER_POINT) * (problem->n + problem->m);
    if (epsa_favours(run, EPSA_BY_FORMED_MATRIX,
                     epsa_pair_count(problem) <= few_cells &&
                         epsa_may_form(epsa_pair_count(problem)))) {
        return form_instead(run, widening);
    }
    epsa_hard_fit fit = {sizeof fit,
                         EPSA_NEW(run, int32_t, problem->n),
                         NULL,
                         EPSA_NEW(run, double, problem->n),
                         EPSA_NEW(run, double, problem->m),
                         0,
                         0};
    widening->before = run->allocations;
    widening->near = (epsa_nearness){fit.row_potential, fit.col_potential, INFINITY};
    if (!fit.row_to_col || !fit.row_potential || !fit.col_potential) {
        return false;
    }
    epsa_find_optimum(run, problem, EPSA_COST, EPSA_OPTIMUM, &fit);
    return epsa_ok(run) && list_within(run, widening, first_slack(run, widening, &fit));
}

bool epsa_widen(epsa_run *run, epsa_widening *widening, double excess) {
    double slack = widening->settled = widening->near.slack;
    return epsa_ok(run) && slack < INFINITY && !(excess <= slack) &&
           list_within(run, widening,
                       epsa_min(EPSA_SLACK_GROWTH * slack, excess + slack / EPSA_SLACK_GROWTH));
}
