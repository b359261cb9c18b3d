/* SplitMix64 (Steele, Lea and Flood): integer arithmetic, so the same stream on every machine. */
#ifndef EPSA_RANDOM_H
#define EPSA_RANDOM_H

#include <stdint.h>

static inline uint64_t epsa_random_bits(uint64_t *state) {
    uint64_t z = *state += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

/* Strictly between 0 and 1, and still exact after adding 1. */
static inline double epsa_random_unit(uint64_t *state) {
    return ((double)(int64_t)(epsa_random_bits(state) >> 13) + 0.5) * 0x1p-51;
}

/* From 0 to count - 1, for a count below 2^32. */
static inline int64_t epsa_random_below(uint64_t *state, int64_t count) {
    return (int64_t)(((epsa_random_bits(state) >> 32) * (uint64_t)count) >> 32);
}

/* Not random, but evenly spread over 32 bits as k counts up, by Fibonacci hashing. */
static inline uint32_t epsa_scattered(int64_t k) { return (uint32_t)k * 2654435769U; }

#endif
