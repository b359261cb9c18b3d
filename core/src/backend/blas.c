#include "backend/blas.h"

#include "backend/blas_threads.h"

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

void dgemm_(const char *transa, const char *transb, const blas_int *m, const blas_int *n,
            const blas_int *k, const double *alpha, const double *a, const blas_int *lda,
            const double *b, const blas_int *ldb, const double *beta, double *c,
            const blas_int *ldc, size_t transa_length, size_t transb_length);

void epsa_inner_products(int threads, int64_t rows, int64_t cols, int64_t depth, const double *a,
                         const double *b, double *c) {
    const blas_int m = rows;
    const blas_int k = depth;
    epsa_limit_blas_threads(threads);
    dgemm_("T", "N", &m, &(blas_int){cols}, &k, &(double){1}, a, &k, b, &k, &(double){0}, c, &m, 1,
           1);
    epsa_restore_blas_threads();
}
#else
void epsa_inner_products(int threads, int64_t rows, int64_t cols, int64_t depth, const double *a,
                         const double *b, double *c) {
    (void)threads;
    for (int64_t j = 0; j < cols; j++, c += rows) {
        for (int64_t i = 0; i < rows; i++) {
            c[i] = 0;
        }
        epsa_dgemv(true, depth, rows, a, depth, b + j * depth, c);
    }
}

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
