/* What this build can do on this machine. */
#include <stdio.h>
#include <string.h>

#include "backend/blas.h"
#include "backend/cuda/backend.h"
#include "runtime/call.h"
#include "runtime/instruction_set.h"

static void describe(const epsa_run *run, epsa_build_info *info) {
    info->version = EPSA_VERSION;
    info->kernel = epsa_kernel_name(run->options.kernel);
    info->blas = epsa_blas_name();
    info->threads = run->options.threads;
#ifndef _OPENMP
    info->why_one_thread = "It was built without OpenMP, which Apple's compiler lacks. The page on "
                           "installing says how to add it.";
#endif
    int count = 0;
    for (epsa_kernel kernel = EPSA_KERNEL_BLAS; kernel <= EPSA_KERNEL_NEON; kernel++) {
        if (epsa_cpu_runs(kernel)) {
            info->kernels[count++] = epsa_kernel_name(kernel);
        }
    }
    epsa_cuda_describe(info);
    epsa_error reason;
    if (!epsa_cuda_require(&(epsa_run){.error = &reason})) {
        (void)snprintf(info->why_no_device, sizeof info->why_no_device, "%.255s", reason.message);
    }
}

epsa_status epsa_info(const epsa_options *options, epsa_build_info *info, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) &&
        epsa_accept_struct(&run, info, EPSA_FIRST_INFO_SIZE, "info")) {
        epsa_build_info whole = {.size = info->size};
        describe(&run, &whole);
        memcpy(info, &whole, info->size < sizeof whole ? EPSA_FIRST_INFO_SIZE : sizeof whole);
    }
    return epsa_end(&run);
}
