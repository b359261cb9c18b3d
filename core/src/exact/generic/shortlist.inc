/* An element's pairs: its whole line, or the shortlist that usually stands in for it. */
#include "runtime/random.h"

/* Rows that share cache lines are gathered together. */
static void gather_panel(solver *s, int64_t first) {
    const epsa_problem *problem = s->job->problem;
    int64_t height = epsa_min_int(panel_rows(problem), problem->n - first);
    int64_t m = problem->m;
    double *panel = s->panel;
    for (int64_t j = 0; j < m; j++) {
        const double *cells = problem->values + j * problem->ld + first;
        const double *ahead = cells + (epsa_min_int(j + 16, m - 1) - j) * problem->ld;
        __builtin_prefetch(ahead);
        __builtin_prefetch(ahead + height - 1);
        for (int64_t i = 0; i < height; i++) {
            panel[i * m + j] = cells[i];
        }
    }
    s->panel_first = first;
    epsa_tick(s->run, height * m);
}

static inline epsa_line whole_line(solver *s, const side *own, int64_t k) {
    if (!own->lines.strided) {
        return epsa_column(&own->lines.cells, k);
    }
    int64_t first = k & -panel_rows(s->job->problem);
    if (first != s->panel_first) {
        gather_panel(s, first);
    }
    return (epsa_line){s->panel + (k - first) * own->other->count, 1, NULL, own->other->count};
}

/* Leaves the best pairs of a dense line in `picked`, and returns how many. Ties are taken from
 * `start` on, so that the lists of equal lines differ. */
static int pick_best(const solver *s, const side *own, const double *values, int64_t start,
                     double *reduced, int32_t *picked, number *bound) {
    const side *other = own->other;
#if NUMBER_IS_DOUBLE
    return epsa_kernels_of(s->run)->shortlist(values, s->sign, other->potential, other->count,
                                              start, reduced, picked, bound);
#else
    (void)reduced;
    number keys[EPSA_SHORTLIST + 1];
    int length = 0;
    *bound = highest();
    for (int64_t step = 0; step < other->count; step++) {
        int64_t l = start + step - (start + step < other->count ? 0 : other->count);
        number key = is_allowed(s, values[l]) ? subtract(cost_of(s, values[l]), other->potential[l])
                                              : highest();
        if (less(key, *bound)) {
            int at = length++;
            for (; at > 0 && less(key, keys[at - 1]); at--) {
                keys[at] = keys[at - 1];
                picked[at] = picked[at - 1];
            }
            keys[at] = key;
            picked[at] = (int32_t)l;
            if (length > EPSA_SHORTLIST) {
                *bound = keys[--length];
            }
        }
    }
    return length;
#endif
}

static void make_shortlist(solver *s, side *own, int64_t k, double *reduced, int32_t *picked) {
    const double *values = whole_line(s, own, k).values;
    uint64_t seed = (uint64_t)k;
    int length = pick_best(s, own, values, epsa_random_below(&seed, own->other->count), reduced,
                           picked, &own->list_bound[k]);
    for (int at = 0; at < length; at++) {
        own->list_index[k * EPSA_SHORTLIST + at] = picked[at];
        own->list_value[k * EPSA_SHORTLIST + at] = values[picked[at]];
    }
    own->list_length[k] = (int8_t)length;
}

#if NUMBER_IS_DOUBLE
/* The best pairs are in the best blocks, so both are picked by the same kernel. */
static void shortlist_from_blocks(solver *s, side *own, int64_t k) {
    enum { most = EPSA_SHORTLIST * EPSA_SEGMENT };
    const epsa_kernels *kernels = epsa_kernels_of(s->run);
    double *bounds = own->block_bound + k * own->blocks;
    double *zeros = memset(s->reduced + own->blocks, 0, (size_t)own->blocks * sizeof *zeros);
    double beyond_blocks = 0;
    int blocks =
        kernels->shortlist(bounds, 1, zeros, own->blocks, epsa_random_below(&s->seed, own->blocks),
                           s->reduced, s->picked, &beyond_blocks);
    double values[most], potential[most], reduced[most];
    int32_t picked[most];
    epsa_line line = epsa_side_line(&own->lines, k);
    for (int64_t b = 0; b < blocks; b++) {
        int64_t first = (int64_t)s->picked[b] * EPSA_SEGMENT;
        for (int64_t at = 0; at < EPSA_SEGMENT; at++) {
            bool inside = first + at < line.count;
            values[b * EPSA_SEGMENT + at] =
                inside ? epsa_line_value(line, first + at) : s->sign * INFINITY;
            potential[b * EPSA_SEGMENT + at] = inside ? own->other->potential[first + at] : 0;
        }
    }
    for (int64_t b = 0; b < blocks; b++) {
        bounds[s->picked[b]] = kernels->least_reduced(values + b * EPSA_SEGMENT, s->sign,
                                                      potential + b * EPSA_SEGMENT, EPSA_SEGMENT);
    }
    int length = kernels->shortlist(values, s->sign, potential, (int64_t)blocks * EPSA_SEGMENT,
                                    epsa_random_below(&s->seed, (int64_t)blocks * EPSA_SEGMENT),
                                    reduced, picked, &own->list_bound[k]);
    for (int at = 0; at < length; at++) {
        own->list_index[k * EPSA_SHORTLIST + at] =
            s->picked[picked[at] / EPSA_SEGMENT] * EPSA_SEGMENT + picked[at] % EPSA_SEGMENT;
        own->list_value[k * EPSA_SHORTLIST + at] = values[picked[at]];
    }
    own->list_bound[k] = epsa_min(beyond_blocks, own->list_bound[k]);
    own->list_length[k] = (int8_t)length;
    epsa_tick(s->run, own->blocks + most);
}
#endif

static void renew_shortlist(solver *s, side *own, int64_t k) {
#if NUMBER_IS_DOUBLE
    if (reads_blocks(own) && (own->lines.strided || own->blocks >= EPSA_BLOCKS_FROM)) {
        shortlist_from_blocks(s, own, k);
        return;
    }
#endif
    int64_t first = own->lines.strided ? k - k % EPSA_PANEL_ROWS : k;
    int64_t last = own->lines.strided ? epsa_min_int(first + EPSA_PANEL_ROWS, own->count) : k + 1;
    for (int64_t l = first; l < last; l++) {
        if (l == k || own->list_length[l] < 0) {
            make_shortlist(s, own, l, s->reduced, s->picked);
        }
    }
    epsa_tick(s->run, own->other->count);
}

static inline epsa_line likely_pairs(solver *s, side *own, int64_t k) {
    if (!own->list_length) {
        return whole_line(s, own, k);
    }
    if (own->list_length[k] < 0) {
        renew_shortlist(s, own, k);
    }
    return (epsa_line){own->list_value + k * EPSA_SHORTLIST, 1,
                       own->list_index + k * EPSA_SHORTLIST, own->list_length[k]};
}

static inline number unlisted_bound(const side *own, int64_t k) {
    return own->list_length ? own->list_bound[k] : highest();
}

/* The highest potential that the element's pairs are known to allow. */
static number least_reduced_cost(solver *s, side *own, int64_t k) {
    epsa_line line = likely_pairs(s, own, k);
    number least = unlisted_bound(own, k);
    for (int64_t at = 0; at < line.count; at++) {
        if (NUMBER_IS_DOUBLE || is_allowed(s, line.values[at])) {
            least = lesser(subtract(cost_of(s, line.values[at]),
                                    own->other->potential[epsa_line_index(line, at)]),
                           least);
        }
    }
    return least;
}
