#include "runtime/strategy.h"

#define ROW(constant, name, reason) {name, reason},
static const struct { const char *name, *reason; } table[] = {EPSA_STRATEGIES(ROW)};
_Static_assert(EPSA_STRATEGY_COUNT <= 64, "a set of strategies is one word");

const char *epsa_strategy_name(epsa_strategy strategy) { return table[strategy].name; }
const char *epsa_strategy_reason(epsa_strategy strategy) { return table[strategy].reason; }

/* Steering travels as the data of this reader of traces, so it needs no public field. */
static void steered(const char *text, void *steering) {
    (void)text;
    (void)steering;
}

void epsa_steer(epsa_options *options, epsa_steering *steering) {
    options->trace = steered;
    options->trace_data = steering;
}

epsa_steering *epsa_steering_of(const epsa_options *options) {
    return options->trace == steered ? options->trace_data : NULL;
}
