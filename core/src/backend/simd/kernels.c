#include <stdlib.h>
#include <string.h>

#include "backend/simd/kernels.h"

const epsa_kernels *epsa_runnable_kernels(epsa_kernel kernel) {
#ifdef EPSA_X86_KERNELS
    if (kernel == EPSA_KERNEL_AVX2 && __builtin_cpu_supports("avx2") &&
        __builtin_cpu_supports("fma")) {
        return &epsa_kernels_avx2;
    }
#ifdef EPSA_EMULATE_AVX512
    bool avx512 = true;
#else
    bool avx512 = __builtin_cpu_supports("avx512f");
#endif
    if (kernel == EPSA_KERNEL_AVX512 && avx512) {
        return &epsa_kernels_avx512;
    }
#endif
    return kernel == EPSA_KERNEL_BLAS ? &epsa_kernels_blas : NULL;
}

const epsa_kernels *epsa_choose_kernels(epsa_run *run, epsa_kernel kernel) {
    static const char *const names[] = {"auto", "blas", "avx2", "avx512"};
    const char *wanted = kernel == EPSA_KERNEL_AUTO ? getenv("EPSASSIGN_KERNEL") : names[kernel];
    bool any = !wanted || !wanted[0] || strcmp(wanted, names[EPSA_KERNEL_AUTO]) == 0;
    for (kernel = EPSA_KERNEL_AVX512; kernel != EPSA_KERNEL_AUTO; kernel--) {
        const epsa_kernels *kernels = epsa_runnable_kernels(kernel);
        if (kernels && (any || strcmp(wanted, names[kernel]) == 0)) {
            return kernels;
        }
        if (!any && strcmp(wanted, names[kernel]) == 0) {
            epsa_fail(run, EPSA_ERROR_BACKEND,
                      "This CPU cannot run the %s kernel. Unset EPSASSIGN_KERNEL.", wanted);
        }
    }
    epsa_fail(run, EPSA_ERROR_INPUT,
              "EPSASSIGN_KERNEL is \"%.40s\". Set it to auto, blas, avx2 or avx512.", wanted);
    return NULL;
}
