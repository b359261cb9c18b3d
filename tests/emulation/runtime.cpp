/* The emulated runtime. Launches are asynchronous, as on a device. Fresh memory is NaN, the host
 * cannot touch the device's under the address sanitizer, and no host pointer may reach a kernel. */
#include <sys/mman.h>
#include <unistd.h>

#include <cstring>
#include <map>

#include "grid.h"

emulated_device emulated = {std::getenv("EMULATE_REVERSED") != nullptr};

namespace {

std::map<uintptr_t, size_t> allocations;
std::map<const void *, emulated_kernel> kernels;

bool is_on_device(uintptr_t address, size_t bytes) {
    auto next = allocations.upper_bound(address);
    return next != allocations.begin() &&
           address + bytes <= std::prev(next)->first + std::prev(next)->second;
}

template <typename T> T *as_pointer(uintptr_t address) {
    return reinterpret_cast<T *>(address); // NOLINT(performance-no-int-to-ptr)
}

/* Opens the device's memory for as long as it lives. */
struct on_device {
    on_device() {
        for (const auto &block : allocations) {
            ASAN_UNPOISON_MEMORY_REGION(as_pointer<void>(block.first), block.second);
        }
    }
    ~on_device() {
        for (const auto &block : allocations) {
            ASAN_POISON_MEMORY_REGION(as_pointer<void>(block.first), block.second);
        }
    }
};

void run_for(int64_t steps) {
    if (grid_is_running()) {
        on_device access;
        while (grid_is_running() && steps-- > 0) {
            advance_grid();
        }
    }
}

/* Heap and stack lie high in the address space, where no count and no ordinary double does. */
void refuse_host_pointers(const void *data, size_t bytes) {
    for (size_t at = 0; at + sizeof(uintptr_t) <= bytes; at += sizeof(uintptr_t)) {
        uintptr_t word = 0;
        std::memcpy(&word, static_cast<const char *>(data) + at, sizeof word);
        unsigned char resident = 0;
        /* A small low half is an enum beside padding. */
        require(word >> 44 < 5 || word >> 47 || (uint32_t)word < 256 || is_on_device(word, 0) ||
                    mincore(as_pointer<void>(word - word % (uintptr_t)getpagesize()), 1,
                            &resident) != 0,
                "a pointer to the host's memory was sent to the device");
    }
}

cudaError_t copy(void *to, size_t to_pitch, const void *from, size_t from_pitch, size_t width,
                 size_t height, cudaMemcpyKind kind) {
    bool up = kind == cudaMemcpyHostToDevice;
    require(width <= to_pitch && width <= from_pitch, "a copy is wider than its pitch");
    require(is_on_device((uintptr_t)to, to_pitch * (height - 1) + width) == up &&
                is_on_device((uintptr_t)from, from_pitch * (height - 1) + width) != up,
            "a copy goes the wrong way, or out of bounds");
    on_device access;
    for (size_t k = 0; k < height; k++) {
        const char *line = static_cast<const char *>(from) + k * from_pitch;
        refuse_host_pointers(line, up ? width : 0);
        std::memcpy(static_cast<char *>(to) + k * to_pitch, line, width);
    }
    emulated.copies++;
    (up ? emulated.bytes_up : emulated.bytes_down) += (int64_t)(width * height);
    return cudaSuccess;
}

} // namespace

void emulated_register(const void *address, const emulated_kernel &kernel) {
    kernels[address] = kernel;
}

cudaError_t cudaLaunchKernel(const void *kernel, dim3 grid, dim3 block, void **arguments,
                             size_t shared_bytes, cudaStream_t stream) {
    require(kernels.count(kernel) == 1 && !stream, "no such kernel, or not on the default stream");
    size_t argument_bytes = kernels[kernel].argument_bytes;
    if (emulated.launch_error) {
        return static_cast<cudaError_t>(emulated.launch_error);
    }
    if (grid.x == 0 || grid.x > INT32_MAX || block.x == 0 || block.x > most_block_threads ||
        shared_bytes > most_shared_bytes || argument_bytes > 4096) {
        return cudaErrorInvalidConfiguration;
    }
    refuse_host_pointers(arguments[0], argument_bytes);
    run_for(INT64_MAX);
    emulated.launches++;
    start_grid(kernels[kernel].bind(arguments[0]), grid, block, shared_bytes);
    return cudaSuccess;
}

cudaError_t cudaGetDeviceCount(int *count) {
    *count = !emulated.no_driver && !emulated.no_device;
    return emulated.no_driver ? cudaErrorInsufficientDriver
                              : (*count ? cudaSuccess : cudaErrorNoDevice);
}

cudaError_t cudaGetDeviceProperties(cudaDeviceProp *properties, int device) {
    (void)std::snprintf(properties->name, sizeof properties->name, "Host emulation %d", device);
    return cudaSuccess;
}

cudaError_t cudaGetLastError() { return cudaSuccess; }

const char *cudaGetErrorName(cudaError_t error) { return error ? "emulated error" : "no error"; }

cudaError_t cudaMalloc(void **memory, size_t bytes) {
    emulated.bytes_allocated += (int64_t)bytes;
    if (++emulated.allocations == emulated.failing_allocation) {
        return cudaErrorMemoryAllocation;
    }
    *memory = std::memset(new char[bytes], 0xff, bytes);
    ASAN_POISON_MEMORY_REGION(*memory, bytes);
    allocations[(uintptr_t)*memory] = bytes;
    emulated.live_allocations++;
    return cudaSuccess;
}

cudaError_t cudaFree(void *memory) {
    if (memory) {
        run_for(INT64_MAX);
        require(allocations.erase((uintptr_t)memory) == 1, "what is freed was never allocated");
        delete[] static_cast<char *>(memory);
        emulated.live_allocations--;
    }
    return cudaSuccess;
}

cudaError_t cudaMemcpy2D(void *to, size_t to_pitch, const void *from, size_t from_pitch,
                         size_t width, size_t height, cudaMemcpyKind kind) {
    run_for(INT64_MAX);
    return copy(to, to_pitch, from, from_pitch, width, height, kind);
}

cudaError_t cudaMemcpy(void *to, const void *from, size_t bytes, cudaMemcpyKind kind) {
    return cudaMemcpy2D(to, bytes, from, bytes, bytes, 1, kind);
}

/* The default stream is null. Any other is non-blocking, and has nothing to wait for. */
cudaError_t cudaMemcpyAsync(void *to, const void *from, size_t bytes, cudaMemcpyKind kind,
                            cudaStream_t stream) {
    cudaStreamSynchronize(stream);
    return copy(to, bytes, from, bytes, bytes, 1, kind);
}

cudaError_t cudaStreamCreateWithFlags(cudaStream_t *stream, unsigned flags) {
    *stream = flags == cudaStreamNonBlocking ? reinterpret_cast<cudaStream_t>(&emulated) : nullptr;
    return cudaSuccess;
}

cudaError_t cudaStreamQuery(cudaStream_t stream) {
    run_for(stream ? 0 : 2000);
    return !stream && grid_is_running() ? cudaErrorNotReady : cudaSuccess;
}

cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
    run_for(stream ? 0 : INT64_MAX);
    return cudaSuccess;
}

cudaError_t cudaStreamDestroy(cudaStream_t /*stream*/) { return cudaSuccess; }
