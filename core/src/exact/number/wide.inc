/* Numbers as multiples of 2^grid, in two's complement over LIMBS words, lowest first.
 * Their sums are exact, and the caller leaves room so that none overflows. */
#include <string.h>

#include "exact/job.h"

#define NUMBER_IS_DOUBLE 0
typedef struct {
    uint64_t limb[LIMBS];
} number;

static inline number zero(void) { return (number){{0}}; }
static inline number highest(void) { return (number){{[LIMBS - 1] = (uint64_t)1 << 62}}; }
static inline number lowest(void) { return (number){{[LIMBS - 1] = (uint64_t)3 << 62}}; }

static inline number add_limbs(const uint64_t *a, const uint64_t *b) {
    number sum;
    bool carry = false;
    for (int k = 0; k < LIMBS; k++) {
        uint64_t part = 0;
        bool wrapped = __builtin_add_overflow(a[k], b[k], &part);
        carry = __builtin_add_overflow(part, (uint64_t)carry, &sum.limb[k]) || wrapped;
    }
    return sum;
}

static inline number subtract_limbs(const uint64_t *a, const uint64_t *b) {
    number difference;
    bool borrow = false;
    for (int k = 0; k < LIMBS; k++) {
        uint64_t part = 0;
        bool wrapped = __builtin_sub_overflow(a[k], b[k], &part);
        borrow = __builtin_sub_overflow(part, (uint64_t)borrow, &difference.limb[k]) || wrapped;
    }
    return difference;
}

static inline bool less_limbs(const uint64_t *a, const uint64_t *b) {
    int k = LIMBS - 1;
    while (k > 0 && a[k] == b[k]) {
        k--;
    }
    return k == LIMBS - 1 ? (int64_t)a[k] < (int64_t)b[k] : a[k] < b[k];
}

BY_VALUE number add(number a, number b) { return add_limbs(a.limb, b.limb); }
BY_VALUE number subtract(number a, number b) { return subtract_limbs(a.limb, b.limb); }
BY_VALUE bool less(number a, number b) { return less_limbs(a.limb, b.limb); }

/* `value` is finite and on the grid. */
static inline number number_of(double value, int grid) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    int biased = (int)(bits >> 52 & 0x7ff);
    uint64_t digits = (bits & (((uint64_t)1 << 52) - 1)) | (uint64_t)(biased > 0) << 52;
    int shift = (biased > 0 ? biased : 1) - 1075 - grid;
    if (shift < 0) {
        digits = shift > -64 ? digits >> -shift : 0;
        shift = 0;
    }
    number a = zero();
    a.limb[shift / 64] = digits << shift % 64;
    if (shift % 64 > 11) {
        a.limb[shift / 64 + 1] = digits >> (64 - shift % 64);
    }
    return value < 0 ? subtract(zero(), a) : a;
}

BY_VALUE double approximate(number a, int grid) {
    bool negative = less(a, zero());
    a = negative ? subtract(zero(), a) : a;
    int k = LIMBS - 1;
    while (k > 1 && a.limb[k] == 0) {
        k--;
    }
    double leading = (double)a.limb[k] * 0x1p64 + (double)a.limb[k - 1];
    double size = ldexp(leading, grid + 64 * (k - 1));
    return negative ? -size : size;
}
