#define SOLVER_NAME epsa_exact_in_double
#include "exact/number_double.inc"
#include "exact/solver.inc"
