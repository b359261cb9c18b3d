/* For tests only: as much of CUDA as the back end uses, on the host. Found in place of the real
 * header, it lets a C++ compiler build the same .cu files, launch code included. Each function
 * has the signature of the real one. */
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
    cudaErrorNotReady,
    cudaErrorIllegalAddress,
    cudaErrorLaunchFailure,
    cudaErrorLaunchTimeout = 702,
    cudaErrorIllegalInstruction,
    cudaErrorMisalignedAddress,
    cudaErrorInvalidAddressSpace,
    cudaErrorInvalidPc,
    cudaErrorHardwareStackError,
    cudaErrorAssert,
    cudaErrorECCUncorrectable,
    cudaErrorUnknown = 999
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

cudaError_t cudaLaunchKernel(const void *kernel, dim3 grid, dim3 block, void **arguments,
                             size_t shared_bytes, cudaStream_t stream);

/* The real runtime learns each kernel's parameters from code that nvcc writes. */
struct emulated_kernel {
    std::function<std::function<void()>(const void *)> bind;
    size_t argument_bytes;
};
void emulated_register(const void *address, const emulated_kernel &kernel);

template <typename Job> void emulated_register(void (*kernel)(Job)) {
    auto bind = [kernel](const void *argument) -> std::function<void()> {
        return [kernel, job = *static_cast<const Job *>(argument)] { kernel(job); };
    };
    emulated_register(reinterpret_cast<const void *>(kernel), emulated_kernel{bind, sizeof(Job)});
}

#endif
