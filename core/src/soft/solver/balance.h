#ifndef EPSA_BALANCE_H
#define EPSA_BALANCE_H

#include "soft/solver/scaler.h"

/* The t of balance.c. */
EPSA_INLINE double epsa_balancing_factor(double deleted, double inserted, double surplus) {
    double p = deleted + EPSA_NEGLIGIBLE_MASS;
    double q = inserted + EPSA_NEGLIGIBLE_MASS;
    double root = sqrt(surplus * surplus + 4 * p * q);
    return surplus >= 0 ? (surplus + root) / (2 * p) : 2 * q / (root - surplus);
}

/* Adjusts ky, for the rows to be normalised next. */
EPSA_TEAM void epsa_balance(epsa_scaler *s);

#endif
