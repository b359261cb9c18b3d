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

/* Checks x [n x dim] and y [m x dim], and changes them so that epsa_core_metric gives the cost. */
epsa_status epsa_prepare_coordinates(int64_t n, int64_t m, int64_t dim, double *x, double *y,
                                     double choice, const epsa_options *options, epsa_error *error);

#endif
