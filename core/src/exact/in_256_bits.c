#define SOLVER_NAME epsa_exact_in_256_bits
#define LIMBS 4
#include "exact/number_wide.inc"
#include "exact/solver.inc"
