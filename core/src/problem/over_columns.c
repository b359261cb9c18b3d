#include "problem/over_columns.h"

#include "runtime/strategy.h"
#include "runtime/threads.h"

/* Waking a thread for less than this costs more than it saves. */
static const int64_t cells_per_slot = 30000;
static const int64_t cells_per_round = (int64_t)1 << 23;

int epsa_slots_for(const epsa_run *run, const epsa_problem *cells) {
    int64_t worthwhile =
        epsa_min_int(epsa_pair_count(cells) / epsa_scaled(run, cells_per_slot), cells->m / 4);
    return (int)epsa_max_int(1, epsa_min_int(run->options.threads, worthwhile));
}

void epsa_over_columns(epsa_run *run, const epsa_problem *cells, epsa_column_task task,
                       void *context) {
    int slots = epsa_slots_for(run, cells);
    int64_t work = epsa_pair_count(cells) + cells->m;
    if (slots == 1 && work < cells_per_round && epsa_tick(run, work)) {
        task(context, 0, 0, cells->m);
        return;
    }
    int64_t rounds = 1 + work / cells_per_round;
    int64_t per_round = 1 + (cells->m - 1) / rounds;
    for (int64_t first = 0; first < cells->m && epsa_ok(run); first += per_round) {
        epsa_in_slots(task, context, slots, first, epsa_min_int(per_round, cells->m - first));
        epsa_tick(run, work / rounds);
    }
}
