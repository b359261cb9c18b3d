/* A four-way heap, least key first. */

typedef struct {
    number key;
    int32_t node, extra;
} entry;

typedef struct {
    entry *entries;
    int64_t size;
    int32_t *position; /* where each node is; NULL if keys never fall */
} heap;

static inline void place(heap *h, int64_t at, const entry *item) {
    h->entries[at] = *item;
    if (h->position) {
        h->position[item->node] = (int32_t)at;
    }
}

/* Puts `item` at `at` or above. To push, pass the old size and count one more. */
BY_VALUE void rise(heap *h, int64_t at, entry item) {
    for (; at > 0 && less(item.key, h->entries[(at - 1) / 4].key); at = (at - 1) / 4) {
        place(h, at, &h->entries[(at - 1) / 4]);
    }
    place(h, at, &item);
}

static inline entry pop(heap *h) {
    entry *entries = h->entries;
    entry top = entries[0];
    int64_t size = --h->size;
    entry last = entries[size];
    int64_t at = 0;
    for (int64_t child = 1; child < size; child = 4 * at + 1) {
        /* A child past the end stands in for `last`, which ends the descent. Choosing without
         * branches matters, since these comparisons cannot be predicted. */
        int64_t second = epsa_min_int(child + 1, size);
        int64_t third = epsa_min_int(child + 2, size);
        int64_t fourth = epsa_min_int(child + 3, size);
        int64_t left = child + (second - child) * less(entries[second].key, entries[child].key);
        int64_t right = third + (fourth - third) * less(entries[fourth].key, entries[third].key);
        int64_t least = left + (right - left) * less(entries[right].key, entries[left].key);
        if (!less(entries[least].key, last.key)) {
            break;
        }
        place(h, at, &entries[least]);
        at = least;
    }
    place(h, at, &last);
    return top;
}
