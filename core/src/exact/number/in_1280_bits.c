#define SOLVER_NAME epsa_exact_in_1280_bits
#define LIMBS 20
#include "exact/number/wide.inc"

#include "exact/generic/solver.inc"
