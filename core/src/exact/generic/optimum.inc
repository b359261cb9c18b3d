/* The optimum, and its potentials as the caller sees them. */

#include "problem/assignment.h"

static void unpair_ties(solver *s) {
    const epsa_problem *problem = s->job->problem;
    for (int32_t j = 0; j < problem->m; j++) {
        int32_t i = s->cols.partner[j];
        if (i >= 0 && epsa_ties_with_edits(s->sign * epsa_pair_value(problem, i, j),
                                           s->sign * epsa_deletion(problem, i),
                                           s->sign * epsa_insertion(problem, j))) {
            s->rows.partner[i] = s->cols.partner[j] = EDITED;
        }
    }
}

static void export_shifted(const solver *s, const side *own, double *out) {
    for (int64_t k = 0; k < own->count; k++) {
        out[k] = approximate(own->partner[k] == EDITED ? edit_of(s, own, k) : own->potential[k],
                             s->grid);
    }
}

static void export_potentials(const solver *s, const side *own, double *out) {
    const double *editless = own == &s->rows ? s->job->row_editless : s->job->col_editless;
    for (int64_t k = 0; out && k < own->count; k++) {
        number level = editless && editless[k] != 0 ? zero() : own->edit_shift;
        out[k] = own->partner[k] == EDITED
                     ? epsa_side_edit(&own->lines, k)
                     : s->sign * approximate(subtract(own->potential[k], level), s->grid);
    }
}

static void choose_ways_of_reading(solver *s) {
    const epsa_problem *problem = s->job->problem;
    s->prefetches = problem->col_start &&
                    chooses(s, EPSA_BY_PREFETCHING,
                            problem->n + problem->m > epsa_scaled(s->run, EPSA_CACHED_ELEMENTS));
    side *both[] = {&s->rows, &s->cols};
    for (int which = 0; which < 2 && !problem->col_start && !epsa_is_points(problem); which++) {
        int64_t length = both[which]->other->count;
        bool fits = NUMBER_IS_DOUBLE && length >= EPSA_SHORT_FROM && length < EPSA_SHORTLIST_FROM;
        bool unlisted =
            s->job->start->row_minima || length < epsa_scaled(s->run, EPSA_SHORTLIST_FROM);
        both[which]->has_short_lines = fits && chooses(s, EPSA_BY_SHORT_LINES, unlisted);
    }
}

// NOLINTBEGIN(misc-no-recursion): a sample is a third as long as its problem
static bool find_optimum(solver *s);

#if NUMBER_IS_DOUBLE
/* A sample that overflows is no help, and no harm. */
static void try_sample(solver *s, side *shorter) {
    epsa_sample sample;
    epsa_start start;
    solver inner;
    epsa_exact_job job = {
        .meaning = EPSA_COST, .rough = true, .problem = &sample.costs, .start = &start};
    if (epsa_draw_sample(s->run, s->job->problem, s->sign, s->job->start, &sample) &&
        epsa_prepare_start(s->run, &sample.costs, EPSA_COST, &start) &&
        open_solver(&inner, s->run, &job) && find_optimum(&inner) && !has_overflowed(&inner)) {
        export_potentials(&inner, &inner.rows, inner.reduced);
        epsa_enter(s->run, EPSA_BY_SAMPLE, s->job->problem);
        restart_from_sample(s, shorter, &sample, inner.reduced);
    }
}
#endif

static side_outcome decide_in_turn(solver *s) {
    bool points = epsa_is_points(s->job->problem);
    side *shorter = start_longer_side(s);
    side_outcome outcome = SIDE_DECIDED;
    if (!points) {
        outcome = decide_from_start(s, shorter);
#if NUMBER_IS_DOUBLE
    } else if (s->job->start->on_line) {
        outcome = decide_on_line(s);
#endif
    } else {
        outcome = decide_points(s);
    }
#if NUMBER_IS_DOUBLE
    if (outcome == SIDE_TOO_SLOW) {
        try_sample(s, shorter);
        outcome = decide_matrix_side(s, shorter, false);
    }
#endif
    if (outcome == SIDE_DECIDED) {
        outcome = points ? decide_point_side(s, shorter->other, INT64_MAX)
                         : decide_matrix_side(s, shorter->other, false);
    }
    if (outcome == SIDE_DECIDED) {
        /* The shorter side's lists no longer hold, since the other's potentials have risen. */
        forget_shortlists(shorter);
        relax_level(s, shorter);
    }
    return outcome;
}

static bool find_optimum(solver *s) {
    choose_ways_of_reading(s);
    side_outcome outcome = s->job->start->row_minima ? decide_from_reduction(s) : decide_in_turn(s);
    if (outcome != SIDE_DECIDED || !epsa_ok(s->run)) {
        /* The problem is feasible, so only overflow can leave an element without a path. */
        s->job->magnitude = INFINITY;
        return false;
    }
    epsa_assert(is_proved(s));
    unpair_ties(s);
    return true;
}
// NOLINTEND(misc-no-recursion)
