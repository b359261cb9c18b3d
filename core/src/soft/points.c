#include "soft/points.h"

#include <string.h>

#include "exact/assign.h"
#include "problem/points.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/selection.h"
#include "runtime/trace.h"
#include "soft/solve.h"
#include "soft/solve_member.h"
#include "structure/near_pairs.h"
#include "structure/support.h"

/* Whether the list holds every pair that the potentials give more than a negligible mass. */
static bool is_complete(epsa_run *run, const epsa_problem *whole, const epsa_problem *listed,
                        const epsa_nearness *near) {
    int64_t count = 0;
    for (int64_t j = 0; j < listed->m && epsa_tick(run, epsa_column(listed, j).count); j++) {
        epsa_line column = epsa_column(listed, j);
        double limit = epsa_column_limit(near, near->v[j]);
        for (int64_t k = 0; k < column.count; k++) {
            count += column.values[k] - epsa_generous(near->u[epsa_line_index(column, k)]) < limit;
        }
    }
    int64_t *start = EPSA_NEW(run, int64_t, whole->m + 1);
    return start && epsa_count_near(run, whole, near, count, start) == count;
}

static bool list_if_few(epsa_run *run, const epsa_problem *problem, const epsa_nearness *near,
                        bool for_plan, epsa_problem *listed) {
    if (for_plan) {
        return epsa_list_near(run, problem, near, listed);
    }
    int64_t most = epsa_scaled(
        run, epsa_max_int(EPSA_LISTED_PAIRS, EPSA_LISTED_PER_POINT * (problem->n + problem->m)));
    most = epsa_favours(run, EPSA_BY_KERNEL_AFRESH, true) ? most : INT64_MAX;
    return epsa_list_if_few(run, problem, near, most, listed);
}

/* Potentials that only negligible pairs hold are loose, and would slide towards whichever of those
 * a new list dropped. So the guide only rises, apart from the shift that both sides share. */
static void raise_guide(epsa_run *run, const epsa_problem *problem, const epsa_soft_fit *fit,
                        double *guide) {
    int64_t count = problem->n + problem->m;
    double *gaps = EPSA_NEW(run, double, count);
    for (int64_t k = 0; gaps && k < count; k++) {
        gaps[k] = k < problem->n ? fit->row[k] - guide[k] : guide[k] - fit->col[k - problem->n];
    }
    double shift = gaps ? epsa_select_from_top(gaps, count, count / 2) : 0;
    for (int64_t i = 0; i < problem->n; i++) {
        guide[i] = epsa_max(guide[i] + shift, fit->row[i]);
    }
    for (int64_t j = 0; j < problem->m; j++) {
        guide[problem->n + j] = epsa_max(guide[problem->n + j] - shift, fit->col[j]);
    }
}

/* `guide` [n + m] has potentials near the solution's. False if too many pairs matter. */
static bool solve_on_lists(epsa_run *run, const epsa_request *request, double *guide,
                           bool for_plan) {
    const epsa_problem *problem = request->problem;
    epsa_soft_fit *fit = request->fit;
    epsa_nearness needed = epsa_nearness_for_mass(run, problem, fit->row, fit->col);
    epsa_nearness near = {guide, guide + problem->n, needed.slack};
    const struct epsa_allocation *before = run->allocations;
    for (int64_t iterations = 0;; iterations = fit->iterations) {
        epsa_problem listed;
        near.slack *= EPSA_LIST_MARGIN;
        epsa_release_since(run, before);
        if (!list_if_few(run, problem, &near, for_plan, &listed)) {
            return !epsa_ok(run);
        }
        epsa_solve_request(run, &(epsa_request){.problem = &listed, .costs = true, .fit = fit});
        fit->iterations += iterations;
        needed.slack *= fit->temperature / run->options.temperature;
        if (!epsa_ok(run) || near.slack == INFINITY ||
            is_complete(run, problem, &listed, &needed)) {
            return true;
        }
        needed = epsa_nearness_for_mass(run, problem, fit->row, fit->col);
        if (fit->converged) {
            raise_guide(run, problem, fit, guide);
            fit->init_row = fit->row;
            fit->init_col = fit->col;
            fit->init_temperature = fit->temperature;
        }
    }
}

/* Whether many pairs lie within reach of their column's best choice. */
static bool is_blurred(epsa_run *run, const epsa_problem *problem) {
    double reach = epsa_negligible_depth(run, problem) * run->options.temperature;
    double sign = epsa_sign(epsa_cost_meaning(run));
    double *costs = EPSA_NEW(run, double, problem->n);
    double near = 0;
    for (int64_t k = 0;
         costs && problem->m > 0 && k < EPSA_BLUR_SAMPLES && epsa_tick(run, problem->n); k++) {
        int64_t j = k * problem->m / EPSA_BLUR_SAMPLES;
        double least = INFINITY;
        epsa_point_column(problem, j, sign * INFINITY, costs);
        for (int64_t i = 0; i < problem->n; i++) {
            least = epsa_min(sign * costs[i], least);
        }
        for (int64_t i = 0; i < problem->n; i++) {
            double edits = sign * (epsa_deletion(problem, i) + epsa_insertion(problem, j));
            near += sign * costs[i] < (sign < 0 ? INFINITY : epsa_min(least, edits) + reach);
        }
    }
    epsa_release(run, costs);
    return near > EPSA_BLURRED_SHARE * EPSA_BLUR_SAMPLES * (double)problem->n;
}

/* False unless a radius or calipers allow so few pairs that all can be listed. */
static bool solve_on_allowed_pairs(epsa_run *run, const epsa_request *request) {
    const epsa_problem *problem = request->problem;
    const epsa_nearness all = {.slack = INFINITY};
    int64_t most = epsa_scaled(run, EPSA_LISTED_PER_POINT * (problem->n + problem->m));
    bool bounded = epsa_is_bounded(problem->points) && run->options.backend == EPSA_BACKEND_CPU;
    epsa_problem listed;
    bool few = bounded && epsa_list_if_few(run, problem, &all, most, &listed);
    if (few) {
        epsa_solve_request(run,
                           &(epsa_request){.problem = &listed, .costs = true, .fit = request->fit});
    }
    return few;
}

static bool may_fill(epsa_run *run, const epsa_problem *problem, bool blurred, bool for_plan) {
    int64_t cells = problem->n * problem->m;
    bool fits =
        for_plan ? epsa_may_form(cells) : cells <= epsa_scaled(run, EPSA_FORMED_CELLS_WITHOUT_PLAN);
    return !epsa_favours(run, EPSA_BY_KERNEL_AFRESH, false) &&
           epsa_chooses(run, EPSA_BY_FILLING, blurred && fits, problem);
}

/* False if the pairs are better listed. */
static bool solve_on_all_pairs(epsa_run *run, const epsa_request *request,
                               const epsa_prepared *prepared, bool for_plan) {
    const epsa_problem *problem = request->problem;
    bool on_gpu = run->options.backend == EPSA_BACKEND_CUDA;
    bool blurred = !on_gpu && is_blurred(run, problem);
    epsa_problem matrix = *problem;
    if (!on_gpu && may_fill(run, problem, blurred, for_plan)) {
        if (epsa_form_matrix(run, problem, epsa_forbidden(epsa_cost_meaning(run)), &matrix)) {
            epsa_solve_request(
                run, &(epsa_request){.problem = &matrix, .costs = true, .fit = request->fit});
        }
        return true;
    }
    if (!on_gpu && !epsa_chooses(run, EPSA_BY_KERNEL_AFRESH, blurred && !for_plan, problem)) {
        return false;
    }
    epsa_survey survey;
    if (epsa_accept_values(run, problem, epsa_cost_meaning(run), &survey, NULL) &&
        epsa_require_feasible(run, problem, epsa_cost_meaning(run), &survey)) {
        epsa_solve_member(run, request, prepared);
    }
    return true;
}

void epsa_soft_on_points(epsa_run *run, const epsa_request *request, bool for_plan) {
    const epsa_problem *problem = request->problem;
    if (!request->costs || !request->fit || request->fit->plan) {
        epsa_refuse_points(run, problem);
        return;
    }
    epsa_prepared prepared;
    epsa_soft_fit fit = *request->fit;
    epsa_request own = {.problem = problem, .costs = true, .fit = &fit};
    double *guide = epsa_accept_shape(run, problem)
                        ? EPSA_NEW(run, double, 2 * (problem->n + problem->m))
                        : NULL;
    if (!guide) {
        return;
    }
    fit.row = fit.row ? fit.row : guide + problem->n + problem->m;
    fit.col = fit.col ? fit.col : guide + 2 * problem->n + problem->m;
    if (!epsa_prepare(run, &own, &prepared)) {
        return;
    }
    if (!solve_on_allowed_pairs(run, &own) && !solve_on_all_pairs(run, &own, &prepared, for_plan)) {
        /* This also checks the edits, and that some assignment exists. */
        epsa_find_optimum(run, problem, epsa_cost_meaning(run), EPSA_OPTIMUM,
                          &(epsa_hard_fit){.size = sizeof(epsa_hard_fit),
                                           .row_potential = guide,
                                           .col_potential = guide + problem->n});
        if (epsa_ok(run) && !solve_on_lists(run, &own, guide, for_plan)) {
            epsa_enter(run, EPSA_BY_KERNEL_AFRESH, problem);
            epsa_solve_member(run, &own, &prepared);
        }
    }
    epsa_soft_fit *given = request->fit;
    memcpy(&given->objective, &fit.objective, sizeof fit - offsetof(epsa_soft_fit, objective));
}

epsa_problem epsa_form_for_gradient(epsa_run *run, const epsa_problem *problem,
                                    const epsa_soft_fit *fit, bool store_pairs) {
    epsa_problem form = *problem;
    if (run->options.backend == EPSA_BACKEND_CUDA) {
        return form;
    }
    bool blurred = is_blurred(run, problem);
    epsa_nearness near = epsa_nearness_for_mass(run, problem, fit->row, fit->col);
    if (may_fill(run, problem, blurred, store_pairs)) {
        epsa_form_matrix(run, problem, epsa_forbidden(epsa_cost_meaning(run)), &form);
    } else if (epsa_chooses(run, EPSA_BY_KERNEL_AFRESH, blurred, problem) ||
               !list_if_few(run, problem, &near, false, &form)) {
        return *problem;
    }
    return form;
}
