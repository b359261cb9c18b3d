/* Numbers as doubles. */
#include "exact/job.h"

#define NUMBER_IS_DOUBLE 1
typedef double number;

static inline number number_of(double value, int grid) {
    (void)grid;
    return value;
}
static inline double approximate(number a, int grid) {
    (void)grid;
    return a;
}
static inline number add(number a, number b) { return a + b; }
static inline number subtract(number a, number b) { return a - b; }
static inline bool less(number a, number b) { return a < b; }
static inline number zero(void) { return 0; }
static inline number highest(void) { return INFINITY; }
static inline number lowest(void) { return -INFINITY; }

#define SOLVER_NAME epsa_exact_in_double
#include "exact/generic/solver.inc"
