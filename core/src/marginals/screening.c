#include "marginals/screening.h"

#include "exact/assign.h"
#include "marginals/guide.h"
#include "marginals/tuning.h"
#include "problem/copy.h"
#include "runtime/trace.h"
#include "structure/near_pairs.h"

/* Editing out both ends of a pair gives another assignment, which bounds the pair's probability. */
bool epsa_prune(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                epsa_problem *pruned) {
    epsa_nearness near = {.slack = question->negligible_depth * question->temperature};
    double sign = epsa_sign(question->meaning);
    double forbidden = epsa_forbidden(question->meaning);
    *pruned = *costs;
    double *values = epsa_favours(run, EPSA_BY_PRUNING, true) ? epsa_new_values(run, pruned) : NULL;
    double *next = values;
    bool any = false;
    for (int64_t j = 0; next && j < costs->m && epsa_tick(run, epsa_column(costs, j).count); j++) {
        epsa_line column = epsa_column(costs, j);
        double limit =
            epsa_column_limit(&near, epsa_max(sign * epsa_insertion(costs, j), -DBL_MAX));
        for (int64_t k = 0; k < column.count; k++) {
            double deletion = sign * epsa_deletion(costs, epsa_line_index(column, k));
            *next = sign * column.values[k] - epsa_generous(deletion) < limit ? column.values[k]
                                                                              : forbidden;
            any |= *next++ != column.values[k];
        }
    }
    if (!any) {
        epsa_release(run, values);
    }
    return any && epsa_chooses(run, EPSA_BY_PRUNING, true, costs);
}

/* The mass below which each row, and then each column, gives a pair up. A line whose light pairs
 * add up to much keeps more of them. */
static double *choose_thresholds(epsa_run *run, const epsa_problem *costs, const double *masses,
                                 double light) {
    int64_t count = costs->n + costs->m;
    double *total = EPSA_NEW_ZERO(run, double, 2 * count);
    for (int64_t j = 0; total && j < costs->m && epsa_tick(run, epsa_column(costs, j).count); j++) {
        epsa_line column = epsa_column(costs, j);
        const double *mass = masses + epsa_plan_column(costs, j);
        for (int64_t k = 0; k < column.count; k++) {
            for (int end = 0; end < 2 && mass[k] < light; end++) {
                int64_t line = end ? costs->n + j : epsa_line_index(column, k);
                total[line] += mass[k];
                total[count + line]++;
            }
        }
    }
    double most = EPSA_LIGHT_PAIRS_PER_LINE * light;
    for (int64_t k = 0; total && k < count; k++) {
        total[k] = total[k] > most ? most / total[count + k] : light;
    }
    return total;
}

/* The pairs of an optimum stay, so that some assignment does. Says whether any is dropped. */
static bool drop_light_pairs(epsa_run *run, const epsa_problem *costs, epsa_meaning meaning,
                             const double *masses, double light, double *next) {
    const double *threshold = choose_thresholds(run, costs, masses, light);
    epsa_hard_fit best = {.size = sizeof best, .col_to_row = EPSA_NEW(run, int32_t, costs->m)};
    if (!threshold || !best.col_to_row) {
        return false;
    }
    epsa_find_optimum(run, costs, meaning, EPSA_ROUGH_OPTIMUM, &best);
    bool any = false;
    for (int64_t j = 0; j < costs->m && epsa_tick(run, epsa_column(costs, j).count); j++) {
        epsa_line column = epsa_column(costs, j);
        const double *mass = masses + epsa_plan_column(costs, j);
        for (int64_t k = 0; k < column.count; k++) {
            int64_t i = epsa_line_index(column, k);
            bool kept = mass[k] >= epsa_min(threshold[i], threshold[costs->n + j]) ||
                        i == best.col_to_row[j];
            *next = kept ? column.values[k] : epsa_forbidden(meaning);
            any |= *next++ != column.values[k];
        }
    }
    return any && epsa_ok(run);
}

/* Each row's largest change from one plan to the other. */
static void measure_changes(epsa_run *run, const epsa_problem *cells, const double *before,
                            const double *after, double *change) {
    for (int64_t i = 0; i < cells->n; i++) {
        int64_t place = epsa_plan_column(cells, cells->m) + i;
        change[i] = fabs(after[place] - before[place]);
    }
    for (int64_t j = 0; j < cells->m && epsa_tick(run, epsa_column(cells, j).count); j++) {
        epsa_line column = epsa_column(cells, j);
        for (int64_t k = 0, place = epsa_plan_column(cells, j); k < column.count; k++, place++) {
            double *own = &change[epsa_line_index(column, k)];
            *own = epsa_max(fabs(after[place] - before[place]), *own);
        }
    }
}

/* Many light pairs can carry a whole partner between them. So the soft plan is found again without
 * them, and how far it moves stands for how far the probabilities do. */
double epsa_screen(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                   epsa_problem *screened, double *error) {
    double light = epsa_min(EPSA_LIGHT_SHARE_OF_ACCURACY * question->accuracy, EPSA_LIGHT_MASS);
    double tol = EPSA_GUIDE_TOL_SHARE * light;
    epsa_window whole = run->window;
    const struct epsa_allocation *before = run->allocations;
    *screened = *costs;
    double *values =
        epsa_chooses(run, EPSA_BY_SCREENING, true, costs) ? epsa_new_values(run, screened) : NULL;
    const struct epsa_allocation *kept = run->allocations;
    epsa_soft_fit full;
    epsa_soft_fit thin;
    epsa_narrow_progress(run, whole, 0, EPSA_SCREENING_PROGRESS);
    bool settled = values && epsa_find_guide(run, costs, question, tol, NULL, &full) &&
                   full.converged && full.temperature == question->temperature &&
                   drop_light_pairs(run, costs, question->meaning, full.plan, light, values) &&
                   epsa_find_guide(run, screened, question, tol, &full, &thin) && thin.converged;
    double worst = 0;
    if (settled) {
        measure_changes(run, costs, full.plan, thin.plan, error);
    }
    for (int64_t i = 0; settled && i < costs->n; i++) {
        error[i] = light + EPSA_SCREENING_MARGIN * error[i];
        worst = epsa_max(error[i], worst);
    }
    bool harmless = settled && worst <= EPSA_MOST_SCREENING_SHARE * question->accuracy;
    epsa_release_since(run, harmless ? kept : before);
    epsa_narrow_progress(run, whole, EPSA_SCREENING_PROGRESS, 1);
    return harmless ? worst : 0;
}
