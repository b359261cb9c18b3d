/* Deciding one side of a problem of points. */

/* In the tree's order, each search would push a wave of displaced pairs before it. So the undecided
 * come in a few passes, each of which is spread evenly and reads memory in order. */
static int64_t list_in_passes(const side *own, int32_t *roots) {
    int64_t count = 0;
    for (int64_t pass = 0; pass < EPSA_POINT_PASSES; pass++) {
        for (int64_t k = pass * (EPSA_POINT_PASSES / 2 + 3) % EPSA_POINT_PASSES; k < own->count;
             k += EPSA_POINT_PASSES) {
            roots[count] = (int32_t)k;
            count += own->partner[k] == UNDECIDED;
        }
    }
    return count;
}

/* In distances measured. */
static int64_t effort_on(const solver *s, const side *own) {
    return (own->near ? own->near->other.effort : 0) + EPSA_POINT_STEP_EFFORT * s->steps;
}

/* Each root starts only when its turn comes, from a list that is up to date. It gives up when the
 * roots that remain, at the pace of recent ones, would take it past `most_effort`. */
static side_outcome decide_point_side(solver *s, side *own, int64_t most_effort) {
    int32_t *roots = EPSA_NEW(s->run, int32_t, own->count + 1);
    int64_t count = roots ? list_in_passes(own, roots) : 0;
    double recent = 1 + (double)count / EPSA_RECENT_SHARE_OF_POINTS;
    double spent = (double)effort_on(s, own);
    double each = 0;
    for (int64_t at = 0; at < count && open_side(s, own); at++) {
        each += ((double)effort_on(s, own) - spent - each) / recent;
        spent = (double)effort_on(s, own);
        if (spent + each * (double)(count - at) > (double)most_effort) {
            return SIDE_TOO_SLOW;
        }
        if (own->near->tile && at % EPSA_TILE_POINTS == 0) {
            list_by_tiles(s, own, roots + at, epsa_min_int(EPSA_TILE_POINTS, count - at));
        }
        int32_t k = s->root = roots[at];
        start_element(s, own, k, least_reduced_cost(s, own, k));
        note_magnitude(s, own->partner[k] == UNDECIDED ? own->potential[k] : zero());
        number length = highest();
        if (!less(own->potential[k], edit_of(s, own, k))) {
            own->partner[k] = EDITED;
        } else if (own->partner[k] == UNDECIDED &&
                   (has_overflowed(s) || !augment(s, own, k, &length))) {
            return SIDE_FAILED;
        }
        report_progress(s, own == &s->cols, at, count);
    }
    return epsa_ok(s->run) ? SIDE_DECIDED : SIDE_FAILED;
}

#if NUMBER_IS_DOUBLE
/* Many columns want the same rows, and each search pushes a whole crowd along. */
static side_outcome decide_crowd(solver *s) {
    side *cols = &s->cols;
    s->crowded = true;
    s->steps = 0;
    cols->opened = false;
    if (!open_side(s, cols)) {
        return SIDE_FAILED;
    }
    note_potentials(cols);
    double increment = run_auction(s);
    /* Without ties, the searches take a third of what the auction did. */
    int64_t ample = effort_on(s, cols) + epsa_scaled(s->run, effort_on(s, cols) / 2);
    side_outcome outcome = decide_point_side(
        s, cols,
        increment > 0 && epsa_favours(s->run, EPSA_BY_FINE_AUCTION, true) ? ample : INT64_MAX);
    if (outcome == SIDE_TOO_SLOW) {
        epsa_enter(s->run, EPSA_BY_FINE_AUCTION, s->job->problem);
        bid_down_to_rounding(s, increment);
        outcome = decide_point_side(s, cols, INT64_MAX);
    }
    allow_for_rise(s, &s->rows, 0);
    return outcome;
}
#endif

/* The columns are the shorter side. If their searches grow long, an auction follows, or where a
 * tree rules little out, the matrix. */
static side_outcome decide_points(solver *s) {
    const epsa_problem *problem = s->job->problem;
    int64_t cells = problem->n * problem->m;
    int64_t dim = problem->points->dim;
    bool bids = NUMBER_IS_DOUBLE &&
                epsa_favours(s->run, EPSA_BY_AUCTION, dim <= EPSA_MOST_AUCTION_DIMENSIONS);
    bool forms = epsa_favours(s->run, EPSA_BY_FORMED_MATRIX, epsa_may_form(cells));
    int64_t most_effort =
        bids ? EPSA_POINT_EFFORT_OF_AUCTION * dim * dim * (problem->m + problem->n / 8)
             : cells / EPSA_CELLS_PER_POINT_EFFORT;
    edit_the_tight(s, &s->rows);
    side_outcome outcome = decide_point_side(
        s, &s->cols, bids || forms ? epsa_scaled(s->run, most_effort) : INT64_MAX);
#if NUMBER_IS_DOUBLE
    if (outcome == SIDE_TOO_SLOW && bids) {
        epsa_enter(s->run, EPSA_BY_AUCTION, problem);
        return decide_crowd(s);
    }
#endif
    s->job->wants_matrix = outcome == SIDE_TOO_SLOW;
    return s->job->wants_matrix ? SIDE_FAILED : outcome;
}
