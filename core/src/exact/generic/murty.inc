/* The k best, by Murty's partition (1968). An assignment's r-th child keeps the choices of the rows
 * before r and forbids that of r. A child costs one trial, which stops as soon as it cannot make
 * the list. Only its cost is queued, and the trial is repeated if its turn comes. The queued
 * children share out all the assignments not yet found, so the least of them is next. */
#include <stdlib.h>

typedef struct {
    number excess;
    int32_t parent, row; /* it is this parent's child at this row */
} ranked;

typedef struct {
    ranked *found;
    number *potentials; /* n + m for each */
    int64_t capacity;
    heap queue; /* node: the parent; extra: the row */
    int64_t queue_capacity;
    number limit;
} ranking;

BY_VALUE bool keep_current(solver *s, ranking *r, ranked about) {
    epsa_exact_job *job = s->job;
    int64_t n = s->rows.count;
    int64_t count = n + s->cols.count;
    if (job->found == r->capacity) {
        r->capacity = epsa_min_int(job->k, 2 * r->capacity + 16);
        r->found = epsa_resize(s->run, r->found, r->capacity, sizeof *r->found);
        r->potentials = epsa_resize(s->run, r->potentials, r->capacity * count, sizeof(number));
    }
    if (!r->found || !r->potentials) {
        return false;
    }
    r->found[job->found] = about;
    memcpy(r->potentials + job->found * count, s->rows.potential, (size_t)count * sizeof(number));
    memcpy(job->row_to_col + job->found * n, s->rows.partner, (size_t)n * sizeof(int32_t));
    job->found++;
    s->run->fraction_done = (double)job->found / (double)job->k;
    return epsa_tick(s->run, count + 100);
}

static void lock_row(solver *s, int32_t i) {
    s->rows.distance[i] = lowest();
    if (s->rows.partner[i] >= 0) {
        s->cols.distance[s->rows.partner[i]] = lowest();
    }
}

/* Returns to a kept assignment, with the locks and inherited bans of its child at `row`. */
static void return_to(solver *s, const ranking *r, int32_t rank, int32_t row) {
    int64_t n = s->rows.count;
    int64_t m = s->cols.count;
    memcpy(s->rows.potential, r->potentials + rank * (n + m), (size_t)(n + m) * sizeof(number));
    for (int64_t k = 0; k < n + m; k++) {
        s->rows.distance[k] = highest();
    }
    impose(s, s->job->row_to_col + rank * n);
    for (int32_t i = 0; i < row; i++) {
        lock_row(s, i);
    }
    memset(s->banned, 0, (size_t)m + 1);
    for (; rank > 0 && r->found[rank].row == row; rank = r->found[rank].parent) {
        *ban_of(s, s->job->row_to_col[r->found[rank].parent * n + row]) = 1;
    }
}

static int by_key(const void *a, const void *b) {
    const entry *first = a;
    const entry *second = b;
    return less(second->key, first->key) - less(first->key, second->key);
}

BY_VALUE void enqueue(solver *s, ranking *r, entry child) {
    heap *queue = &r->queue;
    if (queue->size == r->queue_capacity) {
        r->queue_capacity = 2 * r->queue_capacity + 16;
        queue->entries = epsa_resize(s->run, queue->entries, r->queue_capacity, sizeof(entry));
    }
    if (!queue->entries) {
        return;
    }
    rise(queue, queue->size++, child);
    int64_t wanted = s->job->k - s->job->found;
    if (queue->size > wanted + wanted / 4) {
        /* A sorted array is a heap. */
        qsort(queue->entries, (size_t)queue->size, sizeof(entry), by_key);
        queue->size = wanted;
        r->limit = queue->entries[wanted - 1].key;
    }
}

static void queue_children(solver *s, ranking *r, int32_t rank) {
    int32_t first = r->found[rank].row;
    double magnitude = s->job->magnitude;
    return_to(s, r, rank, first);
    for (int32_t i = first; i < s->rows.count && epsa_ok(s->run); i++) {
        number excess = r->found[rank].excess;
        bool listed = try_without_choice(s, i, &excess, r->limit);
        undo_trial(s);
        if (listed) {
            enqueue(s, r, (entry){excess, rank, i});
        }
        if (i == first) {
            memset(s->banned, 0, (size_t)s->cols.count + 1);
        }
        lock_row(s, i);
    }
    /* Only the children that make the list count. */
    s->job->magnitude = magnitude;
}

static void find_k_best(solver *s) {
    epsa_exact_job *job = s->job;
    ranking r = {.limit = highest()};
    bool going = keep_current(s, &r, (ranked){zero(), 0, 0}) && job->k > 1 && prepare_trials(s);
    while (going && job->found < job->k) {
        queue_children(s, &r, (int32_t)job->found - 1);
        if (r.queue.size == 0 || !epsa_ok(s->run)) {
            return;
        }
        entry next = pop(&r.queue);
        return_to(s, &r, next.node, next.extra);
        number excess = r.found[next.node].excess;
        going = try_without_choice(s, next.extra, &excess, highest()) &&
                keep_current(s, &r, (ranked){excess, next.node, next.extra});
    }
}
