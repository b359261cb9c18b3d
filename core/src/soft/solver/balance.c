/* Balancing. x t and y / t leave every pair alone, and plain sweeps crawl along that direction. So
 * solve for t in each connected component. With mass p deleted and q inserted, every plan whose
 * sums are right has p - q = rows - columns, so t is the positive root of p t - q / t = rows -
 * columns. Only the edits change. This step is not in the paper. */
#include "soft/solver/balance.h"

static EPSA_TEAM void balance_components(epsa_scaler *s) {
    const epsa_task *task = s->task;
    double *deleted = s->component_work;
    double *inserted = deleted + task->component_count;
    double *surplus = inserted + task->component_count;
    EPSA_EACH (k, 3 * task->component_count) {
        s->component_work[k] = 0;
    }
    epsa_team_sync();
    for (int64_t i = 0; epsa_team_leader() && i < s->n; i++) {
        deleted[task->row_component[i]] += s->x[i] * s->d[i];
        surplus[task->row_component[i]]++;
    }
    for (int64_t j = 0; epsa_team_leader() && j < s->m; j++) {
        inserted[task->col_component[j]] += s->y[j] * s->e[j];
        surplus[task->col_component[j]]--;
    }
    epsa_team_sync();
    double *factor = deleted;
    EPSA_EACH (b, task->component_count) {
        factor[b] = epsa_balancing_factor(deleted[b], inserted[b], surplus[b]);
    }
    epsa_team_sync();
    EPSA_EACH (i, s->n) {
        s->ky[i] /= factor[task->row_component[i]];
    }
    epsa_team_sync();
}

EPSA_TEAM void epsa_balance(epsa_scaler *s) {
    if (s->task->row_component) {
        balance_components(s);
        return;
    }
    double deleted = 0;
    double next_deleted = 0;
    double row_slope = 0;
    EPSA_EACH (i, s->n) {
        double share = s->d[i] / (s->ky[i] + s->d[i]);
        deleted += s->x[i] * s->d[i];
        next_deleted += share;
        row_slope += share * (1 - share);
    }
    double inserted = 0;
    double col_slope = 0;
    EPSA_EACH (j, s->m) {
        double share = s->y[j] * s->e[j];
        inserted += share;
        col_slope += share * (1 - share);
    }
    deleted = epsa_team_sum(deleted);
    next_deleted = epsa_team_sum(next_deleted);
    row_slope = epsa_team_sum(row_slope);
    inserted = epsa_team_sum(inserted);
    col_slope = epsa_team_sum(col_slope);
    double surplus = (double)(s->n - s->m);
    double paired = (double)s->m - inserted;
    /* Near the root, a Newton step can also allow for both sides being normalised afresh. That
     * halves the sweeps when much is deleted or inserted. */
    double step = (next_deleted - inserted - surplus) /
                  (row_slope + col_slope * paired / (paired - col_slope));
    bool near = fabs(step) < EPSA_LINEAR_BALANCE && paired - col_slope > EPSA_LEAST_BALANCE_SLOPE;
    double factor = near ? 1 + step : 1 / epsa_balancing_factor(deleted, inserted, surplus);
    EPSA_EACH (i, s->n) {
        s->ky[i] *= factor;
    }
}
