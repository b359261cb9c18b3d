#define SOLVER_NAME epsa_exact_in_256_bits
#define LIMBS 4
#include "exact/generic/number_wide.inc"
#include "exact/generic/solver.inc"
