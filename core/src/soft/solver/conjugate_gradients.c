/* Preconditioned conjugate gradients (Hestenes and Stiefel, 1952) on the Schur complement that is
 * left when the columns are eliminated from the dual's Hessian:
 *
 *     S = diag(row sums + damping) - X X'
 *
 * The columns sum to 1, so their block is the identity and a product with S is one sweep. S is
 * positive definite while the damping is positive. Invariant: r = b - S solution.
 *
 * No preconditioner is needed while the plan is spread out. When that is slow, z = M^-1 r comes
 * from the approximate Cholesky factor in host/cholesky.c. */
#include "soft/solver/conjugate_gradients.h"

/* Sets sp = S p, and returns p' S p. */
static EPSA_TEAM double multiply_by_schur(epsa_scaler *s) {
    const double *p = s->cg.p;
    double *sp = s->cg.sp;
    EPSA_EACH (i, s->n) {
        s->row_work[i] = s->x[i] * p[i];
    }
    epsa_sweep sweep = {s->row_work, s->y, NULL, s->col_work, sp};
    epsa_do_sweep(s->thin ? s->thin : s->active, &sweep);
    s->products++;
    double psp = 0;
    EPSA_EACH (i, s->n) {
        sp[i] = (epsa_row_sum(s, i) + s->damping[i]) * p[i] - s->x[i] * sp[i];
        psp += p[i] * sp[i];
    }
    return epsa_team_sum(psp);
}

/* Goes on from the solution so far. Returns how many products it took, or -1 if it fell short. */
static EPSA_TEAM int64_t pcg(epsa_scaler *s, double tolerance, int64_t most_steps) {
    double *r = s->cg.r;
    double *p = s->cg.p;
    double *z = s->factoring ? s->row_work : r;
    double r_norm = 0;
    EPSA_EACH (i, s->n) {
        p[i] = 0;
        r_norm = epsa_worse(r_norm, r[i]);
    }
    r_norm = epsa_team_max(r_norm);
    double previous_rz = INFINITY;
    int64_t steps = 0;
    for (; r_norm > tolerance && steps < most_steps && epsa_may_continue(s->matrix); steps++) {
        if (s->factoring) {
            epsa_do_precondition(s->matrix, r, z);
        }
        double rz = 0;
        EPSA_EACH (i, s->n) {
            rz += r[i] * z[i];
        }
        rz = epsa_team_sum(rz);
        double beta = rz / previous_rz;
        EPSA_EACH (i, s->n) {
            p[i] = z[i] + beta * p[i];
        }
        previous_rz = rz;
        double alpha = rz / multiply_by_schur(s);
        if (!(alpha > 0 && alpha < INFINITY)) {
            break;
        }
        r_norm = 0;
        EPSA_EACH (i, s->n) {
            s->cg.solution[i] += alpha * p[i];
            r[i] -= alpha * s->cg.sp[i];
            r_norm = epsa_worse(r_norm, r[i]);
        }
        r_norm = epsa_team_max(r_norm);
    }
    return r_norm <= tolerance ? steps : -1;
}

EPSA_TEAM bool epsa_solve_schur(epsa_scaler *s, double tolerance, int64_t most_steps) {
    EPSA_EACH (i, s->n) {
        s->cg.solution[i] = 0;
    }
    s->products = 0;
    int64_t patience = s->active == s->matrix && !s->task->source.cells.col_start
                           ? EPSA_DENSE_FACTOR_COST
                           : EPSA_SPARSE_FACTOR_COST;
    bool at_once = !s->factoring && epsa_team_favours(s->matrix, EPSA_BY_CHOLESKY, false);
    if (!at_once && (!s->factoring || !s->factor_stale)) {
        int64_t steps =
            pcg(s, tolerance,
                s->factoring ? EPSA_OLD_FACTOR_PRODUCTS : epsa_team_scaled(s->matrix, patience));
        if (steps >= 0) {
            s->factor_stale = steps > EPSA_STALE_FACTOR_PRODUCTS;
            return true;
        }
    }
    s->balked = !s->may_factor && epsa_do_looks_thin(s->matrix);
    if (s->balked) {
        return false;
    }
    s->may_factor = true;
    if (s->thin) {
        /* r belongs to the stand-in, so let this step be what it is. */
        s->thin_refused = true;
        return false;
    }
    epsa_hessian hessian = epsa_hessian_of(s);
    s->factoring =
        epsa_team_favours(s->matrix, EPSA_BY_CHOLESKY, true) && epsa_do_factor(s->matrix, &hessian);
    if (s->factoring) {
        epsa_team_enter(s->matrix, EPSA_BY_CHOLESKY);
    }
    int64_t steps = pcg(s, tolerance, most_steps);
    s->factor_stale = steps < 0 || steps > EPSA_STALE_FACTOR_PRODUCTS;
    return steps >= 0;
}
