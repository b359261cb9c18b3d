/* One distance on the device, whose PTX is then read. */
#include <cuda_runtime.h>

#include "problem/distance.h"

__global__ void one_cost(epsa_points points, double *cost) {
    *cost = epsa_distance(points.metric, points.dim, points.x, 1, points.y, 1);
}
