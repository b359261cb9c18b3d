/* Finds x and y such that [diag(x) K diag(y), x d; e y] has rows and columns that sum to 1. */
#ifndef EPSA_SCALER_H
#define EPSA_SCALER_H

#include "scaling/team.h"

/* What to solve and where the answer goes. Plain data, which the solvers only read. */
typedef struct epsa_task {
    epsa_source source;
    const double *deletion, *insertion;   /* the source's, with the dead ones forbidden */
    const int32_t *row_block, *col_block; /* connected blocks; NULL if there is one */
    int64_t block_count;
    epsa_method method;
    double tol;
    int64_t max_iter;
    const double *init_row, *init_col;
    double *out; /* the plan; may be NULL */
    double *row, *col;
} epsa_task;

typedef struct epsa_outcome {
    double objective, residual;
    int64_t iterations;
    bool overflowed;
} epsa_outcome;

typedef struct epsa_scaler {
    const epsa_task *task;
    epsa_matrix *matrix;
    int64_t n, m;
    double *x, *d, *ky, *row_work; /* [n] */
    double *y, *e, *col_work;      /* [m] */
    double *block_work;            /* [3 * block_count] */
    epsa_outcome outcome;
} epsa_scaler;

EPSA_INLINE int64_t epsa_scaler_space(const epsa_task *task) {
    return 4 * task->source.cells.n + 3 * task->source.cells.m + 3 * task->block_count;
}

/* Solves the task in `space`, which holds epsa_scaler_space doubles. */
EPSA_TEAM epsa_outcome epsa_scale(const epsa_task *task, epsa_matrix *matrix, double *space);

EPSA_TEAM void epsa_run_paper(epsa_scaler *s);
EPSA_TEAM void epsa_close_sp(epsa_scaler *s);
EPSA_TEAM void epsa_run_auto(epsa_scaler *s);
/* Adjusts ky, for the rows to be normalised next. */
EPSA_TEAM void epsa_balance(epsa_scaler *s);
EPSA_TEAM void epsa_form_plan(epsa_scaler *s);

/* Makes the columns sum to 1 given x, and leaves K y in ky. */
EPSA_TEAM void epsa_normalise_columns(epsa_scaler *s);
/* Makes the rows sum to 1 given ky. */
EPSA_TEAM void epsa_normalise_rows(epsa_scaler *s);
/* The largest |row sum - 1| given ky; Inf if a scaling has overflowed. */
EPSA_TEAM double epsa_row_residual(const epsa_scaler *s);
/* Progress, as the share of the digits down to the tolerance that have been won. */
EPSA_TEAM void epsa_report_residual(epsa_scaler *s, double residual);

/* The larger of `worst` and |sum - 1|, with NaN counted as Inf. */
EPSA_INLINE double epsa_worse_sum(double worst, double sum) {
    return epsa_max(epsa_min(fabs(sum - 1), INFINITY), worst);
}

#endif
