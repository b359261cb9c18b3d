/* The optimum: first potentials, then a search from each column, then from each row left over. */
#include "exact/prune.h"
#include "exact/selection.h"
#include "problem/over_columns.h"

typedef struct {
    solver *s;
    double *reduced;
    int32_t *picked;
} reduction;

static void reduce_columns(void *context, int slot, int64_t first, int64_t last) {
    const reduction *work = context;
    solver *s = work->s;
    for (int64_t j = first; j < last; j++) {
        if (s->cols.list_length) {
            make_shortlist(s, &s->cols, j, work->reduced + slot * s->rows.count,
                           work->picked + slot * s->rows.count);
        }
        s->cols.potential[j] = least_reduced_cost(s, &s->cols, j);
    }
}

static bool has_pairs(const solver *s, const side *own, int64_t k) {
    return own == &s->rows ? s->job->row_minima[k] < INFINITY : less(own->potential[k], highest());
}

/* Shifts the edits until as many rows as columns prefer a pair to their edit. */
static void balance_edits(solver *s) {
    double *levels = s->reduced;
    side *both[] = {&s->rows, &s->cols};
    for (int which = 0; which < 2; which++) {
        for (int64_t k = 0; k < both[which]->count; k++) {
            double gain = s->sign * epsa_side_edit(&both[which]->lines, k) -
                          approximate(both[which]->potential[k], s->grid);
            gain = has_pairs(s, both[which], k) && !isnan(gain) ? gain : -INFINITY;
            *levels++ = which == 0 ? gain : -gain;
        }
    }
    double level = epsa_balancing_level(s->reduced, s->rows.count + s->cols.count, s->cols.count);
    s->cols.edit_shift = number_of(isfinite(level) ? level : 0, s->grid);
    s->rows.edit_shift = subtract(zero(), s->cols.edit_shift);
}

static void cap_by_edits(solver *s, side *own) {
    for (int64_t k = 0; k < own->count; k++) {
        if (has_pairs(s, own, k)) {
            own->potential[k] = lesser(own->potential[k], edit_of(s, own, k));
            note_magnitude(s, own->potential[k]);
        } else {
            /* Nothing depends on its potential, which must only stay finite. */
            own->potential[k] = lesser(edit_of(s, own, k), zero());
            own->partner[k] = EDITED;
        }
    }
}

static bool start_potentials(solver *s) {
    for (int64_t i = 0; i < s->rows.count; i++) {
        s->rows.potential[i] =
            number_of(has_pairs(s, &s->rows, i) ? s->job->row_minima[i] : 0, s->grid);
    }
    reduction work = {s, s->reduced, s->picked};
    int slots = epsa_slots_for(s->run, s->job->problem);
    if (slots > 1 && s->cols.list_length) {
        work.reduced = EPSA_NEW(s->run, double, slots * s->rows.count);
        work.picked = EPSA_NEW(s->run, int32_t, slots * s->rows.count);
    }
    epsa_over_columns(s->run, s->job->problem, reduce_columns, &work);
    if (!epsa_ok(s->run)) {
        return false;
    }
    balance_edits(s);
    cap_by_edits(s, &s->rows);
    cap_by_edits(s, &s->cols);
    return true;
}

typedef enum { SIDE_DECIDED, SIDE_TOO_SLOW, SIDE_FAILED } side_outcome;

static side_outcome decide_side(solver *s, side *own, int64_t most_effort) {
    for (int32_t k = 0; k < own->count; k++) {
        number length = highest();
        if (own->partner[k] != UNDECIDED) {
            continue;
        }
        if (s->effort > most_effort) {
            return SIDE_TOO_SLOW;
        }
        if (s->job->kind == EPSA_JOB_ASSIGN) {
            s->run->fraction_done =
                epsa_max((own == &s->cols ? 0 : 0.6) +
                             (own == &s->cols ? 0.6 : 0.4) * k / (double)own->count,
                         s->run->fraction_done);
        }
        /* The problem is feasible, so only overflow can leave an element without a path. */
        if ((NUMBER_IS_DOUBLE && s->job->magnitude > EPSA_SAFE_MAGNITUDE) ||
            !augment(s, own, k, &length)) {
            s->job->magnitude = INFINITY;
            return SIDE_FAILED;
        }
    }
    return SIDE_DECIDED;
}

static side_outcome decide_both_sides(solver *s, int64_t most_effort) {
    side_outcome outcome = decide_side(s, &s->cols, most_effort);
    if (outcome == SIDE_DECIDED) {
        outcome = decide_side(s, &s->rows, most_effort);
    }
    if (s->rows.opened) {
        forget_shortlists(&s->cols);
    }
    return outcome;
}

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

static bool find_optimum(solver *s) {
    if (!start_potentials(s)) {
        return false;
    }
    side_outcome outcome = SIDE_TOO_SLOW;
#if NUMBER_IS_DOUBLE
    int64_t count = s->rows.count + s->cols.count;
    bool many = s->job->problem->col_start && count > EPSA_MANY_ELEMENTS;
    outcome = decide_both_sides(
        s, count * (many ? EPSA_EFFORT_BEFORE_AUCTION_AMONG_MANY : EPSA_EFFORT_BEFORE_AUCTION));
    if (outcome == SIDE_TOO_SLOW) {
        run_auction(s);
    }
#endif
    if (outcome == SIDE_TOO_SLOW) {
        outcome = decide_both_sides(s, INT64_MAX);
    }
    if (outcome != SIDE_DECIDED || !epsa_ok(s->run)) {
        return false;
    }
    unpair_ties(s);
    return true;
}

static void export_potentials(const solver *s, const side *own, double *out) {
    for (int64_t k = 0; out && k < own->count; k++) {
        out[k] = own->partner[k] == EDITED
                     ? epsa_side_edit(&own->lines, k)
                     : s->sign * approximate(subtract(own->potential[k], own->edit_shift), s->grid);
    }
}
