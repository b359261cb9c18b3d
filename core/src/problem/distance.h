/* The cost of a pair of points. Every solver gets it from here, so all agree to the last bit on
 * which side of the radius it lies. */
#ifndef EPSA_DISTANCE_H
#define EPSA_DISTANCE_H

#include <stdbool.h>

#include "epsassign.h"
#include "runtime/arithmetic.h"

EPSA_INLINE bool epsa_is_points(const epsa_problem *problem) {
    return problem->points && !problem->col_start && !problem->values;
}

/* The points that a problem's pairs were listed from. */
EPSA_INLINE epsa_problem epsa_unlisted(const epsa_problem *listed) {
    epsa_problem whole = *listed;
    whole.values = NULL;
    whole.col_start = NULL;
    return whole;
}

/* A cost is the closed total of one term for each coordinate, added in order. */
EPSA_INLINE double epsa_add_gap(epsa_metric metric, double total, double gap) {
#ifdef __CUDA_ARCH__
    /* nvcc would fuse the square with the sum, and round once where the host rounds twice. */
    return total + (metric == EPSA_MANHATTAN ? fabs(gap) : __dmul_rn(gap, gap));
#else
    return total + (metric == EPSA_MANHATTAN ? fabs(gap) : gap * gap);
#endif
}
EPSA_INLINE double epsa_close_total(epsa_metric metric, double total) {
    return metric == EPSA_EUCLIDEAN ? sqrt(total) : total;
}

EPSA_INLINE double epsa_distance(epsa_metric metric, int64_t dim, const double *a, int64_t a_stride,
                                 const double *b, int64_t b_stride) {
    double total = 0;
    for (int64_t k = 0; k < dim; k++) {
        total = epsa_add_gap(metric, total, a[k * a_stride] - b[k * b_stride]);
    }
    return epsa_close_total(metric, total);
}

/* Inf if the pair is forbidden. */
EPSA_INLINE double epsa_point_cost(const epsa_points *points, int64_t n, int64_t m, int64_t i,
                                   int64_t j) {
    double cost = epsa_distance(points->metric, points->dim, points->x + i, n, points->y + j, m);
    bool apart = points->x_block && points->x_block[i] != points->y_block[j];
    return apart || cost > points->radius ? (double)INFINITY : cost;
}

#endif
