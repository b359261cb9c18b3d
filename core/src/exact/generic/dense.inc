/* The optimum of a large dense problem.
 *
 * The heap search goes first, since it is far the quicker while shortlists hold. Its effort is
 * counted against what the plain search would have spent on the same steps, and when it has lost
 * more than the plain search's working copy costs, that takes over. So the plain search is a floor.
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
    double lost;    /* effort that the plain search would have saved */
    double reading; /* effort on whole lines and blocks in a recent search, on average */
} pace;

/* The cells that a step of the plain search would relax. */
static int64_t plain_width(const side *own, const pace *so_far) {
    return is_read_in_place(own) ? own->other->count : so_far->taken;
}

static bool has_lost_to_plain(const side *own, const pace *so_far) {
    int64_t copied = is_read_in_place(own) ? 0 : so_far->taken;
    return so_far->lost > (double)own->count * (EPSA_EFFORT_TO_GO_PLAIN +
                                                (double)copied / EPSA_CELLS_COPIED_PER_EFFORT);
}

/* A search costs about as much more as vacancies become fewer. */
static double forecast(const side *own, const pace *so_far, int64_t searches_left) {
    double vacant = (double)(own->other->count - so_far->taken + 1);
    return so_far->reading * vacant * log(vacant / epsa_max(vacant - (double)searches_left, 1));
}

/* Gives up if the searches that remain promise more than `most_effort`. */
static side_outcome search_from_each(solver *s, side *own, const int32_t *order, int64_t count,
                                     double most_effort) {
    plain floor = {.s = NULL};
    pace so_far = {0, 0, 0};
    for (int64_t l = 0; l < own->other->count; l++) {
        so_far.taken += own->other->partner[l] >= 0;
    }
    for (int64_t done = 0; done < count; done++) {
        if (done % EPSA_PANEL_ROWS == 0 && forecast(own, &so_far, count - done) > most_effort) {
            return SIDE_TOO_SLOW;
        }
        if (!floor.s && has_lost_to_plain(own, &so_far) && !open_plain(&floor, s, own)) {
            return SIDE_FAILED;
        }
        s->reading = s->steps = s->tied_steps = 0;
        double before = approximate(own->potential[order[done]], s->grid);
        number length = highest();
        if (has_overflowed(s) || !(floor.s ? augment_plainly(&floor, order[done])
                                           : augment(s, own, order[done], &length))) {
            return SIDE_FAILED;
        }
        so_far.taken += own->partner[order[done]] >= 0;
        so_far.taken = epsa_min_int(so_far.taken, own->other->count);
        int64_t plain_step = EPSA_PLAIN_STEP_EFFORT + plain_width(own, &so_far) / 16;
        int64_t loss =
            s->reading + s->steps * EPSA_HEAP_STEP_EFFORT - (s->steps - s->tied_steps) * plain_step;
        so_far.lost = epsa_max(so_far.lost + (double)loss, 0);
        /* Better potentials would not shorten a search that moved none. */
        bool moved = approximate(own->potential[order[done]], s->grid) > before;
        int64_t reading = moved * (floor.s ? s->steps * plain_step : s->reading);
        so_far.reading += ((double)reading - so_far.reading) / EPSA_RECENT_SEARCHES;
        report_progress(s, (own == &s->rows) == s->job->opening->rows_lead, done, count);
    }
    return SIDE_DECIDED;
}

#if NUMBER_IS_DOUBLE
/* Keeps in `order` those that still need a search, and returns how many. */
static int64_t prepare_searches(solver *s, side *own, int32_t *order, int64_t count,
                                bool is_first) {
    if (!own->block_bound && !bound_blocks(s, own)) {
        return 0;
    }
    int64_t left = 0;
    for (int64_t at = 0; at < count && epsa_tick(s->run, own->blocks); at++) {
        order[left] = order[at];
        left += !take_best_if_vacant(s, own, order[at]);
    }
    if (is_first && left > own->count / EPSA_SHARE_LEFT_FOR_TWINS && decide_by_twins(s)) {
        return 0;
    }
    if (is_first && own == &s->cols && own->count == own->other->count &&
        left > own->count / EPSA_SHARE_LEFT_FOR_REDUCTION) {
        raise_vacant_rows(s);
    }
    left = epsa_ok(s->run) ? bid_in_rounds(s, own, order, left) : 0;
    /* Where vacancies abound, most lines are scanned too seldom to be worth a shortlist. */
    if (reads_blocks(own) && !is_nearly_square(own)) {
        memset(own->list_length, NO_SHORTLIST - EPSA_SCANS_WITHOUT_SHORTLIST, (size_t)own->count);
    }
    return left;
}
#endif

/* Only the first start may prove too slow. */
static side_outcome decide_dense_side(solver *s, side *own, bool is_first) {
    int32_t *order = EPSA_NEW(s->run, int32_t, own->count);
    int64_t count = order ? list_undecided(s, own, order) : 0;
    if (count == 0 || !open_side(s, own)) {
        return epsa_ok(s->run) ? SIDE_DECIDED : SIDE_FAILED;
    }
    const struct epsa_allocation *before = s->run->allocations;
#if NUMBER_IS_DOUBLE
    count = prepare_searches(s, own, order, count, is_first);
#endif
    bool may_sample = NUMBER_IS_DOUBLE && is_first && own->count >= EPSA_SAMPLE_FROM;
    int64_t sample_effort =
        own->count * (EPSA_SAMPLE_LINE_EFFORT + EPSA_SAMPLE_PASSES * own->blocks);
    side_outcome outcome =
        epsa_ok(s->run)
            ? search_from_each(s, own, order, count, may_sample ? (double)sample_effort : INFINITY)
            : SIDE_FAILED;
    /* The plain search has changed the meaning of the bounds. */
    own->block_bound = NULL;
    epsa_release_since(s->run, before);
    return outcome;
}

static side_outcome decide_leaders(solver *s, side *leading) {
#if NUMBER_IS_DOUBLE
    leading->block_bound = s->job->opening->bounds;
#endif
    start_from_followers(s, leading);
    note_start(s, leading);
    side_outcome outcome = decide_dense_side(s, leading, true);
#if NUMBER_IS_DOUBLE
    if (outcome == SIDE_TOO_SLOW) {
        restart_from_sample(s, leading);
        outcome = decide_dense_side(s, leading, false);
    }
#endif
    leading->block_bound = NULL;
    return outcome;
}

static side_outcome decide_dense(solver *s) {
    const epsa_opening *opening = s->job->opening;
    side *leading = opening->rows_lead ? &s->rows : &s->cols;
    side *following = leading->other;
    leading->blocks = epsa_blocks_in(following->count);
    following->blocks = epsa_blocks_in(leading->count);
    leading->must_pair = opening->all_pair;
    number level = number_of(opening->level, s->grid);
    set_level(leading, &level);
    for (int64_t l = 0; l < following->count; l++) {
        following->potential[l] = lesser(edit_of(s, following, l), zero());
    }
    if (decide_leaders(s, leading) != SIDE_DECIDED) {
        return SIDE_FAILED;
    }
    side_outcome outcome = decide_dense_side(s, following, false);
    /* The leaders' lists no longer hold, since the followers' potentials have risen. */
    forget_shortlists(leading);
    relax_level(s, leading);
    return outcome;
}
