/* The CUDA runtime, with its failures turned into the run's. Each call does nothing once the run
 * has failed, except that memory can always be freed. */
#ifndef EPSA_DEVICE_CUH
#define EPSA_DEVICE_CUH

#include <cuda_runtime.h>

#include "backend/cuda/backend.h"

bool epsa_device_check(epsa_run *run, cudaError_t result);

/* NULL on failure. */
void *epsa_device_alloc(epsa_run *run, int64_t count, size_t size);

/* Copies `cols` columns of `rows` doubles, and polls between pieces. */
void epsa_device_copy(epsa_run *run, double *to, int64_t to_ld, const double *from, int64_t from_ld,
                      int64_t rows, int64_t cols, cudaMemcpyKind direction);

/* Returns `device`, or NULL if `host` is. */
static inline double *upload(epsa_run *run, double *device, const double *host, int64_t count) {
    if (host) {
        epsa_device_copy(run, device, count, host, count, count, 1, cudaMemcpyHostToDevice);
    }
    return host ? device : NULL;
}

static inline void download(epsa_run *run, double *host, const double *device, int64_t count) {
    epsa_device_copy(run, host, count, device, count, count, 1, cudaMemcpyDeviceToHost);
}

/* Every kernel takes one struct. An empty grid is no launch. */
template <typename Job>
static void launch(epsa_run *run, void (*kernel)(Job), int64_t blocks, int threads,
                   int64_t shared_doubles, Job job) {
    void *arguments[] = {&job};
#ifdef EMULATED_CUDA_RUNTIME_H
    emulated_register(kernel); // as nvcc does for every kernel
#endif
    if (blocks > 0 && epsa_ok(run)) {
        epsa_device_check(run, cudaLaunchKernel((const void *)kernel, dim3((unsigned)blocks),
                                                dim3((unsigned)threads), arguments,
                                                (size_t)shared_doubles * sizeof(double), NULL));
    }
}

static inline int64_t divide_up(int64_t a, int64_t b) { return (a + b - 1) / b; }

#endif
