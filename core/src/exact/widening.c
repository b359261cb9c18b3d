#include "exact/widening.h"

#include <float.h>

#include "exact/assign.h"
#include "exact/tuning.h"
#include "problem/points.h"
#include "runtime/memory.h"
#include "runtime/trace.h"

static bool list_within(epsa_run *run, epsa_widening *w, double slack) {
    epsa_release_since(run, w->before);
    w->near.slack =
        slack < w->widest && epsa_chooses(run, EPSA_BY_WIDENING, true, w->whole) ? slack : INFINITY;
    return epsa_list_near(run, w->whole, &w->near, &w->listed);
}

/* Returns the first slack, which is a share of the mean cost of a chosen pair. */
static double measure_optimum(epsa_widening *w, const epsa_hard_fit *fit) {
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
    return epsa_max(total / pairs / EPSA_SLACK_GROWTH, 0x1p-30 * w->widest + DBL_MIN);
}

bool epsa_begin_widening(epsa_run *run, const epsa_problem *problem, epsa_widening *widening) {
    *widening = (epsa_widening){problem, *problem, .near.slack = INFINITY};
    if (!epsa_is_points(problem)) {
        return true;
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
    return epsa_ok(run) && list_within(run, widening, measure_optimum(widening, &fit));
}

bool epsa_widen(epsa_run *run, epsa_widening *widening, double excess) {
    double slack = widening->near.slack;
    return epsa_ok(run) && slack < INFINITY && !(excess <= slack) &&
           list_within(run, widening,
                       epsa_min(EPSA_SLACK_GROWTH * slack, excess + slack / EPSA_SLACK_GROWTH));
}
