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
static int64_t effort_before_forming(const solver *s) {
    int64_t cells = s->rows.count * s->cols.count;
    bool formable =
        cells <= EPSA_MOST_FORMED_CELLS && epsa_favours(s->run, EPSA_BY_FORMED_MATRIX, true);
    return formable ? epsa_scaled(s->run, cells / EPSA_CELLS_PER_POINT_EFFORT) : INT64_MAX;
}

/* Each root starts only when its turn comes, from a list that is up to date. */
static side_outcome decide_point_side(solver *s, side *own) {
    int32_t *roots = EPSA_NEW(s->run, int32_t, own->count + 1);
    int64_t count = roots ? list_in_passes(own, roots) : 0;
    int64_t most_effort = effort_before_forming(s);
    s->steps = 0;
    for (int64_t at = 0; at < count && open_side(s, own); at++) {
        if (own->near->other.effort + EPSA_POINT_STEP_EFFORT * s->steps > most_effort) {
            s->job->wants_matrix = true;
            return SIDE_FAILED;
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
