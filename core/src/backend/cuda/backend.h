/* The CUDA back end, as device.cu and dense.cu define it, or absent.c without the toolkit. */
#ifndef EPSA_CUDA_BACKEND_H
#define EPSA_CUDA_BACKEND_H

#include "backend/matrix.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Sets `cuda` and the devices. */
void epsa_cuda_describe(epsa_build_info *info);

/* Fails with the reason unless a device is ready. */
bool epsa_cuda_require(epsa_run *run);

epsa_matrix *epsa_open_cuda(epsa_run *run, const epsa_source *source);

#ifdef __cplusplus
}
#endif
#endif
