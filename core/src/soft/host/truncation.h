#ifndef EPSA_TRUNCATION_H
#define EPSA_TRUNCATION_H

#include "soft/host/hessian.h"

typedef struct epsa_truncation {
    epsa_matrix *sparse; /* may be NULL */
    bool thin;           /* it holds only the larger entries of the back end's kernel */
    int64_t *start;
    int32_t *rows;
    double *values;
    int64_t capacity;
    double *scratch, *unlimited, *u; /* [n] */
    double *v;                       /* [m] */
} epsa_truncation;

/* As the back end's `exponentiate`, and returns the matrix to sweep. That is a sparse one without
 * the entries below exp(-depth), if few remain. */
epsa_matrix *epsa_do_absorb(epsa_matrix *matrix, const epsa_gibbs *gibbs, double depth,
                            double *spare);

/* A sparse copy of the dense kernel where the plan is not small, or NULL if that saves little. */
epsa_matrix *epsa_do_thin(epsa_matrix *matrix, const epsa_hessian *hessian);

#endif
