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

epsa_hard_fit new_hard_fit(table t);
epsa_hard_fit assign(table t, const epsa_options *options);

/* Fails unless the fit is a valid assignment whose potentials prove it the minimum. */
void assert_proved(table t, const epsa_hard_fit *fit);

#endif
