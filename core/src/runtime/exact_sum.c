/* Kulisch's accumulator. */
#include "runtime/exact_sum.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

static const int64_t base = (int64_t)1 << 32;

/* Leaves every digit but the last from 0 to base - 1. */
static void carry(int64_t *digit) {
    for (int k = 0; k + 1 < EPSA_SUM_DIGITS; k++) {
        int64_t low = digit[k] & (base - 1);
        digit[k + 1] += (digit[k] - low) / base;
        digit[k] = low;
    }
}

void epsa_add_exactly(epsa_exact_sum *sum, double term) {
    uint64_t bits = 0;
    memcpy(&bits, &term, sizeof bits);
    int biased = (int)(bits >> 52 & 0x7ff);
    if (biased == 0x7ff) {
        sum->not_finite += term;
        return;
    }
    uint64_t significand = (bits & (((uint64_t)1 << 52) - 1)) | (uint64_t)(biased > 0) << 52;
    int place = biased > 0 ? biased - 1 : 0;
    int64_t sign = bits >> 63 ? -1 : 1;
    int64_t *digit = sum->digit + place / 32;
    uint64_t upper = significand >> (32 - place % 32);
    digit[0] += sign * (int64_t)(significand << place % 32 & 0xffffffffU);
    digit[1] += sign * (int64_t)(upper & 0xffffffffU);
    digit[2] += sign * (int64_t)(upper >> 32);
    if (++sum->terms % (1 << 30) == 0) {
        carry(sum->digit);
    }
}

double epsa_rounded_sum(const epsa_exact_sum *sum) {
    if (sum->not_finite != 0) {
        return sum->not_finite;
    }
    int64_t digit[EPSA_SUM_DIGITS];
    memcpy(digit, sum->digit, sizeof digit);
    carry(digit);
    bool negative = digit[EPSA_SUM_DIGITS - 1] < 0;
    if (negative) {
        for (int k = 0; k < EPSA_SUM_DIGITS; k++) {
            digit[k] = -digit[k];
        }
        carry(digit);
    }
    int top = EPSA_SUM_DIGITS - 1;
    while (top > 2 && digit[top] == 0) {
        top--;
    }
    /* The leading 64 bits, of which the last also stands for all below it. */
    int spare = digit[top] == 0 ? 32 : __builtin_clz((uint32_t)digit[top]);
    uint64_t leading = ((uint64_t)digit[top] << 32 | (uint64_t)digit[top - 1]) << spare |
                       (uint64_t)digit[top - 2] >> (32 - spare);
    leading |= (uint32_t)((uint64_t)digit[top - 2] << spare) != 0;
    for (int k = 0; k < top - 2; k++) {
        leading |= digit[k] != 0;
    }
    double size = ldexp((double)leading, 32 * (top - 1) - spare - 1074);
    return negative ? -size : size;
}
