/* Forms the plan, and measures the objective and the residual on the very numbers returned. */
#include "soft/solver/plan.h"

/* Leaves the sums over the pairs alone in row_work and col_work. */
EPSA_TEAM void epsa_form_plan(epsa_scaler *s) {
    const epsa_problem *cells = &s->task->source.cells;
    double *out = s->task->out;
    epsa_pass pass = {EPSA_PASS_PLAN, s->gibbs, s->x,        s->y,        NULL, NULL,
                      NULL,           out,      s->row_work, s->col_work, 0};
    epsa_do_pass(s->matrix, &pass);
    double worst = 0;
    double edits = 0;
    double total = 0;
    EPSA_EACH (i, s->n) {
        double mass = s->x[i] * s->d[i];
        worst = epsa_worse(worst, s->row_work[i] + mass - 1);
        total += s->row_work[i] + mass;
        edits += epsa_weighed(cells->deletion[i], mass);
        if (out) {
            out[epsa_plan_column(cells, s->m) + i] = mass;
        }
    }
    EPSA_EACH (j, s->m) {
        double mass = s->y[j] * s->e[j];
        worst = epsa_worse(worst, s->col_work[j] + mass - 1);
        total += mass;
        edits += epsa_weighed(cells->insertion[j], mass);
        if (out) {
            out[epsa_plan_insertion(cells, j)] = mass;
        }
    }
    if (out && epsa_team_leader()) {
        out[epsa_plan_column(cells, s->m) + s->n] = 1;
    }
    s->outcome.objective = pass.objective + epsa_team_sum(edits);
    s->outcome.mass = epsa_team_sum(total);
    s->outcome.residual = epsa_team_max(worst);
}
