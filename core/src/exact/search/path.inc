/* Shortest augmenting paths with edits built in (Jonker and Volgenant 1987; Bougleux, Gauzere and
 * Brun 2017). Dijkstra's search runs from an undecided element over the reduced costs c - u - v. It
 * ends at an element of the other side that has no partner, or where one of its own side is edited
 * out. Taking the path moves the potentials so that the invariant of state.inc holds again.
 *
 * These are the steps that do not depend on where the pairs come from. */

typedef struct {
    side *own, *other;
    number length;  /* of the best path so far */
    int32_t last;   /* its last element on the own side, or -1 if there is no path yet */
    int32_t choice; /* what that element takes */
    int64_t scanned, reached;
} search;

static inline bool is_banned(const solver *s, const side *own, int32_t k, int32_t choice) {
    if (s->banned_row < 0) {
        return false;
    }
    bool row = own == &s->rows;
    return (row ? k : choice) == s->banned_row &&
           s->banned[row ? (choice == EDITED ? s->cols.count : choice) : k];
}

BY_VALUE void reach(solver *s, search *path, int32_t from, int32_t to, number distance) {
    side *other = path->other;
    if (is_banned(s, path->own, from, to)) {
        return;
    }
    if (other->partner[to] < 0) {
        path->length = distance;
        path->last = from;
        path->choice = to;
        return;
    }
    bool queued = less(other->distance[to], highest());
    if (!queued) {
        s->reached[path->reached++] = to;
        if (s->prefetches) {
            prefetch_element(path->own, other->partner[to]);
        }
    }
    other->distance[to] = distance;
    s->previous[to] = from;
    rise(&s->frontier, queued ? s->frontier.position[to] : s->frontier.size++,
         (entry){distance, to, 0});
}

/* `base` is the distance of `from` less its potential. */
BY_VALUE void relax(solver *s, search *path, int32_t from, number base, epsa_line line) {
    const number *potential = path->other->potential;
    const number *known = path->other->distance;
    /* Gathering the improvements first keeps unpredictable branches out of the long loop. */
    int64_t count = 0;
#if NUMBER_IS_DOUBLE
    if (!line.index) {
        count = epsa_kernels_of(s->run)->improvements(line.values, s->sign, potential, known,
                                                      line.count, base, path->length, s->picked);
    }
#endif
    for (int64_t at = 0; (line.index || !NUMBER_IS_DOUBLE) && at < line.count; at++) {
        if (NUMBER_IS_DOUBLE || is_allowed(s, line.values[at])) {
            int64_t to = epsa_line_index(line, at);
            number distance = add(subtract(cost_of(s, line.values[at]), potential[to]), base);
            s->picked[count] = (int32_t)at;
            count += less(distance, lesser(known[to], path->length));
        }
    }
    for (int64_t k = 0; k < count; k++) {
        int32_t to = (int32_t)epsa_line_index(line, s->picked[k]);
        number distance = add(subtract(cost_of(s, line.values[s->picked[k]]), potential[to]), base);
        if (less(distance, lesser(known[to], path->length))) {
            reach(s, path, from, to, distance);
        }
    }
    s->effort += 4 + count + line.count / 16;
    s->run->work_since_clock += line.count;
}

/* Enters `k` in the search and tries its edit. Returns its distance less its potential. */
BY_VALUE number arrive(solver *s, search *path, int32_t k, number distance) {
    side *own = path->own;
    s->scanned[path->scanned++] = (entry){distance, k, 0};
    number base = subtract(distance, own->potential[k]);
    number edit = edit_of(s, own, k);
    if (less(edit, highest()) && less(add(base, edit), path->length) &&
        !is_banned(s, own, k, EDITED)) {
        path->length = add(base, edit);
        path->last = k;
        path->choice = EDITED;
    }
    return base;
}

static inline void remember(solver *s, side *where, int32_t node) {
    if (s->journal) {
        s->journal[s->journal_length++] =
            (journal_entry){where, node, where->partner[node], where->potential[node]};
    }
}

static void take_path(solver *s, const search *path) {
    side *own = path->own;
    side *other = path->other;
    for (int64_t order = 0; order < path->scanned; order++) {
        int32_t k = s->scanned[order].node;
        int32_t partner = own->partner[k];
        number gain = subtract(path->length, s->scanned[order].key);
        epsa_assert(NUMBER_IS_DOUBLE || !less(gain, zero()));
        epsa_assert(partner < 0 ? order == 0 : other->partner[partner] == k);
        remember(s, own, k);
        own->potential[k] = add(own->potential[k], gain);
        note_magnitude(s, own->potential[k]);
        if (partner >= 0) {
            remember(s, other, partner);
            other->potential[partner] = subtract(other->potential[partner], gain);
            note_magnitude(s, other->potential[partner]);
            if (!NUMBER_IS_DOUBLE && other->rounded_potential) {
                other->rounded_potential[partner] = rounded_up(s, other->potential[partner]);
            }
        }
    }
    if (path->choice != EDITED) {
        remember(s, other, path->choice);
    }
    for (int32_t k = path->last, choice = path->choice;; k = s->previous[choice]) {
        int32_t released = own->partner[k];
        own->partner[k] = choice;
        if (choice != EDITED) {
            other->partner[choice] = k;
        }
        if (released < 0) {
            return;
        }
        choice = released;
    }
}
