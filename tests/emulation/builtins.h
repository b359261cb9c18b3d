/* What nvcc declares by itself, so that a C++ compiler can check the .cu files against the real
 * cuda_runtime.h. */
#include <cuda_runtime.h>

// NOLINTBEGIN(bugprone-reserved-identifier): CUDA's own names
#undef __noinline__
#define __noinline__
#define __launch_bounds__(...)
extern const dim3 threadIdx, blockIdx, blockDim, gridDim;
void __syncthreads();
int __syncthreads_and(int vote);
double __shfl_xor_sync(unsigned lanes, double value, int distance);
double __ldg(const double *cell);
// NOLINTEND(bugprone-reserved-identifier)
