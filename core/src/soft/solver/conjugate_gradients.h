#ifndef EPSA_CONJUGATE_GRADIENTS_H
#define EPSA_CONJUGATE_GRADIENTS_H

#include "soft/solver/scaler.h"

/* Solves S cg.solution = cg.r until no element of cg.r exceeds `tolerance`, and says whether it
 * got there. The columns must be normalised. */
EPSA_TEAM bool epsa_solve_schur(epsa_scaler *s, double tolerance, int64_t most_steps);

#endif
