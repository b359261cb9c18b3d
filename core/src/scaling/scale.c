/* Lays out the workspace and runs the method that a task asks for. */
#include "scaling/scaler.h"

static EPSA_TEAM double *take(double **space, int64_t count) {
    *space += count;
    return *space - count;
}

EPSA_TEAM epsa_outcome epsa_scale(const epsa_task *task, epsa_matrix *matrix, double *space) {
    int64_t n = task->source.cells.n;
    int64_t m = task->source.cells.m;
    epsa_scaler s = {.task = task, .matrix = matrix, .n = n, .m = m};
    s.x = take(&space, n);
    s.d = take(&space, n);
    s.ky = take(&space, n);
    s.row_work = take(&space, n);
    s.y = take(&space, m);
    s.e = take(&space, m);
    s.col_work = take(&space, m);
    s.block_work = space;
    EPSA_EACH (i, n) {
        s.d[i] = task->deletion[i];
    }
    EPSA_EACH (j, m) {
        s.e[j] = task->insertion[j];
    }
    if (task->method == EPSA_METHOD_AUTO) {
        epsa_run_auto(&s);
    } else {
        epsa_run_paper(&s);
    }
    if (s.outcome.overflowed || !epsa_may_continue(matrix)) {
        return s.outcome;
    }
    if (task->method == EPSA_METHOD_SP) {
        epsa_close_sp(&s);
    } else {
        epsa_form_plan(&s);
    }
    EPSA_EACH (i, task->row ? n : 0) {
        task->row[i] = s.x[i];
    }
    EPSA_EACH (j, task->col ? m : 0) {
        task->col[j] = s.y[j];
    }
    return s.outcome;
}
