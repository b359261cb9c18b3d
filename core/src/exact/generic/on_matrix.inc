/* Deciding one side of a large matrix.
 *
 * The heap search goes first, since it is far the quicker while shortlists hold. Its effort is
 * counted against what the array search would have spent on the same steps, and when it has lost
 * more than the array search's working copy costs, that takes over. So the array search is a floor.
 * If the searches that remain promise to cost more than a start from a sample, that is made once.
 */

/* The undecided elements, a panel at a time in a random order, so that the first tell of the rest.
 */
static int64_t list_undecided(solver *s, const side *own, int32_t *order) {
    int32_t *panels = s->picked;
    int32_t panel_count = (int32_t)((own->count + EPSA_PANEL_ROWS - 1) / EPSA_PANEL_ROWS);
    uint64_t seed = 1;
    for (int32_t panel = 0; panel < panel_count; panel++) {
        int64_t at = epsa_random_below(&seed, panel + 1);
        panels[panel] = at < panel ? panels[at] : panel;
        panels[at] = panel;
    }
    int64_t count = 0;
    for (int64_t at = 0; at < (int64_t)panel_count * EPSA_PANEL_ROWS; at++) {
        int64_t k = (int64_t)panels[at / EPSA_PANEL_ROWS] * EPSA_PANEL_ROWS + at % EPSA_PANEL_ROWS;
        if (k < own->count && own->partner[k] == UNDECIDED) {
            order[count++] = (int32_t)k;
        }
    }
    return count;
}

typedef struct {
    int64_t taken;  /* elements of the other side that have a partner */
    double lost;    /* effort that the array search would have saved */
    double reading; /* effort on whole lines and segments in a recent search, on average */
} pace;

/* The cells that a step of the array search would relax. */
static int64_t array_width(const solver *s, const side *own, const pace *so_far) {
    return is_read_in_place(s, own) ? own->other->count : so_far->taken;
}

static bool has_lost_to_array(const solver *s, const side *own, const pace *so_far) {
    int64_t copied = is_read_in_place(s, own) ? 0 : so_far->taken;
    int64_t each = EPSA_EFFORT_TO_GO_ARRAY + copied / EPSA_CELLS_COPIED_PER_EFFORT;
    return so_far->lost > (double)epsa_scaled(s->run, own->count * each);
}

/* A search costs about as much more as free partners become fewer. */
static double forecast(const side *own, const pace *so_far, int64_t searches_left) {
    double unpaired = (double)(own->other->count - so_far->taken + 1);
    return so_far->reading * unpaired *
           log(unpaired / epsa_max(unpaired - (double)searches_left, 1));
}

static bool calls_for_sample(const solver *s, const side *own, double effort_left) {
    int64_t sample_effort =
        own->count * (EPSA_SAMPLE_LINE_EFFORT + EPSA_SAMPLE_PASSES * own->segments);
    return own->count > 1 && chooses(s, EPSA_BY_SAMPLE,
                                     own->count >= epsa_scaled(s->run, EPSA_SAMPLE_FROM) &&
                                         effort_left > (double)epsa_scaled(s->run, sample_effort));
}

static side_outcome search_from_each(solver *s, side *own, const int32_t *order, int64_t count,
                                     bool may_sample) {
    array_search floor = {.s = NULL};
    pace so_far = {0, 0, 0};
    for (int64_t l = 0; l < own->other->count; l++) {
        so_far.taken += own->other->partner[l] >= 0;
    }
    for (int64_t done = 0; done < count; done++) {
        if (may_sample && done % EPSA_PANEL_ROWS == 0 &&
            calls_for_sample(s, own, forecast(own, &so_far, count - done))) {
            return SIDE_TOO_SLOW;
        }
        if (!floor.s && chooses(s, EPSA_BY_ARRAY_SEARCH, has_lost_to_array(s, own, &so_far)) &&
            !open_array_search(&floor, s, own)) {
            return SIDE_FAILED;
        }
        s->reading = s->steps = s->tied_steps = 0;
        double before = approximate(own->potential[order[done]], s->grid);
        number length = highest();
        if (has_overflowed(s) || !(floor.s ? augment_by_array(&floor, order[done])
                                           : augment(s, own, order[done], &length))) {
            return SIDE_FAILED;
        }
        so_far.taken += own->partner[order[done]] >= 0;
        so_far.taken = epsa_min_int(so_far.taken, own->other->count);
        int64_t array_step = EPSA_ARRAY_STEP_EFFORT + array_width(s, own, &so_far) / 16;
        int64_t loss =
            s->reading + s->steps * EPSA_HEAP_STEP_EFFORT - (s->steps - s->tied_steps) * array_step;
        so_far.lost = epsa_max(so_far.lost + (double)loss, 0);
        /* Better potentials would not shorten a search that moved none. */
        bool moved = approximate(own->potential[order[done]], s->grid) > before;
        int64_t reading = moved * (floor.s ? s->steps * array_step : s->reading);
        so_far.reading += ((double)reading - so_far.reading) / EPSA_RECENT_SEARCHES;
        report_progress(s, (own == &s->rows) == s->job->start->rows_first, done, count);
    }
    return SIDE_DECIDED;
}

#if NUMBER_IS_DOUBLE
/* Keeps in `order` those that still need a search, and returns how many. */
static int64_t prepare_searches(solver *s, side *own, int32_t *order, int64_t count,
                                bool is_first) {
    if (!own->segment_bound && !bound_segments(s, own)) {
        return 0;
    }
    int64_t left = count;
    if (chooses(s, EPSA_BY_GREEDY, true)) {
        left = 0;
        for (int64_t at = 0; at < count && epsa_tick(s->run, own->segments); at++) {
            order[left] = order[at];
            left += !take_best_if_free(s, own, order[at]);
        }
    }
    if (is_first &&
        epsa_favours(s->run, EPSA_BY_TWINS, left > own->count / EPSA_SHARE_LEFT_FOR_TWINS) &&
        decide_by_twins(s)) {
        return 0;
    }
    if (is_first && own == &s->cols && own->count == own->other->count &&
        epsa_favours(s->run, EPSA_BY_ROW_REDUCTION,
                     left > own->count / EPSA_SHARE_LEFT_FOR_REDUCTION)) {
        raise_free_rows(s);
    }
    return epsa_ok(s->run) && epsa_favours(s->run, EPSA_BY_BIDS, true)
               ? bid_in_rounds(s, own, order, left)
               : left;
}
#endif

/* Only the first start may prove too slow. */
static side_outcome decide_matrix_side(solver *s, side *own, bool is_first) {
    int32_t *order = EPSA_NEW(s->run, int32_t, own->count);
    int64_t count = order ? list_undecided(s, own, order) : 0;
    if (count == 0 || !open_side(s, own)) {
        own->segment_bound = NULL;
        return epsa_ok(s->run) ? SIDE_DECIDED : SIDE_FAILED;
    }
    const struct epsa_allocation *before = s->run->allocations;
#if NUMBER_IS_DOUBLE
    count = prepare_searches(s, own, order, count, is_first);
#endif
    side_outcome outcome =
        epsa_ok(s->run) ? search_from_each(s, own, order, count, NUMBER_IS_DOUBLE && is_first)
                        : SIDE_FAILED;
    /* The array search has changed the meaning of the bounds. */
    own->segment_bound = NULL;
    epsa_release_since(s->run, before);
    return outcome;
}

static side_outcome decide_from_start(solver *s, side *shorter) {
    shorter->segments = epsa_segments_in(shorter->other->count);
    shorter->other->segments = epsa_segments_in(shorter->count);
#if NUMBER_IS_DOUBLE
    shorter->segment_bound = s->job->start->bounds;
#endif
    start_from_longer_side(s, shorter);
    note_start(s, shorter);
    return decide_matrix_side(s, shorter, true);
}
