/* The gradient of a weighted sum of a plan by the points. */
#include <inttypes.h>

#include "backend/matrix.h"
#include "learning/pull.h"
#include "learning/response.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/call.h"
#include "soft/weights.h"

typedef struct {
    const epsa_problem *points, *g;
    const epsa_soft_fit *fit;
    double sign, least_mass;
} weighing;

/* g X for one cell, whose potentials add up to `potential`. */
static double weighed_mass(const weighing *w, double weight, double cost, double potential) {
    if (weight == 0 || isinf(cost)) {
        return 0;
    }
    double mass = epsa_gibbs_weight(w->sign * cost, w->sign * potential, w->fit->temperature);
    return isfinite(weight) || mass > w->least_mass ? weight * mass : 0;
}

static void weigh_column(const void *context, int64_t j, epsa_line costs, double *slopes) {
    const weighing *w = context;
    const double *weights = epsa_column(w->g, j).values;
    for (int64_t k = 0; k < costs.count; k++) {
        double potential = w->fit->row[epsa_line_index(costs, k)] + w->fit->col[j];
        slopes[k] = weighed_mass(w, weights[k], costs.values[k], potential) *
                    (-w->sign / w->fit->temperature);
    }
}

static void refuse_weight(epsa_run *run, const weighing *w, int64_t i, int64_t j, double weight,
                          double cost) {
    double potential = (i < w->g->n ? w->fit->row[i] : 0) + (j < w->g->m ? w->fit->col[j] : 0);
    if (!isfinite(weight) && weighed_mass(w, weight, cost, potential) != 0) {
        epsa_fail(run, EPSA_ERROR_INPUT, "`g[%" PRId64 ", %" PRId64 "]` must be finite.", i + 1,
                  j + 1);
    }
}

/* Names the first that is not finite where there is mass. */
static void refuse_weights(epsa_run *run, const weighing *w) {
    const epsa_problem *g = w->g;
    for (int64_t j = 0; j < g->m && epsa_tick(run, epsa_column(g, j).count); j++) {
        epsa_line column = epsa_column(g, j);
        for (int64_t k = 0; k < column.count; k++) {
            int64_t i = epsa_line_index(column, k);
            refuse_weight(run, w, i, j, column.values[k], epsa_pair_value(w->points, i, j));
        }
        refuse_weight(run, w, g->n, j, epsa_insertion(g, j), epsa_insertion(w->points, j));
    }
    for (int64_t i = 0; i < g->n; i++) {
        refuse_weight(run, w, i, g->m, epsa_deletion(g, i), epsa_deletion(w->points, i));
    }
}

/* The sums of g X. Those over the pairs are what pulling by them has left at the edits. */
static void find_demand(epsa_run *run, const weighing *w, const epsa_point_gradient *gradient,
                        double *demand) {
    int64_t n = w->g->n;
    double scale = w->sign * w->fit->temperature;
    bool finite = true;
    for (int64_t i = 0; i < n; i++) {
        demand[i] =
            scale * gradient->deletion[i] +
            weighed_mass(w, epsa_deletion(w->g, i), epsa_deletion(w->points, i), w->fit->row[i]);
        finite &= isfinite(demand[i]);
    }
    for (int64_t j = 0; j < w->g->m; j++) {
        demand[n + j] =
            scale * gradient->insertion[j] +
            weighed_mass(w, epsa_insertion(w->g, j), epsa_insertion(w->points, j), w->fit->col[j]);
        finite &= isfinite(demand[n + j]);
    }
    if (!finite) {
        refuse_weights(run, w);
    }
}

static bool accept_weights(epsa_run *run, const epsa_problem *problem, const epsa_problem **g) {
    if (!problem->points) {
        return epsa_fail(run, EPSA_ERROR_INPUT, "The problem has no points to differentiate by.");
    }
    return epsa_accept_problem(run, g) &&
           (((*g)->n == problem->n && (*g)->m == problem->m && !epsa_is_points(*g)) ||
            epsa_fail(run, EPSA_ERROR_INPUT, "`g` must hold values, and have the problem's size."));
}

static void differentiate(epsa_run *run, const epsa_problem *points, const epsa_soft_fit *fit,
                          const epsa_problem *g, epsa_point_gradient *gradient) {
    int64_t count = points->n + points->m;
    weighing w = {points, g, fit, epsa_sign(epsa_cost_meaning(run)), epsa_unresolved_mass(run)};
    double *space = EPSA_NEW(run, double, 3 * count);
    if (!space) {
        return;
    }
    gradient->unresolved = epsa_count_unresolved(run, points, fit, g);
    epsa_pull_on_points(run, &(epsa_pull){points, g, false, weigh_column, &w}, gradient);
    find_demand(run, &w, gradient, space);
    epsa_adjoint adjoint = {space, space + count, 0};
    gradient->converged = epsa_ok(run) &&
                          epsa_respond_by_points(run, points, fit, &adjoint, gradient) &&
                          gradient->unresolved == 0;
    epsa_end_pulling(points, gradient);
}

epsa_status epsa_grad_points(const epsa_problem *problem, const epsa_options *options,
                             const epsa_soft_fit *fit, const epsa_problem *g,
                             epsa_point_gradient *gradient, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) && (problem = epsa_accept_problems(&run, problem, 1)) &&
        epsa_accept_struct(&run, fit, sizeof *fit, "fit") &&
        epsa_accept_solved(&run, problem, fit) && accept_weights(&run, problem, &g) &&
        epsa_begin_pulling(&run, problem, gradient)) {
        epsa_problem points = epsa_unlisted(problem);
        differentiate(&run, &points, fit, g, gradient);
    }
    return epsa_end(&run);
}
