/* Lets the benchmarks reach the core's private table of strategies. */
#include "runtime/strategy.h"

/* NULL beyond the last. */
const char *bench_strategy_name(int strategy) {
    return strategy < EPSA_STRATEGY_COUNT ? epsa_strategy_name(strategy) : NULL;
}

void bench_steer(epsa_options *options, epsa_steering *steering) { epsa_steer(options, steering); }
