#define SOLVER_NAME epsa_exact_in_1280_bits
#define LIMBS 20
#include "exact/number_wide.inc"
#include "exact/solver.inc"
