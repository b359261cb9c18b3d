/* One damped, inexact Newton step in log x, with the columns kept normalised. It lowers the convex
 *
 *     f(x) = sum(x d) - sum(log x) - sum(log y),
 *
 * whose gradient is the row sums less 1, and whose Hessian is the Schur complement S of
 * conjugate_gradients.c. The damping is Levenberg's, and the length comes from Armijo's
 * backtracking line search (Nocedal and Wright, Numerical Optimization, sections 3.1 and 7.1).
 * Invariant: f never rises. Where no length is accepted, a plain sweep is taken instead. */
#include "soft/solver/newton.h"
#include "soft/solver/conjugate_gradients.h"
#include "soft/solver/sinkhorn.h"

/* The diagonal must lose what the stand-in lacks, or the smoothest modes would seem too stiff. */
static EPSA_TEAM void match_thin_diagonal(epsa_scaler *s) {
    epsa_sweep full = {s->x, s->y, NULL, s->col_work, s->cg.sp};
    epsa_sweep thin = {s->x, s->y, NULL, s->col_work, s->row_work};
    epsa_do_sweep(s->active, &full);
    epsa_do_sweep(s->thin, &thin);
    EPSA_EACH (i, s->n) {
        s->damping[i] -= s->x[i] * (s->cg.sp[i] - s->row_work[i]);
    }
}

/* Damping in proportion to a row's error bounds every element of the step by 1 / caution, and
 * vanishes at the solution, so the convergence stays fast. */
static EPSA_TEAM void find_direction(epsa_scaler *s, double residual, double tol) {
    double mean = 0;
    EPSA_EACH (i, s->n) {
        s->cg.r[i] = 1 - epsa_row_sum(s, i);
        mean += fabs(s->cg.r[i]);
    }
    mean = epsa_team_sum(mean) / (double)s->n;
    EPSA_EACH (i, s->n) {
        s->damping[i] = s->caution * (fabs(s->cg.r[i]) + mean) + EPSA_LEAST_DAMPING;
    }
    if (s->thin) {
        match_thin_diagonal(s);
    }
    double forcing = epsa_clamp(sqrt(residual), EPSA_LEAST_FORCING, EPSA_MOST_FORCING);
    epsa_solve_schur(s, epsa_max(forcing * residual, EPSA_SYSTEM_TOL_SHARE * tol),
                     EPSA_NEWTON_PRODUCTS);
}

/* Where products with a dense Hessian are many, its larger entries give almost the same step. */
static EPSA_TEAM void choose_hessian(epsa_scaler *s) {
    if (s->thin_refused || s->factoring) {
        s->thin = NULL;
    } else if (epsa_team_favours(s->matrix, EPSA_BY_THIN_HESSIAN,
                                 s->thin ? s->moved_since_thin > EPSA_THIN_AFTER_MOVE
                                         : s->products > EPSA_THIN_AFTER_PRODUCTS)) {
        epsa_hessian hessian = epsa_hessian_of(s);
        s->thin = epsa_do_thin(s->matrix, &hessian);
        s->moved_since_thin = 0;
    }
}

/* Moves to `length` along the step, and returns the change in f. `descent` is -f' at the start. */
static EPSA_TEAM double try_length(epsa_scaler *s, double length, double descent) {
    EPSA_EACH (i, s->n) {
        s->x[i] = s->x_before[i] * exp(length * s->cg.solution[i]);
    }
    epsa_normalise_columns(s);
    double change = 0;
    if (descent * descent < EPSA_NOISE_VARIANCE * (double)(s->n + s->m)) {
        /* Rounding would swamp the change itself, but not the slopes at its two ends. */
        EPSA_EACH (i, s->n) {
            change += (epsa_row_sum(s, i) - 1) * s->cg.solution[i];
        }
        return length * (epsa_team_sum(change) - descent) / 2;
    }
    EPSA_EACH (i, s->n) {
        change += (s->x[i] - s->x_before[i]) * s->d[i] - length * s->cg.solution[i];
    }
    EPSA_EACH (j, s->m) {
        change += log(s->y_before[j] / s->y[j]);
    }
    return epsa_team_sum(change);
}

/* Trusts the quadratic model more after a full step, and less after a shortened one. */
static EPSA_TEAM void adjust_caution(epsa_scaler *s, double factor) {
    s->caution = epsa_clamp(s->caution * factor, EPSA_LEAST_CAUTION, EPSA_MOST_CAUTION);
}

/* Leaves x at the first length that meets Armijo's condition, and returns it, or else 0. */
static EPSA_TEAM double armijo_search(epsa_scaler *s, double length, double descent) {
    for (int tries = 0; tries < EPSA_MOST_BACKTRACKS && descent > 0 && epsa_may_continue(s->matrix);
         tries++) {
        double change = try_length(s, length, descent);
        if (change < -EPSA_ARMIJO_SHARE * length * descent && change > -INFINITY) {
            return length;
        }
        length /= EPSA_BACKTRACK_DIVISOR;
    }
    return 0;
}

EPSA_TEAM void epsa_newton_step(epsa_scaler *s, double residual, double tol) {
    choose_hessian(s);
    find_direction(s, residual, tol);
    double descent = 0;
    double longest = 0;
    EPSA_EACH (i, s->n) {
        s->x_before[i] = s->x[i];
        descent += (1 - epsa_row_sum(s, i)) * s->cg.solution[i];
        longest = epsa_worse(longest, s->cg.solution[i]);
    }
    EPSA_EACH (j, s->m) {
        s->y_before[j] = s->y[j];
    }
    descent = epsa_team_sum(descent);
    longest = epsa_team_max(longest);
    double reach = s->active == s->matrix ? EPSA_LONGEST_STEP
                                          : epsa_min(epsa_leeway(s) / 2, EPSA_LONGEST_STEP);
    double first_length = epsa_min(reach / longest, 1);
    double length = armijo_search(s, first_length, descent);
    if (length > 0) {
        s->moved_since_thin += length * longest;
        s->factor_stale |= length * longest > EPSA_STALE_FACTOR_MOVE;
        /* A short step that gains little shows that the small entries matter. */
        s->thin_refused |= s->thin && longest < EPSA_THIN_SHORT_STEP &&
                           epsa_row_residual(s) > EPSA_THIN_POOR_GAIN * residual;
        double shortening = length < first_length ? INFINITY : 1 / length;
        adjust_caution(s, length == 1 ? 1.0 / EPSA_CAUTION_FACTOR
                                      : epsa_min(shortening, EPSA_CAUTION_FACTOR));
        return;
    }
    s->thin_refused |= s->thin != NULL;
    adjust_caution(s, EPSA_CAUTION_FACTOR * EPSA_CAUTION_FACTOR);
    EPSA_EACH (i, s->n) {
        s->x[i] = s->x_before[i];
    }
    epsa_normalise_columns(s);
    epsa_normalise_rows(s);
    epsa_normalise_columns(s);
}
