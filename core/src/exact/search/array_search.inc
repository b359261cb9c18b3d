/* The array search on a matrix: Dijkstra's algorithm with no heap and no shortlist, as in
 * Crouse (2016). Each step relaxes a whole line with vectors, so no pattern of costs slows it.
 *
 * A path passes only through elements that have a partner, and ends at the first that has none. So
 * a line is relaxed only over the former, in a working copy that holds them side by side in the
 * order in which they were taken. free_partners.inc answers for the latter. Columns of which most
 * cells will be taken are read in place instead. */

typedef struct {
    solver *s;
    side *own;
    free_partners unpaired;
    /* By slot, which is the place of a taken element of the other side in the working copy. */
    bool in_place;
    int64_t taken, slots;
    int32_t *holder;
    number *potential, *distance;
    int64_t *previous;
    double *copy; /* [own][slots] in the order in which lines are first needed */
    int64_t lines_copied;
    int32_t *copy_line; /* [own] where each is there */
    int32_t *copied;    /* [own] how many slots of each line */
} array_search;

static void take_slot(array_search *p, int32_t l) {
    int64_t slot = p->in_place ? l : p->taken++;
    p->holder[slot] = l;
    p->potential[slot] = p->own->other->potential[l];
    mark_taken(&p->unpaired, l);
}

static bool is_read_in_place(const solver *s, const side *own) {
    return !own->lines.strided && own->other->count >= EPSA_STRIP &&
           epsa_favours(s->run, EPSA_BY_LINES_IN_PLACE, is_nearly_square(own));
}

static bool open_array_search(array_search *p, solver *s, side *own) {
    /* An odd number of strips keeps the lines of a panel out of each other's cache sets. */
    bool in_place = is_read_in_place(s, own) && chooses(s, EPSA_BY_LINES_IN_PLACE, true);
    int64_t most = in_place ? own->other->count : epsa_min_int(own->count, own->other->count);
    int64_t slots = ((most / EPSA_STRIP + 1) | 1) * EPSA_STRIP;
    *p = (array_search){
        .s = s, .own = own, .in_place = in_place, .taken = in_place ? most : 0, .slots = slots};
    p->holder = EPSA_NEW(s->run, int32_t, slots);
    p->potential = EPSA_NEW(s->run, number, 2 * slots + 8);
    p->previous = EPSA_NEW_ZERO(s->run, int64_t, slots + 8);
    p->copied = EPSA_NEW_ZERO(s->run, int32_t, 2 * own->count);
    if (!p->copied || !open_free_partners(&p->unpaired, s, own)) {
        return false;
    }
#if NUMBER_IS_DOUBLE
    p->potential = epsa_next_cache_line(p->potential);
    p->previous = (int64_t *)epsa_next_cache_line((double *)p->previous);
#endif
    p->copy_line = p->copied + own->count;
    p->distance = p->potential + slots;
    for (int64_t slot = 0; slot < slots; slot++) {
        p->potential[slot] = lowest();
        p->distance[slot] = highest();
    }
    for (int32_t l = 0; l < own->other->count; l++) {
        if (own->other->partner[l] >= 0) {
            take_slot(p, l);
        }
    }
    return true;
}

/* Brings line k of the copy up to date. Dense rows that share cache lines are copied together. */
static const double *copied_line(array_search *p, int64_t k) {
    if (p->in_place) {
        return epsa_column(&p->own->lines.cells, k).values;
    }
    if (!p->copy && !(p->copy = EPSA_NEW(p->s->run, double, p->own->count * p->slots + 8))) {
        return NULL;
    }
    int64_t height = p->own->lines.strided ? EPSA_PANEL_ROWS : 1;
    int64_t first = k & -height;
    height = epsa_min_int(height, p->own->count - first);
    const double *cells = p->s->job->problem->values + first * p->unpaired.line_step;
    int64_t step = p->unpaired.cell_step;
    int64_t from = p->copied[first];
    if (from == 0) {
        p->copy_line[first] = (int32_t)p->lines_copied;
        p->lines_copied += height;
    }
    double *to = epsa_next_cache_line(p->copy) + p->copy_line[first] * p->slots;
    /* A whole strip is always read, so it must hold numbers. */
    for (int64_t line = 0; line < height && from == 0; line++) {
        memset(to + line * p->slots, 0, EPSA_STRIP * sizeof *to);
    }
    for (int64_t slot = from; height == 1 && slot < p->taken; slot++) {
        to[slot] = cells[p->holder[slot] * step];
    }
    for (int64_t slot = from; height > 1 && slot < p->taken; slot++) {
        const double *ahead = cells + p->holder[epsa_min_int(slot + 16, p->taken - 1)] * step;
        __builtin_prefetch(ahead);
        __builtin_prefetch(ahead + height - 1);
        for (int64_t line = 0; line < height; line++) {
            to[line * p->slots + slot] = cells[p->holder[slot] * step + line];
        }
    }
    p->copied[first] = (int32_t)p->taken;
    return to + (k - first) * p->slots;
}

/* Lowers the distances by way of k, and returns the nearest slot. */
BY_VALUE int64_t relax_taken(array_search *p, int32_t k, const double *values, number base) {
    solver *s = p->s;
    s->steps++;
    epsa_tick(s->run, p->taken);
#if NUMBER_IS_DOUBLE
    /* Taking ties always from the same end would use up those that lead anywhere. */
    int64_t first = epsa_random_below(&s->seed, p->taken) & -EPSA_STRIP;
    epsa_frontier frontier = {p->potential, p->distance, p->previous,
                              epsa_max_int(p->taken, EPSA_STRIP), first};
    return epsa_kernels_of(s->run)->relax(&frontier, values, s->sign, base, k);
#else
    for (int64_t slot = 0; slot < p->taken; slot++) {
        if (is_allowed(s, values[slot]) && less(lowest(), p->potential[slot])) {
            number offered = add(subtract(cost_of(s, values[slot]), p->potential[slot]), base);
            if (less(offered, p->distance[slot])) {
                p->distance[slot] = offered;
                p->previous[slot] = k;
            }
        }
    }
    return place_of_least(s, p->distance, p->taken);
#endif
}

BY_VALUE void try_free_partner(array_search *p, search *path, int32_t k, number base) {
    free_partners *v = &p->unpaired;
    number limit = less(path->length, highest()) ? subtract(path->length, base) : highest();
    if (less(v->bound[k], limit) && !is_free(v, v->best[k])) {
        find_free_partner(v, k, limit);
    }
    if (less(v->bound[k], limit)) {
        path->length = add(v->bound[k], base);
        path->last = k;
        path->choice = v->best[k];
    }
}

/* As `augment`. The slots that are settled are kept in s->reached. */
static bool augment_by_array(array_search *p, int32_t root) {
    solver *s = p->s;
    side *other = p->own->other;
    search path = {p->own, other, highest(), -1, EDITED, 0, 0};
    number distance = zero();
    bool relaxed = false;
    for (int32_t k = root;;) {
        number base = arrive(s, &path, k, distance);
        try_free_partner(p, &path, k, base);
        const double *line =
            p->taken == 0 || !less(distance, path.length) ? NULL : copied_line(p, k);
        if (!line || !epsa_ok(s->run)) {
            break;
        }
        relaxed = true;
        int64_t slot = relax_taken(p, k, line, base);
        distance = p->distance[slot];
        if (!less(distance, path.length)) {
            break;
        }
        s->reached[path.reached++] = (int32_t)slot;
        s->previous[p->holder[slot]] = (int32_t)p->previous[slot];
        p->distance[slot] = highest();
        p->potential[slot] = lowest();
        k = other->partner[p->holder[slot]];
    }
    if (path.last < 0 || !epsa_tick(s->run, 100)) {
        return false;
    }
    take_path(s, &path);
    for (int64_t k = 0; k < path.reached; k++) {
        p->potential[s->reached[k]] = other->potential[p->holder[s->reached[k]]];
    }
    for (int64_t slot = 0; relaxed && slot < p->taken; slot++) {
        p->distance[slot] = highest();
    }
    if (path.choice != EDITED) {
        take_slot(p, path.choice);
    }
    return true;
}
