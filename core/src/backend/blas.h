/* What the core takes from a BLAS, on column-major matrices. With EPSA_BLAS defined
 * it calls the Fortran interface, which every BLAS has. Otherwise it is plain loops. */
#ifndef EPSA_BLAS_H
#define EPSA_BLAS_H

#include <stdbool.h>
#include <stdint.h>

const char *epsa_blas_name(void);

/* y += A x, or A' x if `transposed`. Every size must fit in 32 bits. */
void epsa_dgemv(bool transposed, int64_t rows, int64_t cols, const double *a, int64_t ld,
                const double *x, double *y);

/* c = a' b, where a is depth x rows and b is depth x cols, and all three are packed. */
void epsa_inner_products(int threads, int64_t rows, int64_t cols, int64_t depth, const double *a,
                         const double *b, double *c);

#endif
