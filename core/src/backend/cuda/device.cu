#include "backend/cuda/device.cuh"

#include <stdio.h>

/* After one of these, every later call in the process fails alike. */
static bool is_sticky(cudaError_t result) {
    /* Older toolkits have no names for these. */
    enum {
        contained = 226,
        tensor_memory_leak = 721,
        mps_client_terminated = 810,
        external_device = 911
    };
    const int sticky[] = {cudaErrorIllegalAddress,
                          cudaErrorLaunchFailure,
                          cudaErrorLaunchTimeout,
                          cudaErrorIllegalInstruction,
                          cudaErrorMisalignedAddress,
                          cudaErrorInvalidAddressSpace,
                          cudaErrorInvalidPc,
                          cudaErrorHardwareStackError,
                          cudaErrorAssert,
                          cudaErrorECCUncorrectable,
                          contained,
                          tensor_memory_leak,
                          mps_client_terminated,
                          external_device};
    bool found = false;
    for (int error : sticky) {
        found |= result == error;
    }
    return found;
}

bool epsa_device_check(epsa_run *run, cudaError_t result) {
    if (result == cudaSuccess) {
        return true;
    }
    const char *cause = "CUDA failed";
    if (result == cudaErrorInsufficientDriver || result == cudaErrorStubLibrary) {
        cause = "There is no NVIDIA driver, or it is older than the CUDA runtime of this build";
    } else if (result == cudaErrorNoDevice) {
        cause = "There is no CUDA device";
    } else if (result == cudaErrorMemoryAllocation) {
        cause = "There is too little device memory for this problem";
    } else if (result == cudaErrorNoKernelImageForDevice) {
        cause = "This build has no code for the device";
    } else if (result == cudaErrorInitializationError) {
        cause = "CUDA cannot start, as happens in a fork of a process that has used it";
    }
    /* Otherwise the next call would find this error again. */
    (void)cudaGetLastError();
    return epsa_fail(
        run, EPSA_ERROR_BACKEND, "%s (%s). %s backend \"cpu\" instead.", cause,
        cudaGetErrorName(result),
        is_sticky(result) ? "CUDA stays unusable in this process, so restart it, or use" : "Use");
}

bool epsa_cuda_require(epsa_run *run) {
    int count = 0;
    cudaError_t result = cudaGetDeviceCount(&count);
    return epsa_device_check(run, result == cudaSuccess && count == 0 ? cudaErrorNoDevice : result);
}

void epsa_cuda_describe(epsa_build_info *info) {
    int count = 0;
    info->cuda = 1;
    info->device_count = cudaGetDeviceCount(&count) == cudaSuccess ? count : 0;
    for (int k = 0; k < info->device_count && k < 16; k++) {
        cudaDeviceProp device;
        bool known = cudaGetDeviceProperties(&device, k) == cudaSuccess;
        (void)snprintf(info->devices[k], sizeof info->devices[k], "%.120s",
                       known ? device.name : "unknown");
    }
    (void)cudaGetLastError();
}

void *epsa_device_alloc(epsa_run *run, int64_t count, size_t size) {
    void *memory = NULL;
    bool allocated =
        epsa_ok(run) &&
        epsa_device_check(run, cudaMalloc(&memory, (size_t)epsa_max_int(count, 1) * size));
    return allocated ? memory : NULL;
}

void epsa_device_copy(epsa_run *run, double *to, int64_t to_ld, const double *from, int64_t from_ld,
                      int64_t rows, int64_t cols, cudaMemcpyKind direction) {
    const int64_t piece = (int64_t)1 << 24;
    /* A strided copy's pitch is limited, so very long columns go one by one. */
    int64_t width = epsa_max_int(to_ld, from_ld) > piece ? 1 : piece / epsa_max_int(rows, 1);
    size_t bytes = (size_t)rows * sizeof(double);
    for (int64_t j = 0; j < cols && rows > 0 && epsa_ok(run); j += width) {
        int64_t count = epsa_min_int(width, cols - j);
        epsa_device_check(
            run, count == 1 ? cudaMemcpy(to + j * to_ld, from + j * from_ld, bytes, direction)
                            : cudaMemcpy2D(to + j * to_ld, (size_t)to_ld * sizeof(double),
                                           from + j * from_ld, (size_t)from_ld * sizeof(double),
                                           bytes, (size_t)count, direction));
        epsa_tick(run, rows * count + 10000);
    }
}
