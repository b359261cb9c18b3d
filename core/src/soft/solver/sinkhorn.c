/* Sinkhorn's two half-steps with deletions and insertions, which every method is made of:
 *
 *     x = 1 / (K y + d)        y = 1 / (K'x + e)
 *
 * Each makes its own side sum to 1. They are the paper's equation (5), whose chi and gamma are the
 * row and column sums just before each (Brun, Gauzere, Bougleux and Yger, 2021, section 4).
 * Invariant: after the columns are normalised, ky = K y. */
#include "soft/solver/sinkhorn.h"

EPSA_TEAM void epsa_normalise_columns(epsa_scaler *s) {
    epsa_sweep sweep = {s->x, NULL, s->e, s->y, s->ky};
    epsa_do_sweep(s->active, &sweep);
}

EPSA_TEAM void epsa_multiply(epsa_scaler *s, double *in, double *out) {
    EPSA_EACH (i, s->n) {
        s->row_work[i] = 0;
    }
    /* With x = 0 and any gain, a sweep sets y to the offset and multiplies K by it. */
    epsa_sweep product = {s->row_work, in, in, in, out};
    epsa_do_sweep(s->active, &product);
}

EPSA_TEAM void epsa_normalise_rows(epsa_scaler *s) {
    EPSA_EACH (i, s->n) {
        s->x[i] = 1 / (s->ky[i] + s->d[i]);
    }
}

EPSA_TEAM double epsa_row_residual(const epsa_scaler *s) {
    double worst = 0;
    EPSA_EACH (i, s->n) {
        worst = epsa_worse(worst, epsa_row_sum(s, i) - 1);
    }
    EPSA_EACH (j, s->m) {
        worst = s->y[j] > 0 && s->y[j] < INFINITY ? worst : INFINITY;
    }
    return epsa_team_max(worst);
}

EPSA_TEAM void epsa_report_residual(epsa_scaler *s, double residual) {
    if (s->n + s->m > EPSA_SMALLEST_REPORTED &&
        s->gibbs.temperature < EPSA_LAST_STAGE_RATIO * s->task->temperature) {
        epsa_report(s->matrix, epsa_max(log(residual) / log(epsa_clamp(s->task->tol, 1e-16, 0.5)),
                                        (double)s->outcome.iterations / (double)s->task->max_iter));
    }
}
