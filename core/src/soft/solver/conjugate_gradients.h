#ifndef EPSA_CONJUGATE_GRADIENTS_H
#define EPSA_CONJUGATE_GRADIENTS_H

#include "soft/solver/scaler.h"

/* Solves (diag(row sums + damping) - X X') step = remainder, until no element of what remains
 * exceeds `tolerance`. Says whether it got there. */
EPSA_TEAM bool epsa_solve_hessian(epsa_scaler *s, double tolerance, int64_t most_steps);

#endif
