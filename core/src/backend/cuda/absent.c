/* Stands in for the CUDA back end in a build without the toolkit. */
#include "backend/cuda/backend.h"

#ifndef EPSA_WITH_CUDA

void epsa_cuda_describe(epsa_build_info *info) { info->cuda = info->device_count = 0; }

bool epsa_cuda_require(epsa_run *run) {
    return epsa_fail(run, EPSA_ERROR_BACKEND,
                     "This epsassign was built without CUDA. Install it again with the CUDA "
                     "toolkit's nvcc on the PATH, or use backend \"cpu\".");
}

epsa_matrix *epsa_open_cuda(epsa_run *run, const epsa_source *source) {
    (void)source;
    epsa_cuda_require(run);
    return NULL;
}

#endif
