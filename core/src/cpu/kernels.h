/* The inner loops, compiled once for each instruction set and chosen at run time. */
#ifndef EPSA_KERNELS_H
#define EPSA_KERNELS_H

#include "matrix.h"

typedef struct epsa_range {
    double low, high;
    bool has_nan;
} epsa_range;

/* Columns first to first + count - 1 of a matrix, the first of them at `values`. */
typedef struct epsa_panel {
    const double *values;
    int64_t ld, rows, first, count;
} epsa_panel;

typedef struct epsa_kernels {
    const char *name;
    /* Widens `range` to cover the values. */
    void (*range)(const double *values, int64_t count, epsa_range *range);
    /* Sets the panel's part of sweep->y, and adds its part of K y to `ky`. */
    void (*sweep)(const epsa_panel *panel, const epsa_sweep *sweep, double *ky);
    void (*simplify)(const double *pairs, int64_t count, const double *deletion, double insertion,
                     double *out);
    /* out = x k y, which is added to row_sums. Returns its sum and adds to the objective. */
    double (*plan)(const double *k, const double *values, int64_t count, const double *x, double y,
                   double *out, double *row_sums, double *objective);
} epsa_kernels;

extern const epsa_kernels epsa_kernels_blas, epsa_kernels_avx2, epsa_kernels_avx512;

/* NULL if this CPU cannot run them. */
const epsa_kernels *epsa_runnable_kernels(epsa_kernel kernel);
const epsa_kernels *epsa_choose_kernels(epsa_run *run, epsa_kernel kernel);

#endif
