/* A line is described by its costs for a few fixed partners, less their mean. The lines are halved
 * again and again along the direction between two that lie far apart, as in FastMap (Faloutsos and
 * Lin 1995), until each part is to have one member in the sample. So every region gets its share,
 * where a random sample would be off by the root of it. */
#include "exact/likeness.h"

#include "exact/tuning.h"
#include "runtime/memory.h"
#include "runtime/random.h"
#include "runtime/selection.h"

enum { FEATURES = EPSA_LIKENESS_FEATURES };

typedef struct {
    double feature[FEATURES];
} likeness;

typedef struct {
    epsa_run *run;
    const likeness *lines;
    double *keys, *scratch;
    unsigned char *chosen;
} sampler;

/* A forbidden pair counts as the dearest that its partner has. */
static void describe_lines(const epsa_side *side, double sign, likeness *lines) {
    int64_t count = side->cells.m;
    uint64_t seed = 1;
    for (int f = 0; f < FEATURES; f++) {
        int64_t partner =
            epsa_min_int((f * side->cells.n + epsa_random_below(&seed, side->cells.n)) / FEATURES,
                         side->cells.n - 1);
        double dearest = -EPSA_SAFE_MAGNITUDE;
        for (int64_t k = 0; k < count; k++) {
            double cost = lines[k].feature[f] =
                sign * epsa_line_value(epsa_side_line(side, k), partner);
            dearest = cost < EPSA_SAFE_MAGNITUDE ? epsa_max(cost, dearest) : dearest;
        }
        for (int64_t k = 0; k < count; k++) {
            lines[k].feature[f] =
                dearest > -EPSA_SAFE_MAGNITUDE ? epsa_min(lines[k].feature[f], dearest) : 0;
        }
    }
    double largest = 0;
    for (int64_t k = 0; k < count; k++) {
        double sum = 0;
        for (int f = 0; f < FEATURES; f++) {
            sum += lines[k].feature[f];
        }
        for (int f = 0; f < FEATURES; f++) {
            lines[k].feature[f] -= sum / FEATURES;
            largest = epsa_max(fabs(lines[k].feature[f]), largest);
        }
    }
    /* So that no square overflows or vanishes. */
    double scale = largest > 0x1p-1000 ? ldexp(1, -ilogb(largest)) : 0;
    for (int64_t k = 0; k < count * FEATURES; k++) {
        lines[k / FEATURES].feature[k % FEATURES] *= scale;
    }
}

static const likeness *farthest(const sampler *s, const int32_t *members, int64_t count,
                                const likeness *from) {
    const likeness *found = from;
    double most = 0;
    for (int64_t k = 0; k < count; k += 1 + count / EPSA_PIVOT_CANDIDATES) {
        const likeness *line = &s->lines[members[k]];
        double square = 0;
#pragma omp simd reduction(+ : square)
        for (int f = 0; f < FEATURES; f++) {
            square += (line->feature[f] - from->feature[f]) * (line->feature[f] - from->feature[f]);
        }
        found = square > most ? line : found;
        most = epsa_max(square, most);
    }
    return found;
}

/* Moves the `wanted` members that lie furthest in the direction of greatest spread to the front. */
static void split(const sampler *s, int32_t *members, int64_t count, int64_t wanted) {
    const likeness *a = farthest(s, members, count, &s->lines[members[0]]);
    const likeness *b = farthest(s, members, count, a);
    for (int64_t k = 0; k < count; k++) {
        double key = 0;
#pragma omp simd reduction(+ : key)
        for (int f = 0; f < FEATURES; f++) {
            key += s->lines[members[k]].feature[f] * (a->feature[f] - b->feature[f]);
        }
        s->scratch[k] = s->keys[members[k]] = key;
    }
    double border = epsa_select_from_top(s->scratch, count, wanted);
    int64_t front = 0;
    for (int with_ties = 0; with_ties < 2; with_ties++) {
        for (int64_t k = front; k < count && front < wanted; k++) {
            int32_t member = members[k];
            if (s->keys[member] > border || (with_ties && s->keys[member] == border)) {
                members[k] = members[front];
                members[front++] = member;
            }
        }
    }
}

// NOLINTNEXTLINE(misc-no-recursion): each level halves `wanted`
static void choose(const sampler *s, int32_t *members, int64_t count, int64_t wanted) {
    if (wanted == 1) {
        s->chosen[members[count / 2]] = 1;
    } else if (epsa_tick(s->run, count * FEATURES)) {
        int64_t front = count * (wanted / 2) / wanted;
        split(s, members, count, front);
        choose(s, members, front, wanted / 2);
        choose(s, members + front, count - front, wanted - wanted / 2);
    }
}

bool epsa_sample_evenly(epsa_run *run, const epsa_side *side, double sign, int64_t wanted,
                        int32_t *sample) {
    int64_t count = side->cells.m;
    const struct epsa_allocation *before = run->allocations;
    likeness *lines = EPSA_NEW(run, likeness, count);
    double *keys = EPSA_NEW(run, double, 2 * count);
    int32_t *members = EPSA_NEW(run, int32_t, count);
    unsigned char *chosen = EPSA_NEW_ZERO(run, unsigned char, count);
    if (!chosen) {
        return false;
    }
    describe_lines(side, sign, lines);
    for (int32_t k = 0; k < count; k++) {
        members[k] = k;
    }
    choose(&(sampler){run, lines, keys, keys + count, chosen}, members, count, wanted);
    for (int32_t k = 0; k < count; k++) {
        if (chosen[k]) {
            *sample++ = k;
        }
    }
    epsa_release_since(run, before);
    return epsa_ok(run);
}
