/* The heap search, for a matrix, for listed pairs and for points.
 *
 * It follows each element's likely pairs. A bound on its other pairs gives the element's horizon:
 * the distance from the root at which one of those could matter. Only on coming that far does the
 * search read more of the line. So it is exact without ever pricing every pair.
 *
 * It ends whatever the rounding. Each step settles an element, or moves a horizon to one of the
 * finitely many greater distances that its line holds, or renews a list, once for each element. */

BY_VALUE void await_horizon(solver *s, const search *path, entry line) {
    if (less(line.key, path->length)) {
        rise(&s->horizons, s->horizons.size++, line);
    }
}

/* `base` is the distance of `k` less its potential, and `order` its place among the scanned. */
BY_VALUE void follow_likely_pairs(solver *s, search *path, int32_t k, number base, int32_t order) {
    relax(s, path, k, base, likely_pairs(s, path->own, k));
    number bound = unlisted_bound(path->own, k);
    if (less(bound, highest())) {
        await_horizon(s, path, (entry){add(subtract(bound, s->list_allowance), base), k, order});
    }
}

BY_VALUE void scan(solver *s, search *path, int32_t k, number distance) {
    int32_t order = (int32_t)path->scanned;
    number base = arrive(s, path, k, distance);
    if (less(distance, path->length) && (path->own->opened || open_side(s, path->own))) {
        s->steps++;
        follow_likely_pairs(s, path, k, base, order);
    }
}

BY_VALUE void pass_horizon(solver *s, search *path, entry line) {
    side *own = path->own;
    number base = subtract(s->scanned[line.extra].key, own->potential[line.node]);
    if (renew_if_stale(s, own, line.node)) {
        follow_likely_pairs(s, path, line.node, base, line.extra);
        return;
    }
    /* Twice as far as the search has come, which rounding can leave a little below 0. */
    number come = s->scanned[path->scanned - 1].key;
    come = less(come, line.key) ? line.key : come;
    number farthest = less(zero(), come) ? add(come, come) : zero();
    number next = relax_further(s, path, line.node, base, farthest);
    epsa_assert(less(line.key, next) || !less(next, path->length));
    line.key = next;
    await_horizon(s, path, line);
}

static inline number least_key(const heap *h) { return h->size ? h->entries[0].key : highest(); }

static inline void search_by_heap(solver *s, search *path, int32_t root) {
    s->frontier.size = s->horizons.size = 0;
    scan(s, path, root, zero());
    int64_t next_reading = 1;
    while (less(lesser(least_key(&s->frontier), least_key(&s->horizons)), path->length) &&
           epsa_tick(s->run, 100)) {
        /* On a plateau of ties a free partner may hide beyond the lists, so a line is read now and
         * then.
         */
        bool due = s->horizons.size > 0 && path->scanned >= next_reading;
        if (due ? !less(least_key(&s->frontier), least_key(&s->horizons))
                : less(least_key(&s->horizons), least_key(&s->frontier))) {
            next_reading = 2 * path->scanned + 1;
            pass_horizon(s, path, pop(&s->horizons));
        } else {
            entry nearest = pop(&s->frontier);
            if (s->frontier.size > 0 && s->prefetches) {
                prefetch_line(path->own, path->other->partner[s->frontier.entries[0].node]);
            }
            s->tied_steps += !less(nearest.key, least_key(&s->horizons));
            path->other->distance[nearest.node] = lowest();
            scan(s, path, path->other->partner[nearest.node], nearest.key);
        }
    }
    for (int64_t k = 0; k < path->reached; k++) {
        path->other->distance[s->reached[k]] = highest();
    }
}

/* Decides `root` if a path shorter than `*length` exists, and then sets `*length` to its length. */
static bool augment(solver *s, side *own, int32_t root, number *length) {
    search path = {own, own->other, *length, -1, EDITED, 0, 0};
#if NUMBER_IS_DOUBLE
    bool short_lines = own->has_short_lines && !s->journal;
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
