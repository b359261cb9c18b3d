#include "runtime/instruction_set.h"

#include <stdlib.h>
#include <string.h>

const char *epsa_kernel_name(epsa_kernel kernel) {
    static const char *const names[] = {"auto", "blas", "avx2", "avx512", "neon"};
    return names[kernel];
}

bool epsa_cpu_runs(epsa_kernel kernel) {
#ifdef EPSA_X86_KERNELS
    if (kernel == EPSA_KERNEL_AVX2) {
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    }
    if (kernel == EPSA_KERNEL_AVX512) {
#ifdef EPSA_EMULATE_AVX512
        return true;
#else
        return __builtin_cpu_supports("avx512f");
#endif
    }
#endif
#ifdef EPSA_NEON_KERNELS
    if (kernel == EPSA_KERNEL_NEON) {
        return true;
    }
#endif
    return kernel == EPSA_KERNEL_BLAS;
}

epsa_kernel epsa_choose_kernel(epsa_run *run, epsa_kernel kernel) {
    const char *wanted =
        kernel == EPSA_KERNEL_AUTO ? getenv("EPSASSIGN_KERNEL") : epsa_kernel_name(kernel);
    bool any = !wanted || !wanted[0] || strcmp(wanted, epsa_kernel_name(EPSA_KERNEL_AUTO)) == 0;
    for (kernel = EPSA_KERNEL_NEON; kernel != EPSA_KERNEL_AUTO; kernel--) {
        bool named = !any && strcmp(wanted, epsa_kernel_name(kernel)) == 0;
        if ((any || named) && epsa_cpu_runs(kernel)) {
            return kernel;
        }
        if (named) {
            epsa_fail(run, EPSA_ERROR_BACKEND,
                      "This CPU cannot run the %s kernel. Unset EPSASSIGN_KERNEL.", wanted);
        }
    }
    epsa_fail(run, EPSA_ERROR_INPUT,
              "EPSASSIGN_KERNEL is \"%.40s\". Set it to auto, blas, avx2, avx512 or neon.", wanted);
    return EPSA_KERNEL_BLAS;
}
