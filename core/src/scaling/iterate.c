/* The "auto" method: sweeps, each followed by the balancing step. */
#include "scaling/scaler.h"

EPSA_TEAM void epsa_run_auto(epsa_scaler *s) {
    const epsa_task *task = s->task;
    EPSA_EACH (i, s->n) {
        s->x[i] = task->init_row ? task->init_row[i] : 1;
    }
    while (epsa_may_continue(s->matrix)) {
        epsa_normalise_columns(s);
        double residual = epsa_row_residual(s);
        s->outcome.overflowed = residual == INFINITY;
        /* The margin allows for the plan's own sums being rounded differently. */
        if (++s->outcome.iterations >= task->max_iter || residual <= 0.99 * task->tol ||
            s->outcome.overflowed) {
            break;
        }
        epsa_balance(s);
        epsa_normalise_rows(s);
        epsa_report_residual(s, residual);
    }
}
