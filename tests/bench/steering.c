/* Lets the benchmarks reach the core's private table of strategies. */
#include "runtime/strategy.h"

/* NULL beyond the last. */
const char *bench_strategy_name(int strategy) {
    return strategy < EPSA_STRATEGY_COUNT ? epsa_strategy_name(strategy) : NULL;
}

void bench_steer(epsa_options *options, epsa_steering *steering) { epsa_steer(options, steering); }

double bench_plain_loop(int threads);

/* Arithmetic alone, evenly split: the most that a second thread can gain just now. */
double bench_plain_loop(int threads) {
    double total = 0;
#pragma omp parallel for num_threads(threads) reduction(+ : total)
    for (int k = 0; k < 20000000; k++) {
        total += sqrt(k);
    }
    return total + threads;
}
