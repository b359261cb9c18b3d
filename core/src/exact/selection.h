#ifndef EPSA_SELECTION_H
#define EPSA_SELECTION_H

#include <stdint.h>

/* The value that has `rank` larger ones. Reorders them. */
double epsa_select_from_top(double *values, int64_t count, int64_t rank);

/* The t for which as many of `values` lie above t as `above` says, as near 0 as can be.
 * Reorders them. */
double epsa_balancing_level(double *values, int64_t count, int64_t above);

#endif
