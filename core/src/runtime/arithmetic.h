/* Least and greatest, for the host and the GPU. */
#ifndef EPSA_ARITHMETIC_H
#define EPSA_ARITHMETIC_H

#include <stdint.h>

/* Small functions that the host and the GPU both compile. */
#ifdef __CUDACC__
#define EPSA_INLINE static inline __host__ __device__
#else
#define EPSA_INLINE static inline
#endif

EPSA_INLINE int64_t epsa_min_int(int64_t a, int64_t b) { return a < b ? a : b; }
EPSA_INLINE int64_t epsa_max_int(int64_t a, int64_t b) { return a > b ? a : b; }
/* Unlike fmin and fmax, these compile to one instruction. A NaN in `a` is ignored. */
EPSA_INLINE double epsa_min(double a, double b) { return a < b ? a : b; }
EPSA_INLINE double epsa_max(double a, double b) { return a > b ? a : b; }
EPSA_INLINE double epsa_clamp(double a, double low, double high) {
    return epsa_min(epsa_max(a, low), high);
}

#endif
