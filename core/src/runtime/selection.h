#ifndef EPSA_SELECTION_H
#define EPSA_SELECTION_H

#include <stdint.h>

/* The value that has `rank` larger ones. Reorders them. */
double epsa_select_from_top(double *values, int64_t count, int64_t rank);

/* Reorders `keys`, and `id` with them, so that none of the first `front` is above a later one. */
void epsa_partition(double *keys, int32_t *id, int64_t count, int64_t front);

/* The t for which as many of `values` lie above t as `above` says, as near 0 as can be.
 * Reorders them. */
double epsa_balancing_level(double *values, int64_t count, int64_t above);

#endif
