#ifndef EPSA_HESSIAN_H
#define EPSA_HESSIAN_H

#include "backend/matrix.h"

/* The dual's Hessian, [diag(row sums + damping), X; X', diag(column sums)]. */
typedef struct epsa_hessian {
    epsa_gibbs gibbs;
    const double *x, *y, *d, *e, *damping;
} epsa_hessian;

#endif
