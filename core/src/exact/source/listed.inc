/* In a large sparse problem, reading a line is three waits for memory in a row: for its place, for
 * its pairs, and for their potentials. Where the lines are known ahead, the waits can overlap.
 * These are always inlined, since GCC drops a call that only prefetches. */
#define PREFETCHER static inline __attribute__((always_inline)) void

PREFETCHER prefetch_element(const side *own, int64_t k) {
    const epsa_problem *cells = &own->lines.cells;
    __builtin_prefetch(cells->col_start + k);
    __builtin_prefetch(cells->insertion + k * cells->insertion_stride);
    __builtin_prefetch(own->potential + k);
}

/* Its two ends, which is all of a short line. */
PREFETCHER prefetch_line(const side *own, int64_t k) {
    const epsa_problem *cells = &own->lines.cells;
    for (int end = 0; end < 2; end++) {
        __builtin_prefetch(cells->values + cells->col_start[k + end]);
        __builtin_prefetch(cells->row_index + cells->col_start[k + end]);
    }
}

PREFETCHER prefetch_potentials(const side *own, int64_t k) {
    epsa_line line = epsa_column(&own->lines.cells, k);
    for (int64_t at = 0; at < line.count; at++) {
        __builtin_prefetch(own->other->potential + epsa_line_index(line, at));
    }
}

enum { AHEAD = EPSA_PREFETCH_DISTANCE, FURTHEST_AHEAD = 4 * AHEAD };

/* Begins each of the three waits for one element, further and further back in `queue`. */
PREFETCHER prefetch_queue(const side *own, const int32_t *queue, bool searching) {
    prefetch_element(own, queue[FURTHEST_AHEAD]);
    __builtin_prefetch(own->partner + queue[FURTHEST_AHEAD]);
    prefetch_line(own, queue[FURTHEST_AHEAD - AHEAD]);
    epsa_line line = epsa_column(&own->lines.cells, queue[AHEAD + AHEAD]);
    for (int64_t at = 0; at < line.count; at++) {
        int64_t l = epsa_line_index(line, at);
        __builtin_prefetch(own->other->potential + l);
        if (searching) {
            __builtin_prefetch(own->other->distance + l);
            __builtin_prefetch(own->other->partner + l);
        }
    }
}
