/* Conjugate gradients on the Hessian with the columns eliminated. A product with it is one sweep.
 * It needs no preconditioner while the plan is spread out. When it is slow, a factor takes over. */
#include "soft/solver/conjugate_gradients.h"

static EPSA_TEAM double multiply_direction(epsa_scaler *s) {
    EPSA_EACH (i, s->n) {
        s->row_work[i] = s->x[i] * s->direction[i];
    }
    epsa_sweep sweep = {s->row_work, s->y, NULL, s->col_work, s->product};
    epsa_do_sweep(s->thin ? s->thin : s->active, &sweep);
    s->products++;
    double curvature = 0;
    EPSA_EACH (i, s->n) {
        s->product[i] =
            (epsa_row_sum(s, i) + s->damping[i]) * s->direction[i] - s->x[i] * s->product[i];
        curvature += s->direction[i] * s->product[i];
    }
    return epsa_team_sum(curvature);
}

/* Goes on from the step so far. Returns how many products it took, or -1 if it fell short. */
static EPSA_TEAM int64_t descend(epsa_scaler *s, double tolerance, int64_t most_steps) {
    double left = 0;
    EPSA_EACH (i, s->n) {
        s->direction[i] = 0;
        left = epsa_worse(left, s->remainder[i]);
    }
    left = epsa_team_max(left);
    double previous = INFINITY;
    int64_t steps = 0;
    for (; left > tolerance && steps < most_steps && epsa_may_continue(s->matrix); steps++) {
        const double *guess = s->factoring ? s->row_work : s->remainder;
        if (s->factoring) {
            epsa_do_precondition(s->matrix, s->remainder, s->row_work);
        }
        double energy = 0;
        EPSA_EACH (i, s->n) {
            energy += s->remainder[i] * guess[i];
        }
        energy = epsa_team_sum(energy);
        double momentum = energy / previous;
        EPSA_EACH (i, s->n) {
            s->direction[i] = guess[i] + momentum * s->direction[i];
        }
        previous = energy;
        double length = energy / multiply_direction(s);
        if (!(length > 0 && length < INFINITY)) {
            break;
        }
        left = 0;
        EPSA_EACH (i, s->n) {
            s->step[i] += length * s->direction[i];
            s->remainder[i] -= length * s->product[i];
            left = epsa_worse(left, s->remainder[i]);
        }
        left = epsa_team_max(left);
    }
    return left <= tolerance ? steps : -1;
}

EPSA_TEAM bool epsa_solve_hessian(epsa_scaler *s, double tolerance, int64_t most_steps) {
    EPSA_EACH (i, s->n) {
        s->step[i] = 0;
    }
    s->products = 0;
    int64_t patience = s->active == s->matrix && !s->task->source.cells.col_start
                           ? EPSA_DENSE_FACTOR_COST
                           : EPSA_SPARSE_FACTOR_COST;
    if (!s->factoring || !s->factor_stale) {
        int64_t steps = descend(s, tolerance, s->factoring ? EPSA_OLD_FACTOR_PRODUCTS : patience);
        if (steps >= 0) {
            s->factor_stale = steps > EPSA_STALE_FACTOR_PRODUCTS;
            return true;
        }
    }
    if (s->thin) {
        /* The remainder belongs to the stand-in, so let this step be what it is. */
        s->thin_refused = true;
        return false;
    }
    epsa_hessian hessian = epsa_hessian_of(s);
    s->factoring = epsa_do_factor(s->matrix, &hessian);
    int64_t steps = descend(s, tolerance, most_steps);
    s->factor_stale = steps < 0 || steps > EPSA_STALE_FACTOR_PRODUCTS;
    return steps >= 0;
}
