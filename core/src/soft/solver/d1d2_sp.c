/* The paper's two listings, sinkhorn_D1D2 and sinkhorn_Sp (its section 5): rows, then columns, from
 * y = 1. Invariant: the listing's Sp is diag(x) K diag(y) at every step. So both run on the
 * scalings, and they differ only in when they stop and in Sp's closing step. */
#include "soft/solver/d1d2_sp.h"
#include "soft/solver/plan.h"
#include "soft/solver/sinkhorn.h"

EPSA_TEAM void epsa_run_d1d2_or_sp(epsa_scaler *s) {
    const epsa_task *task = s->task;
    EPSA_EACH (j, s->m) {
        s->y[j] = task->init_col ? task->init_col[j] : 1;
    }
    epsa_multiply(s, s->y, s->ky);
    double row_change = INFINITY; /* |x / x_next - 1|, which is the last row residual */
    while (s->outcome.iterations < task->max_iter && epsa_may_continue(s->matrix)) {
        double *previous = s->y;
        s->y = s->col_work;
        s->col_work = previous;
        epsa_normalise_rows(s);
        epsa_normalise_columns(s);
        s->outcome.iterations++;
        double col_change = 0;
        EPSA_EACH (j, s->m) {
            col_change = epsa_worse(col_change, previous[j] / s->y[j] - 1);
        }
        col_change = epsa_team_max(col_change);
        double residual = epsa_row_residual(s);
        s->outcome.residual = residual;
        s->outcome.overflowed = residual == INFINITY;
        if (s->outcome.overflowed ||
            epsa_max(task->method == EPSA_METHOD_SP ? residual : row_change, col_change) <=
                task->tol) {
            break;
        }
        row_change = residual;
        epsa_report_residual(s, residual);
    }
}

/* Normalises the rows once more, and gives each insertion what its column lacks. The residual is
 * the one before this step, which makes the sums look right whether they are or not. */
EPSA_TEAM void epsa_close_sp(epsa_scaler *s) {
    double residual = s->outcome.residual;
    epsa_normalise_rows(s);
    epsa_form_plan(s);
    double gained = 0;
    EPSA_EACH (j, s->m) {
        double before = s->e[j] * s->y[j];
        double after = s->e[j] > 0 ? epsa_max(1 - s->col_work[j], 0) : 0;
        gained += (after - before) * s->e[j];
        if (s->task->out) {
            s->task->out[epsa_plan_insertion(&s->task->source.cells, j)] = after;
        }
    }
    s->outcome.objective += epsa_team_sum(gained);
    s->outcome.residual = residual;
}
