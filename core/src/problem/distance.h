/* The cost of a pair of points. Every solver gets it from here, so all agree to the last bit on
 * which side of the radius it lies. */
#ifndef EPSA_DISTANCE_H
#define EPSA_DISTANCE_H

#include <stdbool.h>

#include <float.h>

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
#elif defined(__FMA__) || defined(__ARM_FEATURE_FMA)
    /* So may a compiler that has the instruction, unless something stands between the two. */
    return total + (metric == EPSA_MANHATTAN ? fabs(gap) : epsa_max(gap * gap, 0));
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

/* The least that the gap can have been before its two ends were rounded. */
EPSA_INLINE double epsa_least_gap(double a, double b) {
    return epsa_max(fabs(a - b) - DBL_EPSILON * (fabs(a) + fabs(b)), 0);
}

/* More than the rounding of a radius, and of a cost with so many terms, can multiply them by. */
EPSA_INLINE double epsa_rounding_factor(int64_t dim) { return 1 + (double)(dim + 2) * DBL_EPSILON; }

typedef struct epsa_point {
    const double *at;
    int64_t stride; /* from one coordinate to the next */
} epsa_point;

/* For a pair that costs more than the radius: whether rounding alone may be the cause, as it is for
 * 0.1 and 0.4 at 0.3. */
EPSA_INLINE bool epsa_rounds_to_radius(const epsa_points *points, epsa_point a, epsa_point b) {
    double total = 0;
    for (int64_t k = 0; k < points->dim; k++) {
        total = epsa_add_gap(points->metric, total,
                             epsa_least_gap(a.at[k * a.stride], b.at[k * b.stride]));
    }
    return epsa_close_total(points->metric, total) <=
           points->radius * epsa_rounding_factor(points->dim);
}

/* No allowed pair of a point costs more than this, if its coordinates' magnitudes sum to `size`. */
EPSA_INLINE double epsa_outer_radius(const epsa_points *points, double size) {
    bool squared = points->metric == EPSA_SQUARED;
    double length = (squared ? sqrt(points->radius) : points->radius) + 4 * DBL_EPSILON * size;
    length *= epsa_rounding_factor(4 * points->dim + 16);
    return (squared ? length * length : length) + DBL_MIN;
}

EPSA_INLINE double epsa_size_of(epsa_point a, int64_t dim) {
    double size = 0;
    for (int64_t k = 0; k < dim; k++) {
        size += fabs(a.at[k * a.stride]);
    }
    return size;
}

/* Inf if the pair is forbidden. The first leaves blocks aside. */
EPSA_INLINE double epsa_cost_between(const epsa_points *points, epsa_point a, epsa_point b) {
    double cost = epsa_distance(points->metric, points->dim, a.at, a.stride, b.at, b.stride);
    return cost <= points->radius || epsa_rounds_to_radius(points, a, b) ? cost : (double)INFINITY;
}

EPSA_INLINE double epsa_point_cost(const epsa_points *points, int64_t n, int64_t m, int64_t i,
                                   int64_t j) {
    epsa_point row = {points->x + i, n};
    epsa_point col = {points->y + j, m};
    bool apart = points->x_block && points->x_block[i] != points->y_block[j];
    return apart ? (double)INFINITY : epsa_cost_between(points, row, col);
}

#endif
