#define SOLVER_NAME epsa_exact_in_256_bits
#define LIMBS 4
#include "exact/number/wide.inc"

#include "exact/generic/solver.inc"
