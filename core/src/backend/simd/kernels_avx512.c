#include "backend/simd/kernels.h"

#ifdef EPSA_X86_KERNELS
#include <immintrin.h>

#define LANES 8
#ifdef EPSA_EMULATE_AVX512
/* For tests on any x86-64: the compiler splits the same eight-lane code into narrower vectors. */
#define KERNEL static
#else
#define KERNEL static __attribute__((target("avx512f,fma")))
#define VECTOR_MIN(a, b) _mm512_min_pd(a, b)
#define VECTOR_SQRT(a) _mm512_sqrt_pd(a)
#define VECTOR_LEAST(a) _mm512_reduce_min_pd(a)
#define VECTOR_MAX(a, b) _mm512_max_pd(a, b)
#define VECTOR_LESS_BITS(a, b) (unsigned)_mm512_cmp_pd_mask(a, b, _CMP_LT_OQ)
#endif

#include "backend/simd/vector.inc"

#include "backend/simd/loops/sweep.inc"

#define KERNEL_TABLE epsa_kernels_avx512
#include "backend/simd/table.inc"
#endif
