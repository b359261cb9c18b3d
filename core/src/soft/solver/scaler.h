/* The state of a soft solve, and the symbols that every file of this folder uses.
 *
 *   K      the n x m pairs being scaled: similarities, or the Gibbs kernel of costs
 *   d, e   the deletions [n] and insertions [m], in the same terms as K
 *   x, y   the row and column scalings, which are the paper's D1 and D2 without their last 1
 *   X      the pairs of the plan, diag(x) K diag(y); its deletions are x d, its insertions y e
 *   u, v   the row and column potentials that K = exp((u + v - cost) / temperature) was formed with
 *
 * The aim is a plan whose n rows and m columns each sum to 1: the paper's equations (1) and (2). */
#ifndef EPSA_SCALER_H
#define EPSA_SCALER_H

#include "soft/solver/task.h"
#include "soft/solver/team.h"

/* The vectors [n] of conjugate gradients on S solution = b, by their usual names. */
typedef struct epsa_cg {
    double *solution;
    double *r;  /* b - S solution; the caller puts b here */
    double *p;  /* the search direction */
    double *sp; /* S p */
} epsa_cg;

typedef struct epsa_scaler {
    const epsa_task *task;
    epsa_matrix *matrix; /* the source */
    epsa_matrix *active; /* what is swept: the source, or its truncation */
    epsa_matrix *thin;   /* a cheaper stand-in for a dense `active` in Newton steps, or NULL */
    int64_t n, m;
    epsa_gibbs gibbs;
    double depth; /* of the truncation */
    int misses;   /* how often the full matrix has contradicted it */

    double *x, *d, *ky; /* [n]; ky is K y */
    double *y, *e;      /* [m] */
    /* Scratch, which any call may overwrite: [n], [m] and [3 * component_count]. */
    double *row_work, *col_work, *component_work;

    double *deletion_cost, *insertion_cost; /* [n], [m] */
    double *previous_u, *previous_v;        /* [n], [m] at the end of the last stage */
    double *x_before, *y_before;            /* [n], [m] where a line search began */
    double *damping;                        /* [n] added to the Hessian's diagonal */
    epsa_cg cg;
    double *beta; /* [m] a gradient's column multipliers */

    bool spent;     /* a start has used up the iterations */
    bool newton;    /* sweeps have proved slow */
    bool factoring; /* so has conjugate gradients without a factor */
    /* On a thin problem the primal-dual method beats a factor, so an earlier start balks at one.
     */
    bool may_factor, balked;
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
