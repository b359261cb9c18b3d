#define SOLVER_NAME epsa_exact_in_2176_bits
#define LIMBS 34
#include "exact/number/wide.inc"

#include "exact/generic/solver.inc"
