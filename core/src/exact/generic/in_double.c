#define SOLVER_NAME epsa_exact_in_double
#include "exact/generic/number_double.inc"
#include "exact/generic/solver.inc"
