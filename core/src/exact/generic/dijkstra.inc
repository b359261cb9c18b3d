/* Shortest augmenting paths with edits built in (Jonker and Volgenant 1987; Bougleux, Gauzere and
 * Brun 2017). Dijkstra's search runs from an undecided element over the reduced costs c - u - v. It
 * ends at an element of the other side that has no partner, or where one of its own side is edited
 * out. Taking the path moves the potentials so that the invariant of state.inc holds again.
 *
 * It follows shortlists, and reads a whole line only on reaching the distance at which an unlisted
 * pair could matter. So it is exact without ever pricing the full matrix. */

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
        if (is_beyond_cache(s)) {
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
}

#if NUMBER_IS_DOUBLE
/* Relaxes the cells of a line that lie at most `farthest` from the root, reading only the blocks
 * that may hold one. Returns how far the nearest of the rest may be. */
static double relax_blocks(solver *s, search *path, int32_t from, double base, double farthest) {
    side *own = path->own;
    const double *potential = path->other->potential;
    const double *known = path->other->distance;
    epsa_line line = epsa_side_line(&own->lines, from);
    double *bounds = own->block_bound + from * own->blocks;
    double limit = epsa_min(nextafter(farthest, INFINITY), path->length);
    double horizon = INFINITY;
    int64_t count = epsa_kernels_of(s->run)->places_below(bounds, own->blocks, base, limit,
                                                          s->picked, &horizon);
    /* Starting always from the same block would use up the vacancies there. */
    int64_t first = count > 1 ? epsa_random_below(&s->seed, count) : 0;
    for (int64_t at = first; at < first + count; at++) {
        int64_t block = s->picked[at < count ? at : at - count];
        if (!(bounds[block] + base < path->length)) {
            continue;
        }
        double least = INFINITY;
        for (int64_t to = block * EPSA_SEGMENT;
             to < epsa_min_int((block + 1) * EPSA_SEGMENT, line.count); to++) {
            double reduced = s->sign * epsa_line_value(line, to) - potential[to];
            double distance = reduced + base;
            least = epsa_min(reduced, least);
            horizon = epsa_min(distance < limit ? INFINITY : distance, horizon);
            if (distance < epsa_min(epsa_min(known[to], limit), path->length)) {
                reach(s, path, from, (int32_t)to, distance);
                s->effort += 2;
            }
        }
        bounds[block] = least;
        s->effort += block_effort(own);
    }
    s->effort += 8 + own->blocks / 16;
    return horizon;
}
#endif

/* The search has come to the horizon of a line, beyond which lie cells that it has not seen. With
 * bounds on blocks it looks twice as far, and otherwise reads the whole line. */
BY_VALUE void pass_horizon(solver *s, search *path, entry line) {
    side *own = path->own;
    int64_t effort = s->effort;
    number base = subtract(s->scanned[line.extra].key, own->potential[line.node]);
#if NUMBER_IS_DOUBLE
    if (reads_blocks(own)) {
        double radius = epsa_max(line.key, s->scanned[path->scanned - 1].key);
        line.key = relax_blocks(s, path, line.node, base, radius + fabs(radius));
        if (line.key < path->length) {
            rise(&s->exhausted, s->exhausted.size++, line);
        }
    }
#endif
    if (!reads_blocks(own)) {
        s->effort += own->lines.strided ? path->other->count : 0;
        relax(s, path, line.node, base, whole_line(s, own, line.node));
    }
    if (!s->journal && own->list_length[line.node] >= 0) {
        own->list_length[line.node] = (int8_t)(NO_SHORTLIST - reads_blocks(own));
        s->reading += EPSA_SHORTLIST_EFFORT;
    }
    s->reading += s->effort - effort;
    epsa_tick(s->run, path->other->count);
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

BY_VALUE void scan(solver *s, search *path, int32_t k, number distance) {
    side *own = path->own;
    int32_t order = (int32_t)path->scanned;
    number base = arrive(s, path, k, distance);
    if (!less(distance, path->length) || !(own->opened || open_side(s, own))) {
        return;
    }
    s->steps++;
    /* A line that is seldom scanned is not worth a shortlist. */
    if (reads_blocks(own) && own->list_length[k] < NO_SHORTLIST) {
        own->list_length[k]++;
        rise(&s->exhausted, s->exhausted.size++, (entry){distance, k, order});
        return;
    }
    relax(s, path, k, base, likely_pairs(s, own, k));
    if (less(unlisted_bound(own, k), highest())) {
        number horizon = add(subtract(unlisted_bound(own, k), s->list_allowance), base);
        if (less(horizon, path->length)) {
            rise(&s->exhausted, s->exhausted.size++, (entry){horizon, k, order});
        }
    }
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
        remember(s, own, k);
        own->potential[k] = add(own->potential[k], gain);
        note_magnitude(s, own->potential[k]);
        if (partner >= 0) {
            remember(s, other, partner);
            other->potential[partner] = subtract(other->potential[partner], gain);
            note_magnitude(s, other->potential[partner]);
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

static inline number least_key(const heap *h) { return h->size ? h->entries[0].key : highest(); }

static inline void search_by_heap(solver *s, search *path, int32_t root) {
    s->frontier.size = s->exhausted.size = 0;
    scan(s, path, root, zero());
    int64_t next_reading = 1;
    while (less(lesser(least_key(&s->frontier), least_key(&s->exhausted)), path->length) &&
           epsa_tick(s->run, 100)) {
        /* On a plateau of ties a vacancy may hide beyond the lists, so a line is read now and then.
         */
        bool due = s->exhausted.size > 0 && path->scanned >= next_reading;
        if (due ? !less(least_key(&s->frontier), least_key(&s->exhausted))
                : less(least_key(&s->exhausted), least_key(&s->frontier))) {
            next_reading = 2 * path->scanned + 1;
            pass_horizon(s, path, pop(&s->exhausted));
        } else {
            entry nearest = pop(&s->frontier);
            if (s->frontier.size > 0 && is_beyond_cache(s)) {
                prefetch_line(path->own, path->other->partner[s->frontier.entries[0].node]);
            }
            s->tied_steps += !less(nearest.key, least_key(&s->exhausted));
            path->other->distance[nearest.node] = lowest();
            scan(s, path, path->other->partner[nearest.node], nearest.key);
        }
    }
    for (int64_t k = 0; k < path->reached; k++) {
        path->other->distance[s->reached[k]] = highest();
    }
}

#if NUMBER_IS_DOUBLE
/* On short dense lines, relaxing a whole line and finding its nearest without a branch is quicker
 * than any heap. */
static inline void search_short_lines(solver *s, search *path, int32_t root) {
    side *other = path->other;
    epsa_short_search lines;
    memcpy(lines.potential, other->potential, (size_t)other->count * sizeof(double));
    double distance = 0;
    for (int32_t k = root;;) {
        double base = arrive(s, path, k, distance);
        if (!(distance < path->length) || !(path->own->opened || open_side(s, path->own))) {
            return;
        }
        int32_t to = epsa_kernels_of(s->run)->nearest(&lines, whole_line(s, path->own, k).values,
                                                      other->count, s->sign, base, k, k == root);
        distance = lines.distance[to];
        if (!(distance < path->length)) {
            return;
        }
        s->previous[to] = (int32_t)lines.previous[to];
        k = other->partner[to];
        if (k < 0) {
            path->length = distance;
            path->last = s->previous[to];
            path->choice = to;
            return;
        }
        lines.distance[to] = INFINITY;
        lines.potential[to] = -INFINITY;
    }
}
#endif

/* Decides `root` if a path shorter than `*length` exists, and then sets `*length` to its length. */
static bool augment(solver *s, side *own, int32_t root, number *length) {
    search path = {own, own->other, *length, -1, EDITED, 0, 0};
#if NUMBER_IS_DOUBLE
    bool short_lines = !s->journal && !s->job->problem->col_start &&
                       own->other->count >= EPSA_SHORT_FROM &&
                       own->other->count < EPSA_SHORTLIST_FROM;
    (short_lines ? search_short_lines : search_by_heap)(s, &path, root);
#else
    search_by_heap(s, &path, root);
#endif
    if (path.last < 0 || !epsa_tick(s->run, 100)) {
        return false;
    }
    take_path(s, &path);
    *length = path.length;
    return true;
}
