#include "backend/simd/kernels.h"

extern const epsa_kernels epsa_kernels_blas, epsa_kernels_avx2, epsa_kernels_avx512,
    epsa_kernels_neon;

const epsa_kernels *const epsa_kernel_tables[] = {
    [EPSA_KERNEL_BLAS] = &epsa_kernels_blas,
#ifdef EPSA_X86_KERNELS
    [EPSA_KERNEL_AVX2] = &epsa_kernels_avx2,
    [EPSA_KERNEL_AVX512] = &epsa_kernels_avx512,
#endif
#ifdef EPSA_NEON_KERNELS
    [EPSA_KERNEL_NEON] = &epsa_kernels_neon,
#endif
};
