/* The lines of a matrix. A shortlist comes from the whole line, or from its best segments. Beyond
 * it, a search reads the segments whose bounds are low enough, or else the whole line. */
#include "runtime/random.h"

/* Rows that share cache lines are gathered together. */
static void gather_panel(solver *s, int64_t first) {
    const epsa_problem *problem = s->job->problem;
    int64_t height = epsa_min_int(EPSA_PANEL_ROWS, problem->n - first);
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

static inline epsa_line matrix_line(solver *s, const side *own, int64_t k) {
    if (!own->lines.strided) {
        return epsa_column(&own->lines.cells, k);
    }
    int64_t first = k & -EPSA_PANEL_ROWS;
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
    const double *values = matrix_line(s, own, k).values;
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
/* The best pairs are in the best segments, so both are picked by the same kernel. */
static void shortlist_from_segments(solver *s, side *own, int64_t k) {
    enum { most = EPSA_SHORTLIST * EPSA_SEGMENT };
    const epsa_kernels *kernels = epsa_kernels_of(s->run);
    double *bounds = own->segment_bound + k * own->segments;
    double *zeros = memset(s->reduced + own->segments, 0, (size_t)own->segments * sizeof *zeros);
    double beyond_segments = 0;
    int segments = kernels->shortlist(bounds, 1, zeros, own->segments,
                                      epsa_random_below(&s->seed, own->segments), s->reduced,
                                      s->picked, &beyond_segments);
    double values[most], potential[most], reduced[most];
    int32_t picked[most];
    epsa_line line = epsa_side_line(&own->lines, k);
    for (int64_t b = 0; b < segments; b++) {
        int64_t first = (int64_t)s->picked[b] * EPSA_SEGMENT;
        for (int64_t at = 0; at < EPSA_SEGMENT; at++) {
            bool inside = first + at < line.count;
            values[b * EPSA_SEGMENT + at] =
                inside ? epsa_line_value(line, first + at) : s->sign * INFINITY;
            potential[b * EPSA_SEGMENT + at] = inside ? own->other->potential[first + at] : 0;
        }
    }
    for (int64_t b = 0; b < segments; b++) {
        bounds[s->picked[b]] = kernels->least_reduced(values + b * EPSA_SEGMENT, s->sign,
                                                      potential + b * EPSA_SEGMENT, EPSA_SEGMENT);
    }
    int length = kernels->shortlist(values, s->sign, potential, (int64_t)segments * EPSA_SEGMENT,
                                    epsa_random_below(&s->seed, (int64_t)segments * EPSA_SEGMENT),
                                    reduced, picked, &own->list_bound[k]);
    for (int at = 0; at < length; at++) {
        own->list_index[k * EPSA_SHORTLIST + at] =
            s->picked[picked[at] / EPSA_SEGMENT] * EPSA_SEGMENT + picked[at] % EPSA_SEGMENT;
        own->list_value[k * EPSA_SHORTLIST + at] = values[picked[at]];
    }
    own->list_bound[k] = epsa_min(beyond_segments, own->list_bound[k]);
    own->list_length[k] = (int8_t)length;
    epsa_tick(s->run, own->segments + most);
}

/* Relaxes the cells of a line that lie at most `farthest` from the root, reading only the segments
 * that may hold one. Returns how far the nearest of the rest may be. */
static double relax_segments(solver *s, search *path, int32_t from, double base, double farthest) {
    side *own = path->own;
    const double *potential = path->other->potential;
    const double *known = path->other->distance;
    epsa_line line = epsa_side_line(&own->lines, from);
    double *bounds = own->segment_bound + from * own->segments;
    double limit = epsa_min(nextafter(farthest, INFINITY), path->length);
    double horizon = INFINITY;
    int64_t count = epsa_kernels_of(s->run)->places_below(bounds, own->segments, base, limit,
                                                          s->picked, &horizon);
    /* Starting always from the same segment would use up the free partners there. */
    int64_t first = count > 1 ? epsa_random_below(&s->seed, count) : 0;
    for (int64_t at = first; at < first + count; at++) {
        int64_t segment = s->picked[at < count ? at : at - count];
        if (!(bounds[segment] + base < path->length)) {
            continue;
        }
        double least = INFINITY;
        for (int64_t to = segment * EPSA_SEGMENT;
             to < epsa_min_int((segment + 1) * EPSA_SEGMENT, line.count); to++) {
            double reduced = s->sign * epsa_line_value(line, to) - potential[to];
            double distance = reduced + base;
            least = epsa_min(reduced, least);
            horizon = epsa_min(distance < limit ? INFINITY : distance, horizon);
            if (distance < epsa_min(epsa_min(known[to], limit), path->length)) {
                reach(s, path, from, (int32_t)to, distance);
                s->effort += 2;
            }
        }
        bounds[segment] = least;
        s->effort += segment_effort(own);
    }
    s->effort += 8 + own->segments / 16;
    return horizon;
}
#endif

static void list_matrix_line(solver *s, side *own, int64_t k) {
#if NUMBER_IS_DOUBLE
    if (reads_segments(own) && own->lists_from_segments) {
        shortlist_from_segments(s, own, k);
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

/* A line that was read beyond its list gets a new one when it is next scanned. */
BY_VALUE number relax_matrix_line(solver *s, search *path, int32_t k, number base,
                                  number farthest) {
    side *own = path->own;
    int64_t effort = s->effort;
    number horizon = highest();
#if NUMBER_IS_DOUBLE
    horizon = reads_segments(own) ? relax_segments(s, path, k, base, farthest) : horizon;
#else
    (void)farthest;
#endif
    if (!reads_segments(own)) {
        s->effort += own->lines.strided ? path->other->count : 0;
        relax(s, path, k, base, matrix_line(s, own, k));
    }
    if (!s->journal && own->list_length[k] >= 0) {
        own->list_length[k] = NO_SHORTLIST;
        s->reading += EPSA_SHORTLIST_EFFORT;
    }
    s->reading += s->effort - effort;
    epsa_tick(s->run, path->other->count);
    return horizon;
}

/* Returns the width of its shortlists, or 0. */
static int64_t open_matrix_lines(solver *s, side *own) {
    int64_t length = own->other->count;
    if (own->lines.strided) {
        s->panel = EPSA_NEW(s->run, double, epsa_min_int(EPSA_PANEL_ROWS, own->count) * length);
    }
    /* A reduction reads the columns on several threads, so it makes no lists. */
    if (s->job->start->row_minima ||
        !chooses(s, EPSA_BY_SHORTLISTS, length >= epsa_scaled(s->run, EPSA_SHORTLIST_FROM))) {
        return 0;
    }
    own->lists_from_segments =
        NUMBER_IS_DOUBLE &&
        chooses(s, EPSA_BY_LISTS_FROM_SEGMENTS,
                own->lines.strided ||
                    epsa_segments_in(length) >= epsa_scaled(s->run, EPSA_SEGMENTS_FROM));
    return EPSA_SHORTLIST;
}
