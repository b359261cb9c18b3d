/* The "auto" iteration on one kernel: balanced Sinkhorn sweeps while they are quick, and Newton
 * steps once they are not. Invariant: at the top of the loop the columns sum to 1, so the residual
 * is the largest error of a row. */
#include "soft/solver/iterate.h"
#include "soft/solver/balance.h"
#include "soft/solver/newton.h"
#include "soft/solver/sinkhorn.h"

static EPSA_TEAM bool has_drifted(const epsa_scaler *s) {
    if (s->gibbs.temperature == 0) {
        return false;
    }
    double x_most = 0;
    double y_most = 0;
    EPSA_EACH (i, s->n) {
        x_most = epsa_max(s->x[i], x_most);
    }
    EPSA_EACH (j, s->m) {
        y_most = epsa_max(s->y[j], y_most);
    }
    x_most = epsa_team_max(x_most);
    y_most = epsa_team_max(y_most);
    /* What was truncated, or lost to underflow, must stay negligible once scaled. */
    return x_most > EPSA_LARGEST_SCALING || y_most > EPSA_LARGEST_SCALING ||
           (s->active != s->matrix && x_most * y_most > exp(epsa_leeway(s)));
}

EPSA_TEAM epsa_ending epsa_iterate(epsa_scaler *s, double tol, int64_t last_iteration) {
    double previous = INFINITY;
    double least = INFINITY;
    int idle = 0;
    epsa_normalise_columns(s);
    for (int64_t done = 1; epsa_may_continue(s->matrix); done++) {
        double residual = s->outcome.residual = epsa_row_residual(s);
        bool last = ++s->outcome.iterations >= last_iteration || s->balked;
        if (residual <= EPSA_TOL_MARGIN * tol) {
            return EPSA_CONVERGED;
        }
        if (residual == INFINITY || has_drifted(s)) {
            return EPSA_DRIFTED;
        }
        idle = residual < EPSA_STALL_RATIO * least ? 0 : idle + 1;
        least = epsa_min(residual, least);
        if (last || (idle >= EPSA_STALL_ITERATIONS && residual < EPSA_STALL_RESIDUAL)) {
            return last ? EPSA_STOPPED : EPSA_STALLED;
        }
        double slow = residual > EPSA_NEAR_TOL * tol ? EPSA_SLOW_SWEEP : EPSA_SLOW_LAST_SWEEP;
        bool slowed = done > EPSA_TRIAL_SWEEPS && residual > slow * previous;
        if (!s->newton && epsa_team_favours(s->matrix, EPSA_BY_NEWTON, slowed)) {
            epsa_team_enter(s->matrix, EPSA_BY_NEWTON);
            s->newton = true;
        }
        previous = residual;
        if (s->newton && done > 1) {
            epsa_newton_step(s, residual, tol);
        }
        /* Far from the solution, a sweep mends what a Newton step overshot. */
        if (!s->newton || done == 1 || epsa_row_residual(s) > EPSA_FAR_RESIDUAL) {
            epsa_balance(s);
            epsa_normalise_rows(s);
            epsa_normalise_columns(s);
        }
        epsa_report_residual(s, residual);
    }
    return EPSA_STOPPED;
}
