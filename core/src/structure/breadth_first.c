/* Cuthill and McKee's order, without their sorting by degree. */
#include "structure/breadth_first.h"

#include "runtime/memory.h"

/* How far ahead in a queue the pairs are fetched from memory. By trial. */
enum { AHEAD = 8, FURTHER_AHEAD = 2 * AHEAD };

typedef struct {
    const epsa_problem *lines;
    int32_t *members;
    unsigned char *seen;
    int64_t next, end;
} queue;

static inline void enqueue(queue *q, int32_t k) {
    q->members[q->end] = k;
    q->end += !q->seen[k];
    q->seen[k] = 1;
}

/* Empties `own`, and queues all its new neighbours. */
static void advance(epsa_run *run, queue *own, queue *other) {
    const int64_t *start = own->lines->col_start;
    const int32_t *index = own->lines->row_index;
    queue filled = *other;
    for (; own->next < own->end && epsa_tick(run, 100); own->next++) {
        const int32_t *coming = own->members + own->next;
        if (own->next + FURTHER_AHEAD < own->end) {
            __builtin_prefetch(start + coming[FURTHER_AHEAD]);
            __builtin_prefetch(index + start[coming[AHEAD]]);
            __builtin_prefetch(index + start[coming[AHEAD] + 1]);
        }
        for (int64_t at = start[*coming], end = start[*coming + 1]; at < end; at++) {
            enqueue(&filled, index[at]);
        }
    }
    *other = filled;
}

bool epsa_breadth_first(epsa_run *run, const epsa_problem *by_column, const epsa_problem *by_row,
                        epsa_order *order) {
    int64_t n = by_column->n;
    int64_t m = by_column->m;
    int32_t *members = EPSA_NEW(run, int32_t, n + m + 2);
    unsigned char *seen = EPSA_NEW_ZERO(run, unsigned char, n + m);
    if (!seen) {
        return false;
    }
    queue cols = {by_column, members, seen, 0, 0};
    queue rows = {by_row, members + m + 1, seen + m, 0, 0};
    *order = (epsa_order){cols.members, rows.members, 0};
    for (int32_t j = 0; j < m && epsa_ok(run); j++) {
        for (enqueue(&cols, j); cols.next < cols.end && epsa_ok(run);) {
            order->widest = epsa_max_int(cols.end - cols.next, order->widest);
            advance(run, &cols, &rows);
            advance(run, &rows, &cols);
        }
    }
    for (int32_t i = 0; i < n; i++) {
        enqueue(&rows, i);
    }
    epsa_release(run, seen);
    return epsa_ok(run);
}
