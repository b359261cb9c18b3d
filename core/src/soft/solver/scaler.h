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

/* Solves the task in `space`, which holds epsa_scaler_space doubles. */
EPSA_TEAM epsa_outcome epsa_scale(const epsa_task *task, epsa_matrix *matrix, double *space);

EPSA_TEAM void epsa_run_paper(epsa_scaler *s);
EPSA_TEAM void epsa_close_sp(epsa_scaler *s);

typedef enum epsa_ending {
    EPSA_CONVERGED,
    EPSA_DRIFTED, /* the scalings have left the range in which K serves */
    EPSA_STALLED, /* at the level of rounding */
    EPSA_STOPPED  /* by the limit on iterations, or by a failure */
} epsa_ending;

/* Improves x on the current K, and leaves the columns normalised. */
EPSA_TEAM epsa_ending epsa_iterate(epsa_scaler *s, double tol, int64_t last_iteration);
/* Solves on the Gibbs kernel, in stages of falling temperature, and finishes. */
EPSA_TEAM void epsa_anneal(epsa_scaler *s);
/* Forms the plan, or the gradient if the task has a g. */
EPSA_TEAM void epsa_finish(epsa_scaler *s);
EPSA_TEAM void epsa_form_plan(epsa_scaler *s);
EPSA_TEAM void epsa_form_gradient(epsa_scaler *s);

EPSA_TEAM void epsa_start_cold(epsa_scaler *s, double temperature);
EPSA_TEAM void epsa_start_warm(epsa_scaler *s);
EPSA_TEAM void epsa_absorb(epsa_scaler *s, double temperature, double tol);
EPSA_TEAM void epsa_fold_scalings(epsa_scaler *s);
/* Sets the outcome's value and bound, and makes the potentials respect the edits. */
EPSA_TEAM void epsa_measure_potentials(epsa_scaler *s);

/* Adjusts ky, for the rows to be normalised next. */
EPSA_TEAM void epsa_balance(epsa_scaler *s);
/* Moves x, and leaves the columns normalised. */
EPSA_TEAM void epsa_newton_step(epsa_scaler *s, double residual, double tol);
/* Solves (diag(row sums + damping) - X X') step = remainder, until no element of what remains
 * exceeds `tolerance`. Says whether it got there. */
EPSA_TEAM bool epsa_solve_hessian(epsa_scaler *s, double tolerance, int64_t most_steps);

/* Makes the columns sum to 1 given x, and leaves K y in ky. */
EPSA_TEAM void epsa_normalise_columns(epsa_scaler *s);
/* Makes the rows sum to 1 given ky. */
EPSA_TEAM void epsa_normalise_rows(epsa_scaler *s);
/* out = K in. `scratch` is [m], and row_work is used too. */
EPSA_TEAM void epsa_multiply(epsa_scaler *s, const double *in, double *scratch, double *out);
/* The largest |row sum - 1| given ky; Inf if a scaling has overflowed. */
EPSA_TEAM double epsa_row_residual(const epsa_scaler *s);
/* Progress, as the share of the digits down to the tolerance that have been won. */
EPSA_TEAM void epsa_report_residual(epsa_scaler *s, double residual);

EPSA_INLINE double epsa_row_sum(const epsa_scaler *s, int64_t i) {
    return s->x[i] * (s->ky[i] + s->d[i]);
}

/* How far, in logarithms, the scalings may move on a truncated kernel. Most long moves are smooth
 * and leave the dropped entries small. That is worth the gamble only far from the solution. */
EPSA_INLINE double epsa_leeway(const epsa_scaler *s) {
    return s->outcome.residual > 1e-3 && s->misses == 0 ? 2 * s->depth : 0.6 * s->depth;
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
