#include "backend/simd/kernels.h"

#ifdef EPSA_X86_KERNELS
#include <immintrin.h>

#define LANES 4
#define KERNEL static __attribute__((target("avx2,fma")))
#define VECTOR_MIN(a, b) _mm256_min_pd(a, b)
#define VECTOR_MAX(a, b) _mm256_max_pd(a, b)
#define VECTOR_SQRT(a) _mm256_sqrt_pd(a)
#define VECTOR_LEAST(a) least_of_four(a)
#define VECTOR_LESS_BITS(a, b) (unsigned)_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LT_OQ))

KERNEL inline __attribute__((always_inline)) double least_of_four(__m256d a) {
    __m128d two = _mm_min_pd(_mm256_castpd256_pd128(a), _mm256_extractf128_pd(a, 1));
    return _mm_cvtsd_f64(_mm_min_sd(two, _mm_unpackhi_pd(two, two)));
}

#include "backend/simd/vector.inc"

#include "backend/simd/loops/sweep.inc"

#define KERNEL_TABLE epsa_kernels_avx2
#include "backend/simd/table.inc"
#endif
