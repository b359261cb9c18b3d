/* Lays out the workspace and runs the method that a task asks for. */
#include "soft/solver/scale.h"
#include "soft/solver/anneal.h"
#include "soft/solver/d1d2_sp.h"
#include "soft/solver/finish.h"
#include "soft/solver/iterate.h"

static EPSA_TEAM void lay_out(epsa_scaler *s, double *space) {
    double **rows[EPSA_ROW_VECTORS] = {
        &s->x,          &s->d,       &s->ky,          &s->row_work, &s->gibbs.u, &s->deletion_cost,
        &s->previous_u, &s->damping, &s->cg.solution, &s->cg.r,     &s->cg.p,    &s->cg.sp,
        &s->x_before};
    double **cols[EPSA_COLUMN_VECTORS] = {
        &s->y,       &s->e,          &s->col_work,       &s->y_before,
        &s->gibbs.v, &s->previous_v, &s->insertion_cost, &s->beta};
    for (int k = 0; k < EPSA_ROW_VECTORS; k++, space += s->n) {
        *rows[k] = space;
    }
    for (int k = 0; k < EPSA_COLUMN_VECTORS; k++, space += s->m) {
        *cols[k] = space;
    }
    s->component_work = space;
}

/* Scales the similarities as they stand. False if they call for logarithms instead. */
static EPSA_TEAM bool scale_directly(epsa_scaler *s) {
    const epsa_task *task = s->task;
    EPSA_EACH (i, s->n) {
        s->d[i] = task->deletion[i];
        s->x[i] = task->init_row ? task->init_row[i] : 1;
    }
    EPSA_EACH (j, s->m) {
        s->e[j] = task->insertion[j];
    }
    epsa_team_enter(s->matrix, EPSA_BY_DIRECT_SCALING);
    if (task->method == EPSA_METHOD_AUTO) {
        int64_t patience = epsa_team_scaled(s->matrix, EPSA_DIRECT_ITERATIONS);
        epsa_ending ending = epsa_iterate(s, task->tol, epsa_min_int(task->max_iter, patience));
        if (ending == EPSA_DRIFTED ||
            (ending == EPSA_STOPPED && s->outcome.iterations < task->max_iter)) {
            return false;
        }
    } else {
        epsa_run_d1d2_or_sp(s);
    }
    if (!s->outcome.overflowed && epsa_may_continue(s->matrix)) {
        epsa_finish(s);
    }
    return true;
}

static EPSA_TEAM void export_side(const epsa_scaler *s, const double *scaling,
                                  const double *potential, int64_t count, double *out) {
    epsa_meaning meaning = s->task->source.meaning;
    EPSA_EACH (k, out ? count : 0) {
        out[k] = s->gibbs.temperature == 0
                     ? scaling[k]
                     : (meaning == EPSA_SIMILARITY ? exp(potential[k])
                                                   : epsa_sign(meaning) * potential[k]);
    }
}

EPSA_TEAM epsa_outcome epsa_scale(const epsa_task *task, epsa_matrix *matrix, double *space) {
    epsa_scaler s = {.task = task,
                     .matrix = matrix,
                     .active = matrix,
                     .n = task->source.cells.n,
                     .m = task->source.cells.m,
                     .may_factor = true,
                     .caution = EPSA_FIRST_CAUTION};
    lay_out(&s, space);
    bool direct = task->source.meaning == EPSA_SIMILARITY &&
                  (task->method != EPSA_METHOD_AUTO ||
                   epsa_team_favours(matrix, EPSA_BY_DIRECT_SCALING, true));
    bool scaled = direct && scale_directly(&s);
    if (!scaled && epsa_may_continue(matrix)) {
        epsa_anneal(&s);
    }
    if (epsa_may_continue(matrix)) {
        export_side(&s, s.x, s.gibbs.u, s.n, task->row);
        export_side(&s, s.y, s.gibbs.v, s.m, task->col);
    }
    return s.outcome;
}
