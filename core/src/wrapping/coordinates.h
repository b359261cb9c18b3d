/* Two more metrics, as changes of coordinates. */
#ifndef EPSA_COORDINATES_H
#define EPSA_COORDINATES_H

#include "epsassign.h"

/* The choices of the setting `metric`, after those of epsa_metric. */
enum { EPSA_COSINE = EPSA_MANHATTAN + 1, EPSA_MAHALANOBIS };

static inline epsa_metric epsa_core_metric(double choice) {
    return choice == EPSA_COSINE
               ? EPSA_SQUARED
               : (choice == EPSA_MAHALANOBIS ? EPSA_EUCLIDEAN : (epsa_metric)choice);
}

typedef struct epsa_coordinates {
    int64_t n, m, dim;
    double *x, *y;            /* [n x dim], [m x dim] */
    double choice;            /* of the metric */
    const double *covariance; /* [dim x dim], or NULL for the pooled one */
    /* What the change was: under "mahalanobis" the matrix [dim x dim] that multiplies each point as
     * a row, and under "cosine" the length of each point [n + m]. */
    double *change;
} epsa_coordinates;

static inline int64_t epsa_change_length(const epsa_coordinates *at) {
    return at->choice == EPSA_COSINE ? at->n + at->m
                                     : (at->choice == EPSA_MAHALANOBIS) * at->dim * at->dim;
}

/* Checks x and y, and changes them so that epsa_core_metric gives the cost. */
epsa_status epsa_prepare_coordinates(const epsa_coordinates *at, const epsa_options *options,
                                     epsa_error *error);

/* Turns a gradient by the changed coordinates into one by those that were given, in place. A
 * covariance is held fixed. */
void epsa_undo_change(const epsa_problem *points, double choice, const double *change,
                      epsa_point_gradient *gradient);

#endif
