/* What the scaling solvers are given and what they give back, as plain data. */
#ifndef EPSA_TASK_H
#define EPSA_TASK_H

#include "backend/matrix.h"
#include "soft/tuning.h"

typedef struct epsa_task {
    epsa_source source;
    const double *deletion, *insertion;           /* the source's, with the dead ones forbidden */
    const int32_t *row_component, *col_component; /* connected components; NULL if there is one */
    int64_t component_count;
    epsa_method method;
    double tol;
    int64_t max_iter;
    double temperature; /* 1 for a similarity, which is the Gibbs kernel of minus its logarithm */
    double cost_scale;  /* how much costs typically differ */
    bool crowded; /* a large sparse problem, many of whose pairs can compete with their edits */
    const double *row_minima; /* each row's least pair as a cost, or NULL if not yet known */
    const double *init_row, *init_col;
    double init_temperature;
    double *out; /* may be NULL */
    double *row, *col;

    bool differentiating; /* `out` gets the gradient and not the plan */
    const double *g;      /* without it, `out` lacks the term g X */
    /* Without g: [n + m] the row and column sums of g X. NULL for those of a log loss, all -1. */
    const double *demand;
    /* NULL, or [2 (n + m)] for u and v with the scalings folded in, then alpha and beta. */
    double *duals;
} epsa_task;

typedef struct epsa_outcome {
    double objective, value, bound, temperature, residual;
    double mass; /* of the plan, without its corner */
    int64_t iterations;
    bool overflowed;
    bool bad_weights; /* g is not finite where it matters */
    bool inexact;     /* the gradient's linear system was not solved in full */
    bool unsettled;   /* the gradient depends on masses below the residual */
    bool stranded;    /* it needs an aid that the team lacks */
} epsa_outcome;

/* Whether a team with every aid could do no better. */
EPSA_INLINE bool epsa_is_finished(const epsa_task *task, const epsa_outcome *outcome) {
    return !outcome->stranded && !outcome->inexact &&
           (outcome->residual <= epsa_max(task->tol, EPSA_ROUNDING_RESIDUAL) ||
            outcome->iterations >= task->max_iter || task->method != EPSA_METHOD_AUTO);
}

enum { EPSA_ROW_VECTORS = 13, EPSA_COLUMN_VECTORS = 8 };

EPSA_INLINE int64_t epsa_scaler_space(const epsa_task *task) {
    return EPSA_ROW_VECTORS * task->source.cells.n + EPSA_COLUMN_VECTORS * task->source.cells.m +
           3 * task->component_count;
}

#endif
