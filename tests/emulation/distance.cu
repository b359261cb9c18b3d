/* One cost on the device, whose PTX is then read. */
#include <cuda_runtime.h>

#include "problem/distance.h"

__global__ void one_cost(epsa_points points, double *cost) {
    *cost = epsa_point_cost(&points, 1, 1, 0, 0);
}
