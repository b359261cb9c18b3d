#ifndef EPSA_ITERATE_H
#define EPSA_ITERATE_H

#include "soft/solver/scaler.h"

typedef enum epsa_ending {
    EPSA_CONVERGED,
    EPSA_DRIFTED, /* the scalings have left the range in which K serves */
    EPSA_STALLED, /* at the level of rounding */
    EPSA_STOPPED  /* by the limit on iterations, or by a failure */
} epsa_ending;

/* Improves x on the current K, and leaves the columns normalised. */
EPSA_TEAM epsa_ending epsa_iterate(epsa_scaler *s, double tol, int64_t last_iteration);

#endif
