/* A sum of doubles that is rounded only once, at the end, so that huge terms can cancel and no
 * partial sum overflows. It needs no type wider than double, which some systems lack. */
#ifndef EPSA_EXACT_SUM_H
#define EPSA_EXACT_SUM_H

#include <stdint.h>

/* 2098 bits span the doubles, and the rest take carries. Start it as {0}. */
enum { EPSA_SUM_DIGITS = 68 };
typedef struct epsa_exact_sum {
    int64_t digit[EPSA_SUM_DIGITS]; /* in base 2^32, from 2^-1074 up, with carries put off */
    int64_t terms;
    double not_finite;
} epsa_exact_sum;

void epsa_add_exactly(epsa_exact_sum *sum, double term);
double epsa_rounded_sum(const epsa_exact_sum *sum);

#endif
