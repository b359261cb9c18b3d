/* What this build can do on this machine. */
#include "backend/blas.h"
#include "backend/cuda/backend.h"
#include "runtime/call.h"
#include "runtime/instruction_set.h"

epsa_status epsa_info(const epsa_options *options, epsa_build_info *info, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) && epsa_accept_struct(&run, info, sizeof *info, "info")) {
        *info = (epsa_build_info){.size = info->size,
                                  .version = EPSA_VERSION,
                                  .kernel = epsa_kernel_name(run.options.kernel),
                                  .blas = epsa_blas_name(),
                                  .threads = run.options.threads};
        epsa_cuda_describe(info);
        int count = 0;
        for (epsa_kernel kernel = EPSA_KERNEL_BLAS; kernel <= EPSA_KERNEL_NEON; kernel++) {
            if (epsa_cpu_runs(kernel)) {
                info->kernels[count++] = epsa_kernel_name(kernel);
            }
        }
    }
    return epsa_end(&run);
}
