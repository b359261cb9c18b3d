/* Implicit differentiation. With H (alpha, beta) = the row and column sums of g X, the gradient of
 * sum(g X) by log K is X (g - alpha - beta), where an edit has only the one of its own side. */
#include "soft/solver/gradient.h"
#include "soft/solver/conjugate_gradients.h"
#include "soft/solver/sinkhorn.h"

/* Leaves the sums in `remainder` and `y_before`, and returns the largest. */
static EPSA_TEAM double weigh_plan(epsa_scaler *s, epsa_pass *pass) {
    const epsa_problem *cells = &s->task->source.cells;
    epsa_do_pass(s->matrix, pass);
    double largest = 0;
    EPSA_EACH (i, s->n) {
        s->remainder[i] +=
            epsa_weighed(pass->g[epsa_plan_column(cells, s->m) + i], s->x[i] * s->d[i]);
        largest = epsa_worse(largest, s->remainder[i]);
    }
    EPSA_EACH (j, s->m) {
        s->y_before[j] += epsa_weighed(pass->g[epsa_plan_insertion(cells, j)], s->y[j] * s->e[j]);
        largest = epsa_worse(largest, s->y_before[j]);
    }
    return epsa_team_max(largest);
}

/* Leaves alpha in `step` and beta in `y_before`. Working at unit scale keeps squares in range. */
static EPSA_TEAM void solve_multipliers(epsa_scaler *s, double scale) {
    EPSA_EACH (j, s->m) {
        s->y_before[j] /= scale;
        s->col_work[j] = s->y[j] * s->y_before[j];
    }
    epsa_multiply(s, s->col_work, s->previous_v, s->product);
    EPSA_EACH (i, s->n) {
        s->remainder[i] = s->remainder[i] / scale - s->x[i] * s->product[i];
        s->damping[i] = EPSA_GRADIENT_DAMPING;
    }
    s->factor_stale = true;
    s->thin = NULL;
    s->outcome.inexact =
        !epsa_solve_hessian(s,
                            epsa_clamp(EPSA_GRADIENT_TOL_RATIO * s->task->tol,
                                       EPSA_GRADIENT_LEAST_TOL, EPSA_GRADIENT_MOST_TOL),
                            EPSA_GRADIENT_PRODUCTS);
    EPSA_EACH (i, s->n) {
        s->row_work[i] = s->x[i] * s->step[i];
        s->step[i] *= scale;
    }
    epsa_sweep sweep = {s->row_work, s->y, NULL, s->col_work, s->product};
    epsa_do_sweep(s->active, &sweep);
    EPSA_EACH (j, s->m) {
        s->y_before[j] = scale * (s->y_before[j] - s->col_work[j] / s->y[j]);
    }
}

EPSA_TEAM void epsa_form_gradient(epsa_scaler *s) {
    const epsa_source *source = &s->task->source;
    const epsa_problem *cells = &source->cells;
    const double *g = s->task->g;
    double *out = s->task->out;
    epsa_pass pass = {EPSA_PASS_WEIGH, s->gibbs, s->x,         s->y,        g, s->step,
                      s->y_before,     out,      s->remainder, s->y_before, 0};
    double scale = weigh_plan(s, &pass);
    s->outcome.bad_weights = scale == INFINITY;
    if (s->outcome.bad_weights || !epsa_may_continue(s->matrix)) {
        return;
    }
    solve_multipliers(s, scale > 0 ? scale : 1);
    pass.kind = EPSA_PASS_GRADIENT;
    pass.col_sums = s->col_work;
    epsa_do_pass(s->matrix, &pass);
    EPSA_EACH (i, s->n) {
        int64_t place = epsa_plan_column(cells, s->m) + i;
        out[place] = epsa_by_input(epsa_weighed(g[place] - s->step[i], s->x[i] * s->d[i]),
                                   source->meaning, cells->deletion[i], s->gibbs.temperature);
    }
    EPSA_EACH (j, s->m) {
        int64_t place = epsa_plan_insertion(cells, j);
        out[place] = epsa_by_input(epsa_weighed(g[place] - s->y_before[j], s->y[j] * s->e[j]),
                                   source->meaning, cells->insertion[j], s->gibbs.temperature);
    }
    if (epsa_team_leader()) {
        out[epsa_plan_column(cells, s->m) + s->n] = 0;
    }
}
