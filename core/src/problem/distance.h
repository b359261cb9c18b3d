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
EPSA_INLINE bool epsa_rounds_to_radius(const epsa_points *points, double radius, epsa_point a,
                                       epsa_point b) {
    double total = 0;
    for (int64_t k = 0; k < points->dim; k++) {
        total = epsa_add_gap(points->metric, total,
                             epsa_least_gap(a.at[k * a.stride], b.at[k * b.stride]));
    }
    return epsa_close_total(points->metric, total) <= radius * epsa_rounding_factor(points->dim);
}

/* No allowed pair of a point costs more than this, if its coordinates' magnitudes sum to `size`. */
EPSA_INLINE double epsa_outer_radius(const epsa_points *points, double radius, double size) {
    bool squared = points->metric == EPSA_SQUARED;
    double length = (squared ? sqrt(radius) : radius) + 4 * DBL_EPSILON * size;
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

/* Whether a pair may be forbidden by more than its blocks and the one radius. */
EPSA_INLINE bool epsa_has_limits(const epsa_points *points) {
    return points->caliper_count > 0 || points->x_radius || points->y_radius;
}

/* Whether by more than its blocks. */
EPSA_INLINE bool epsa_is_bounded(const epsa_points *points) {
    return points->radius < (double)INFINITY || epsa_has_limits(points);
}

/* The rows or the columns. */
typedef struct epsa_point_set {
    const double *at; /* coordinate after coordinate */
    int64_t count, dim;
    int64_t caliper_count;
    const double *caliper, *calipered; /* the second is column after column */
    const double *radius;              /* may be NULL */
} epsa_point_set;

EPSA_INLINE epsa_point_set epsa_set_of(const epsa_points *points, bool rows, int64_t count) {
    epsa_point_set set = {rows ? points->x : points->y,
                          count,
                          points->dim,
                          points->caliper_count,
                          points->caliper,
                          rows ? points->x_caliper : points->y_caliper,
                          rows ? points->x_radius : points->y_radius};
    return set;
}

EPSA_INLINE double epsa_radius_of(const epsa_point_set *set, int64_t k, double shared) {
    return set->radius ? epsa_min(set->radius[k], shared) : shared;
}

EPSA_INLINE bool epsa_within_caliper(double a, double b, double caliper) {
    return epsa_least_gap(a, b) <= caliper * epsa_rounding_factor(1);
}

/* Whether point k of one side may pair with point l of the other at this cost, blocks aside. */
EPSA_INLINE bool epsa_admits(const epsa_points *points, const epsa_point_set *a, int64_t k,
                             const epsa_point_set *b, int64_t l, double cost) {
    bool within = true;
    for (int64_t c = 0; c < a->caliper_count; c++) {
        within &= epsa_within_caliper(a->calipered[k + c * a->count],
                                      b->calipered[l + c * b->count], a->caliper[c]);
    }
    double radius = epsa_radius_of(a, k, epsa_radius_of(b, l, points->radius));
    epsa_point first = {a->at + k, a->count};
    epsa_point second = {b->at + l, b->count};
    return within && (cost <= radius || epsa_rounds_to_radius(points, radius, first, second));
}

/* Inf if the pair is forbidden. The first heeds only the one radius. */
EPSA_INLINE double epsa_cost_between(const epsa_points *points, epsa_point a, epsa_point b) {
    double cost = epsa_distance(points->metric, points->dim, a.at, a.stride, b.at, b.stride);
    return cost <= points->radius || epsa_rounds_to_radius(points, points->radius, a, b)
               ? cost
               : (double)INFINITY;
}

EPSA_INLINE double epsa_point_cost(const epsa_points *points, int64_t n, int64_t m, int64_t i,
                                   int64_t j) {
    if (points->x_block && points->x_block[i] != points->y_block[j]) {
        return (double)INFINITY;
    }
    epsa_point_set rows = epsa_set_of(points, true, n);
    epsa_point_set cols = epsa_set_of(points, false, m);
    double cost = epsa_distance(points->metric, points->dim, points->x + i, n, points->y + j, m);
    return epsa_admits(points, &rows, i, &cols, j, cost) ? cost : (double)INFINITY;
}

#endif
