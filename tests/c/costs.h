/* Cost problems for the tests, and the certificate of an optimum. */
#ifndef TEST_COSTS_H
#define TEST_COSTS_H

#include "support.h"

/* The families of the benchmarks. The paper's are negated, so that all are minimised. */
typedef enum {
    PAPER_LOW,
    PAPER_HIGH,
    PAPER_WIDE,
    UNIFORM,
    PLANE_CHEAP,
    PLANE_DEAR,
    PRODUCT,
    DIGITS,
    FAMILY_COUNT
} family;

table family_table(family kind, int n, int m, int seed);
table negated(table t);

/* Where the pairs of a column lie: anywhere, near its own number, in its block of `each` columns,
 * or near in a hidden order. */
typedef enum { SCATTERED, BANDED, BLOCKED, SHUFFLED_BAND, PATTERN_COUNT } pattern;

/* A square sparse problem with `each` costs from 0 to 1 in a column. `each` must divide `size`. */
epsa_problem sparse_problem(pattern kind, int size, int each, double edit);

epsa_hard_fit new_hard_fit(table t);
epsa_hard_fit assign(table t, const epsa_options *options);

/* Fails unless the fit is a valid assignment whose potentials prove it the minimum. */
void assert_proved(table t, const epsa_hard_fit *fit);

#endif
