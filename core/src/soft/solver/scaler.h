/* Finds x and y such that [diag(x) K diag(y), x d; e y] has rows and columns that sum to 1. */
#ifndef EPSA_SCALER_H
#define EPSA_SCALER_H

#include "soft/solver/task.h"
#include "soft/solver/team.h"

typedef struct epsa_scaler {
    const epsa_task *task;
    epsa_matrix *matrix; /* the source */
    epsa_matrix *active; /* what is swept: the source, or its truncation */
    epsa_matrix *thin;   /* a cheaper stand-in for a dense `active` in Newton steps, or NULL */
    int64_t n, m;
    epsa_gibbs gibbs;
    double depth; /* of the truncation */
    int misses;   /* how often the full matrix has contradicted it */

    double *x, *d, *ky, *row_work;                  /* [n] */
    double *y, *e, *col_work;                       /* [m] */
    double *block_work;                             /* [3 * block_count] */
    double *deletion_cost, *previous_u;             /* [n] */
    double *insertion_cost, *previous_v, *y_before; /* [m] */
    double *damping, *step, *remainder; /* [n] a linear system, its solution and its right side */
    double *direction, *product, *x_before; /* [n] */

    bool newton;    /* sweeps have proved slow */
    bool factoring; /* so has conjugate gradients without a factor */
    bool factor_stale;
    bool thin_refused;
    double moved_since_thin;
    int64_t products; /* that the last linear system took */
    double caution;   /* damping, for each unit of error in a sum */
    epsa_outcome outcome;
} epsa_scaler;

EPSA_INLINE double epsa_row_sum(const epsa_scaler *s, int64_t i) {
    return s->x[i] * (s->ky[i] + s->d[i]);
}

/* How far, in logarithms, the scalings may move on a truncated kernel. Most long moves are smooth
 * and leave the dropped entries small. That is worth the gamble only far from the solution. */
EPSA_INLINE double epsa_leeway(const epsa_scaler *s) {
    return s->outcome.residual > EPSA_FAR_RESIDUAL && s->misses == 0 ? EPSA_BOLD_LEEWAY * s->depth
                                                                     : EPSA_SAFE_LEEWAY * s->depth;
}

EPSA_INLINE epsa_hessian epsa_hessian_of(const epsa_scaler *s) {
    epsa_hessian hessian = {s->gibbs, s->x, s->y, s->d, s->e, s->damping};
    return hessian;
}

/* The larger of `worst` and |value|, with NaN counted as Inf. */
EPSA_INLINE double epsa_worse(double worst, double value) {
    return epsa_max(epsa_min(fabs(value), INFINITY), worst);
}

#endif
