/* The whole-matrix operations that the scaling solvers need, which each back end fills in.
 * K is the n x m matrix of pairs being scaled. Edits never reach a back end: they are O(n + m),
 * and the solvers handle them. Every vector is the host's. A failure is left in the run. */
#ifndef EPSA_MATRIX_H
#define EPSA_MATRIX_H

#include "cells.h"
#include "run.h"

#ifdef __cplusplus
extern "C" {
#endif

/* One pass: t = K'x; y = 1 / (t + offset), or with a gain y = gain t + offset; ky = K y. */
typedef struct epsa_sweep {
    const double *x, *gain, *offset;
    double *y, *ky;
} epsa_sweep;

/* One pass over the pairs of the plan X = diag(x) K diag(y). */
typedef struct epsa_pass {
    const double *x, *y;
    double *out; /* laid out like a plan; may be NULL */
    double *row_sums, *col_sums;
    double objective;
} epsa_pass;

typedef struct epsa_matrix epsa_matrix;

typedef struct epsa_matrix_ops {
    void (*sweep)(epsa_matrix *matrix, const epsa_sweep *sweep);
    void (*pass)(epsa_matrix *matrix, epsa_pass *pass);
    void (*close)(epsa_matrix *matrix);
} epsa_matrix_ops;

/* The input as a back end reads it. */
typedef struct epsa_source {
    epsa_problem cells; /* its edits are contiguous */
    epsa_meaning meaning;
    bool simplify;
} epsa_source;

/* Each back end's own struct begins with this one. */
struct epsa_matrix {
    const epsa_matrix_ops *ops;
    epsa_run *run;
    epsa_source source;
};

epsa_matrix *epsa_open_dense(epsa_run *run, const epsa_source *source);
epsa_matrix *epsa_open_sparse(epsa_run *run, const epsa_source *source);

EPSA_INLINE double epsa_sweep_column(const epsa_sweep *sweep, int64_t j, double dot) {
    return sweep->gain ? sweep->gain[j] * dot + sweep->offset[j] : 1 / (dot + sweep->offset[j]);
}

/* The value of a pair after any simplification. */
EPSA_INLINE double epsa_source_pair(const epsa_source *source, int64_t i, int64_t j, double value) {
    return source->simplify ? epsa_simplified(value, source->cells.deletion[i],
                                              source->cells.insertion[j], EPSA_SIMPLIFIED_LOW)
                            : value;
}

/* A forbidden cost is infinite and carries no mass. */
EPSA_INLINE double epsa_objective_term(double value, double mass) {
    return (mass > 0 ? value : 0) * mass;
}

#ifdef __cplusplus
}
#endif
#endif
