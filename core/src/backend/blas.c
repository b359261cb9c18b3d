#include "backend/blas.h"

#include <stddef.h>

#ifdef EPSA_BLAS
/* A BLAS may have 32-bit or 64-bit integers. Low byte first, a wide one reads rightly as either. */
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
typedef int64_t blas_int;
#else
typedef int blas_int;
#endif

/* Fortran also passes the length of each string. */
void dgemv_(const char *trans, const blas_int *m, const blas_int *n, const double *alpha,
            const double *a, const blas_int *lda, const double *x, const blas_int *incx,
            const double *beta, double *y, const blas_int *incy, size_t trans_length);

void epsa_dgemv(bool transposed, int64_t rows, int64_t cols, const double *a, int64_t ld,
                const double *x, double *y) {
    const double one = 1;
    const blas_int step = 1;
    dgemv_(transposed ? "T" : "N", &(blas_int){rows}, &(blas_int){cols}, &one, a, &(blas_int){ld},
           x, &step, &one, y, &step, 1);
}
#else
void epsa_dgemv(bool transposed, int64_t rows, int64_t cols, const double *a, int64_t ld,
                const double *x, double *y) {
    for (int64_t j = 0; j < cols; j++, a += ld) {
        if (transposed) {
            double dot = 0;
#pragma omp simd reduction(+ : dot)
            for (int64_t i = 0; i < rows; i++) {
                dot += a[i] * x[i];
            }
            y[j] += dot;
        } else {
#pragma omp simd
            for (int64_t i = 0; i < rows; i++) {
                y[i] += a[i] * x[j];
            }
        }
    }
}
#endif

#ifdef EPSA_OPENBLAS
char *openblas_get_config(void);
const char *epsa_blas_name(void) { return openblas_get_config(); }
#elif defined(EPSA_BLAS)
const char *epsa_blas_name(void) { return "the host's"; }
#else
const char *epsa_blas_name(void) { return "none"; }
#endif
