#include "structure/twins.h"

#include <string.h>

#include "runtime/memory.h"
#include "runtime/random.h"
#include "runtime/strategy.h"

/* Twins are merged if a class has so many on average. A line's class is guessed from a few cells.
 * Both by trial. */
enum { LEAST_TWINS = 6, TWIN_PROBES = 16 };

/* Lines are compared at the `probes`, or with `whole` in every cell. */
typedef struct {
    epsa_side side;
    const int32_t *probes;
    int64_t probe_count;
    bool whole;
} comparison;

static uint64_t mix(uint64_t hash, double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return (hash ^ bits ^ bits >> 32) * 0x9e3779b97f4a7c15U;
}

static uint64_t hash_of(const comparison *c, int64_t k) {
    epsa_line line = epsa_side_line(&c->side, k);
    uint64_t hash = mix(0, epsa_side_edit(&c->side, k));
    for (int64_t at = 0; at < c->probe_count; at++) {
        hash = mix(hash >> 7 | hash << 57, epsa_line_value(line, c->probes[at]));
    }
    return hash;
}

static bool are_twins(const comparison *c, int64_t k, int64_t l) {
    epsa_line a = epsa_side_line(&c->side, k);
    epsa_line b = epsa_side_line(&c->side, l);
    bool same = epsa_side_edit(&c->side, k) == epsa_side_edit(&c->side, l);
    for (int64_t at = 0; same && at < c->probe_count; at++) {
        same = epsa_line_value(a, c->probes[at]) == epsa_line_value(b, c->probes[at]);
    }
    return same && (!c->whole || memcmp(a.values, b.values, (size_t)a.count * sizeof(double)) == 0);
}

/* By open addressing in `slots`, which has a place for each element. */
static bool classify(epsa_run *run, const comparison *c, int32_t *slots, epsa_classes *classes) {
    int64_t count = c->side.cells.m;
    memset(slots, -1, (size_t)count * sizeof *slots);
    /* A proof that finds far more classes than the glance did will not end well. */
    int64_t most = epsa_min_int(count / epsa_scaled(run, LEAST_TWINS),
                                c->whole ? 4 * (classes->count + TWIN_PROBES) : count);
    classes->count = 0;
    for (int32_t k = 0; k < count && classes->count <= most; k++) {
        int64_t at = (int64_t)((hash_of(c, k) >> 32) * (uint64_t)count >> 32);
        while (epsa_tick(run, c->whole ? c->side.cells.n : c->probe_count) && slots[at] >= 0 &&
               !are_twins(c, k, classes->first[slots[at]])) {
            at = (at + 1) % count;
        }
        if (!epsa_ok(run)) {
            return false;
        }
        if (slots[at] < 0) {
            classes->first[classes->count] = k;
            slots[at] = (int32_t)classes->count++;
        }
        classes->of[k] = slots[at];
    }
    return classes->count <= most;
}

bool epsa_find_twins(epsa_run *run, const epsa_problem *problem, epsa_classes *rows,
                     epsa_classes *cols) {
    int64_t n = problem->n;
    int64_t m = problem->m;
    int32_t *space = EPSA_NEW(run, int32_t, 3 * (n + m));
    if (!space) {
        return false;
    }
    *rows = (epsa_classes){0, space, space + n};
    *cols = (epsa_classes){0, space + 2 * n, space + 2 * n + m};
    int32_t probes[TWIN_PROBES];
    uint64_t seed = 1;
    for (int at = 0; at < TWIN_PROBES; at++) {
        probes[at] = (int32_t)((at * n + epsa_random_below(&seed, n)) / TWIN_PROBES);
    }
    /* First the glance, then the proof. Rows that agree on one column of each class agree on all.
     */
    bool few = true;
    for (int whole = 0; whole < 2 && few; whole++) {
        few = classify(run, &(comparison){epsa_column_side(problem), probes, TWIN_PROBES, whole},
                       space + 2 * (n + m), cols) &&
              classify(run, &(comparison){epsa_row_edits(problem), cols->first, cols->count, false},
                       space + 2 * (n + m), rows);
    }
    return few;
}
