/* For tests only: as much of CUDA as the back end uses, on the host. Found in place of the real
 * header, it lets a C++ compiler build the same .cu files, launch code included. */
#ifndef EMULATED_CUDA_RUNTIME_H
#define EMULATED_CUDA_RUNTIME_H

#include <cstddef>
#include <functional>

#include "control.h"

// NOLINTBEGIN(bugprone-reserved-identifier): CUDA's own names
#define __global__
#define __device__
#define __shared__
#define __noinline__
#define __launch_bounds__(...)

struct dim3 {
    unsigned x; // NOLINT(misc-non-private-member-variables-in-classes)
    explicit dim3(unsigned count = 1) : x(count) {}
};
extern dim3 threadIdx, blockIdx, blockDim, gridDim;

int __syncthreads_and(int vote);
inline void __syncthreads() { __syncthreads_and(1); }
double __shfl_xor_sync(unsigned lanes, double value, int distance);
inline double __ldg(const double *cell) {
    emulated.matrix_bytes_read += sizeof *cell;
    return *cell;
}
// NOLINTEND(bugprone-reserved-identifier)

enum cudaError_t {
    cudaSuccess,
    cudaErrorMemoryAllocation,
    cudaErrorInitializationError,
    cudaErrorInvalidConfiguration,
    cudaErrorStubLibrary,
    cudaErrorInsufficientDriver,
    cudaErrorNoDevice,
    cudaErrorNoKernelImageForDevice,
    cudaErrorNotReady
};
enum cudaMemcpyKind { cudaMemcpyHostToDevice, cudaMemcpyDeviceToHost };
enum { cudaStreamNonBlocking = 1 };
using cudaStream_t = struct emulated_stream *;
struct cudaDeviceProp {
    char name[256];
};

cudaError_t cudaGetDeviceCount(int *count);
cudaError_t cudaGetDeviceProperties(cudaDeviceProp *properties, int device);
cudaError_t cudaGetLastError();
const char *cudaGetErrorName(cudaError_t error);
cudaError_t cudaMalloc(void **memory, size_t bytes);
cudaError_t cudaFree(void *memory);
cudaError_t cudaMemcpy(void *to, const void *from, size_t bytes, cudaMemcpyKind kind);
cudaError_t cudaMemcpy2D(void *to, size_t to_pitch, const void *from, size_t from_pitch,
                         size_t width, size_t height, cudaMemcpyKind kind);
cudaError_t cudaMemcpyAsync(void *to, const void *from, size_t bytes, cudaMemcpyKind kind,
                            cudaStream_t stream);
cudaError_t cudaStreamCreateWithFlags(cudaStream_t *stream, unsigned flags);
cudaError_t cudaStreamQuery(cudaStream_t stream);
cudaError_t cudaStreamSynchronize(cudaStream_t stream);
cudaError_t cudaStreamDestroy(cudaStream_t stream);

cudaError_t emulated_launch(const std::function<void()> &kernel, dim3 grid, dim3 block,
                            size_t shared_bytes, const void *argument, size_t argument_bytes);

template <typename Job>
cudaError_t cudaLaunchKernel(void (*kernel)(Job), dim3 grid, dim3 block, void **arguments,
                             size_t shared_bytes) {
    Job job = *static_cast<Job *>(arguments[0]);
    return emulated_launch([=] { kernel(job); }, grid, block, shared_bytes, &job, sizeof job);
}

#endif
