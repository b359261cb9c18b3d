#include "backend/simd/kernels.h"

#ifdef EPSA_NEON_KERNELS
#include <arm_neon.h>

/* NEON's own min and max treat NaN otherwise than the kernels rely on, so those stay generic. */
#define LANES 2
#define KERNEL static
#define VECTOR_SQRT(a) (vector) vsqrtq_f64((float64x2_t)(a))
#define VECTOR_LEAST(a) vminvq_f64((float64x2_t)(a))

#include "backend/simd/vector.inc"

#include "backend/simd/loops/sweep.inc"

#define KERNEL_TABLE epsa_kernels_neon
#include "backend/simd/table.inc"
#endif
