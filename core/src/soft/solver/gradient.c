/* The gradient of sum(g X) by implicit differentiation. Let a and b be the row and column sums of
 * g X, edits included, and H the dual's Hessian. If H (alpha, beta) = (a, b), then the gradient by
 * log K is X (g - alpha - beta), where an edit has only the multiplier of its own side.
 * Eliminating the columns leaves the Schur complement of conjugate_gradients.c:
 *
 *     S alpha = a - X b        beta = b - X' alpha */
#include "soft/solver/gradient.h"

#include "soft/solver/conjugate_gradients.h"
#include "soft/solver/sinkhorn.h"

/* Sets a and b, and returns the largest of them. */
static EPSA_TEAM double weigh_plan(epsa_scaler *s, double *a, double *b) {
    const epsa_problem *cells = &s->task->source.cells;
    const double *g = s->task->g;
    epsa_pass pass = {EPSA_PASS_WEIGH, s->gibbs, s->x, s->y, g, NULL, NULL, NULL, a, b, 0};
    epsa_do_pass(s->matrix, &pass);
    double largest = 0;
    EPSA_EACH (i, s->n) {
        a[i] += epsa_weighed(g[epsa_plan_column(cells, s->m) + i], s->x[i] * s->d[i]);
        largest = epsa_worse(largest, a[i]);
    }
    EPSA_EACH (j, s->m) {
        b[j] += epsa_weighed(g[epsa_plan_insertion(cells, j)], s->y[j] * s->e[j]);
        largest = epsa_worse(largest, b[j]);
    }
    return epsa_team_max(largest);
}

/* The same without g. A row of a log loss asks for its own sum, not for 1: the residual would
 * otherwise be magnified along the direction in which S is singular. */
static EPSA_TEAM double read_demand(const epsa_scaler *s, double *a, double *b) {
    const double *demand = s->task->demand;
    double largest = 0;
    EPSA_EACH (i, s->n) {
        a[i] = demand ? demand[i] : -epsa_row_sum(s, i);
        largest = epsa_worse(largest, a[i]);
    }
    EPSA_EACH (j, s->m) {
        b[j] = demand ? demand[s->n + j] : -1;
        largest = epsa_worse(largest, b[j]);
    }
    return epsa_team_max(largest);
}

/* a -= X b */
static EPSA_TEAM void subtract_plan_times(epsa_scaler *s, const double *b, double *a) {
    EPSA_EACH (j, s->m) {
        s->col_work[j] = s->y[j] * b[j];
    }
    epsa_multiply(s, s->col_work, s->cg.sp);
    EPSA_EACH (i, s->n) {
        a[i] -= s->x[i] * s->cg.sp[i];
    }
}

/* b -= X' alpha */
static EPSA_TEAM void subtract_transpose_times(epsa_scaler *s, const double *alpha, double *b) {
    EPSA_EACH (i, s->n) {
        s->row_work[i] = s->x[i] * alpha[i];
    }
    epsa_sweep sweep = {s->row_work, s->y, NULL, s->col_work, s->cg.sp};
    epsa_do_sweep(s->active, &sweep);
    EPSA_EACH (j, s->m) {
        b[j] -= s->col_work[j] / s->y[j];
    }
}

/* A multiplier is about the flow asked of some cells over their mass. Masses are known only to the
 * residual, so a large one times that is the gradient's relative error. Without edits a constant in
 * alpha changes nothing, and is left out. */
static EPSA_TEAM bool rests_on_unsettled_mass(const epsa_scaler *s) {
    double mean = 0;
    double editable = 0;
    EPSA_EACH (i, s->n) {
        mean += s->cg.solution[i] / (double)s->n;
        editable += s->task->deletion[i] != epsa_forbidden(s->task->source.meaning);
    }
    EPSA_EACH (j, s->m) {
        editable += s->task->insertion[j] != epsa_forbidden(s->task->source.meaning);
    }
    mean = epsa_team_sum(mean);
    mean = epsa_team_sum(editable) > 0 ? 0 : mean;
    double largest = 0;
    EPSA_EACH (i, s->n) {
        largest = epsa_worse(largest, s->cg.solution[i] - mean);
    }
    return epsa_team_max(largest) * epsa_max(s->outcome.residual, EPSA_GRADIENT_DAMPING) >
           epsa_clamp(EPSA_GRADIENT_ERROR_RATIO * s->task->tol, EPSA_GRADIENT_ERROR, 0.5);
}

/* From a in cg.r and b in beta to alpha in cg.solution and beta itself. Dividing by `scale`
 * meanwhile keeps their squares in range. */
static EPSA_TEAM void solve_multipliers(epsa_scaler *s, double scale) {
    EPSA_EACH (i, s->n) {
        s->cg.r[i] /= scale;
        s->damping[i] = EPSA_GRADIENT_DAMPING;
    }
    EPSA_EACH (j, s->m) {
        s->beta[j] /= scale;
    }
    subtract_plan_times(s, s->beta, s->cg.r);
    s->factor_stale = true;
    s->thin = NULL;
    double tolerance = epsa_clamp(EPSA_GRADIENT_TOL_RATIO * s->task->tol, EPSA_GRADIENT_LEAST_TOL,
                                  EPSA_GRADIENT_MOST_TOL);
    s->outcome.inexact = !epsa_solve_schur(s, tolerance, EPSA_GRADIENT_PRODUCTS);
    s->outcome.unsettled = rests_on_unsettled_mass(s);
    subtract_transpose_times(s, s->cg.solution, s->beta);
    EPSA_EACH (i, s->n) {
        s->cg.solution[i] *= scale;
    }
    EPSA_EACH (j, s->m) {
        s->beta[j] *= scale;
    }
}

static EPSA_TEAM void export_duals(const epsa_scaler *s, double *duals) {
    double temperature = s->gibbs.temperature;
    EPSA_EACH (i, s->n) {
        duals[i] = temperature > 0 ? s->gibbs.u[i] + temperature * log(s->x[i]) : log(s->x[i]);
        duals[s->n + s->m + i] = s->cg.solution[i];
    }
    EPSA_EACH (j, s->m) {
        duals[s->n + j] =
            temperature > 0 ? s->gibbs.v[j] + temperature * log(s->y[j]) : log(s->y[j]);
        duals[2 * s->n + s->m + j] = s->beta[j];
    }
}

static EPSA_TEAM void write_gradient(epsa_scaler *s, double *out) {
    const epsa_source *source = &s->task->source;
    const epsa_problem *cells = &source->cells;
    const double *g = s->task->g;
    const double *alpha = s->cg.solution;
    epsa_pass pass = {EPSA_PASS_GRADIENT, s->gibbs,    s->x, s->y, g, alpha, s->beta, out,
                      s->row_work,        s->col_work, 0};
    epsa_do_pass(s->matrix, &pass);
    EPSA_EACH (i, s->n) {
        int64_t place = epsa_plan_column(cells, s->m) + i;
        out[place] = epsa_by_input(epsa_weighed((g ? g[place] : 0) - alpha[i], s->x[i] * s->d[i]),
                                   source->meaning, cells->deletion[i], s->gibbs.temperature);
    }
    EPSA_EACH (j, s->m) {
        int64_t place = epsa_plan_insertion(cells, j);
        out[place] = epsa_by_input(epsa_weighed((g ? g[place] : 0) - s->beta[j], s->y[j] * s->e[j]),
                                   source->meaning, cells->insertion[j], s->gibbs.temperature);
    }
    if (epsa_team_leader()) {
        out[epsa_plan_column(cells, s->m) + s->n] = 0;
    }
}

EPSA_TEAM void epsa_form_gradient(epsa_scaler *s) {
    const epsa_task *task = s->task;
    double scale = task->g ? weigh_plan(s, s->cg.r, s->beta) : read_demand(s, s->cg.r, s->beta);
    s->outcome.bad_weights = scale == INFINITY;
    if (s->outcome.bad_weights || !epsa_may_continue(s->matrix)) {
        return;
    }
    solve_multipliers(s, scale > 0 ? scale : 1);
    if (task->duals) {
        export_duals(s, task->duals);
    }
    if (task->out) {
        write_gradient(s, task->out);
    }
}
