/* Short vectors of LANES doubles. The including file defines LANES and KERNEL, and defines
 * the VECTOR_ macros below where its instruction set has something better. */
#include "backend/simd/kernels.h"

/* GCC on Windows may put a wide vector on a stack that is not aligned for it (its bug 54412), so
 * there the assembler is told to read every aligned move as an unaligned one. */
#if defined(_WIN64) && !defined(__clang__) && LANES > 2
#define UNALIGN(from, to) __asm__(".macro " from " operands:vararg\n" to " \\operands\n.endm")
UNALIGN("vmovapd", "vmovupd");
UNALIGN("vmovaps", "vmovups");
UNALIGN("vmovdqa", "vmovdqu");
UNALIGN("vmovdqa32", "vmovdqu32");
UNALIGN("vmovdqa64", "vmovdqu64");
#endif

typedef double vector __attribute__((vector_size(LANES * 8), aligned(8), may_alias));
typedef int64_t mask __attribute__((vector_size(LANES * 8), aligned(8), may_alias));

typedef uint64_t bits __attribute__((vector_size(LANES * 8)));

#define HELPER KERNEL inline __attribute__((always_inline))

HELPER vector load(const double *from) { return *(const vector *)from; }
HELPER void store(double *to, vector value) { *(vector *)to = value; }
HELPER vector splat(double value) { return value - (vector){0}; }
HELPER vector choose(mask where, vector yes, vector no) {
    return (vector)((where & (mask)yes) | (~where & (mask)no));
}

HELPER mask lane_numbers(void) {
    static const int64_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    return *(const mask *)numbers;
}

#ifndef VECTOR_MIN
HELPER unsigned less_bits_by_lane(vector a, vector b) {
    unsigned set = 0;
    for (int lane = 0; lane < LANES; lane++) {
        set |= (unsigned)(a[lane] < b[lane]) << lane;
    }
    return set;
}
#define VECTOR_MIN(a, b) choose((mask)((a) < (b)), a, b)
#define VECTOR_MAX(a, b) choose((mask)((a) > (b)), a, b)
#define VECTOR_LESS_BITS(a, b) less_bits_by_lane(a, b)
#endif

/* These two give `b` if either is NaN. */
HELPER vector lesser(vector a, vector b) { return VECTOR_MIN(a, b); }
HELPER vector greater(vector a, vector b) { return VECTOR_MAX(a, b); }

HELPER double sum_of(vector value) {
    double sum = value[0] + value[1];
    for (int lane = 2; lane < LANES; lane += 2) {
        sum += value[lane] + value[lane + 1];
    }
    return sum;
}

#ifndef VECTOR_LEAST
HELPER double least_by_lane(vector value) {
    double least = value[0];
    for (int lane = 1; lane < LANES; lane++) {
        least = epsa_min(value[lane], least);
    }
    return least;
}
#define VECTOR_LEAST(value) least_by_lane(value)
#endif

HELPER double least_of(vector value) { return VECTOR_LEAST(value); }

#ifndef VECTOR_SQRT
HELPER vector root_by_lane(vector value) {
    for (int lane = 0; lane < LANES; lane++) {
        value[lane] = sqrt(value[lane]);
    }
    return value;
}
#define VECTOR_SQRT(value) root_by_lane(value)
#endif
