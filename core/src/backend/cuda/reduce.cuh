/* Reductions over a block of whole warps. Their order is fixed, so results repeat exactly. */
#ifndef EPSA_REDUCE_CUH
#define EPSA_REDUCE_CUH

#include "backend/cuda/device.cuh"

enum { WARP = 32, MOST_THREADS = 512, REDUCTION_DOUBLES = MOST_THREADS / WARP };

/* Its first REDUCTION_DOUBLES belong to block_reduce. */
extern __shared__ double shared_memory[];

static __device__ inline double neutral(bool least) { return least ? (double)INFINITY : 0; }

static __device__ inline double merge(double a, double b, bool least) {
    return least ? epsa_min(a, b) : a + b;
}

/* Gives every thread the sum or the least of their values, which must not be NaN for the least.
 * It is a barrier too. */
static __device__ inline double block_reduce(double value, bool least) {
    for (int distance = WARP / 2; distance > 0; distance /= 2) {
        value = merge(value, __shfl_xor_sync(0xffffffffU, value, distance), least);
    }
    if (threadIdx.x % WARP == 0) {
        shared_memory[threadIdx.x / WARP] = value;
    }
    __syncthreads();
    value = shared_memory[0];
    for (unsigned warp = 1; warp < blockDim.x / WARP; warp++) {
        value = merge(value, shared_memory[warp], least);
    }
    __syncthreads();
    return value;
}

#endif
