/* The optimum of a listed or a small problem: a search from each column, then from each row left.
 */
#include "problem/over_columns.h"
#include "runtime/selection.h"
#include "structure/breadth_first.h"

static void reduce_columns(void *context, int slot, int64_t first, int64_t last) {
    solver *s = context;
    (void)slot;
    for (int64_t j = first; j < last; j++) {
        s->cols.potential[j] = least_reduced_cost(s, &s->cols, j);
    }
}

static bool has_pairs(const solver *s, const side *own, int64_t k) {
    return own == &s->rows ? s->job->start->row_minima[k] < INFINITY
                           : less(own->potential[k], highest());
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

/* Jonker and Volgenant's reduction: each row gets its least cost, and each column the least that is
 * left. It is close to the optimum when the costs are independent and most elements get a partner.
 */
static bool start_by_reduction(solver *s) {
    for (int64_t i = 0; i < s->rows.count; i++) {
        s->rows.potential[i] =
            number_of(has_pairs(s, &s->rows, i) ? s->job->start->row_minima[i] : 0, s->grid);
    }
    epsa_over_columns(s->run, s->job->problem, reduce_columns, s);
    if (!epsa_ok(s->run)) {
        return false;
    }
    balance_edits(s);
    cap_by_edits(s, &s->rows);
    cap_by_edits(s, &s->cols);
    return true;
}

/* In the given order, or with NULL in the elements' own. */
static side_outcome decide_side(solver *s, side *own, const int32_t *order, int64_t most_effort) {
    for (int32_t at = 0; at < own->count; at++) {
        if (order && at + FURTHEST_AHEAD < own->count && own == &s->cols && s->prefetches) {
            prefetch_queue(own, order + at, true);
        }
        int32_t k = order ? order[at] : at;
        number length = highest();
        if (own->partner[k] != UNDECIDED) {
            continue;
        }
        if (s->effort > most_effort) {
            return SIDE_TOO_SLOW;
        }
        report_progress(s, own == &s->cols, at, own->count);
        if (has_overflowed(s) || !augment(s, own, k, &length)) {
            return SIDE_FAILED;
        }
    }
    return SIDE_DECIDED;
}

static side_outcome decide_both_sides(solver *s, const epsa_order *order, int64_t most_effort) {
    side_outcome outcome = decide_side(s, &s->cols, order->cols, most_effort);
    return outcome == SIDE_DECIDED ? decide_side(s, &s->rows, order->rows, most_effort) : outcome;
}

#if NUMBER_IS_DOUBLE
/* Searches for as long as that should beat the auction. Where the pairs are local, as between
 * near points, so is each search, and it finds in cache what its neighbour read. Where a few steps
 * lead everywhere, so do the last searches. */
static side_outcome try_searches(solver *s, epsa_order *order) {
    int64_t count = s->rows.count + s->cols.count;
    int64_t ample = epsa_scaled(s->run, count * EPSA_EFFORT_BEFORE_AUCTION);
    if (!epsa_favours(s->run, EPSA_BY_BREADTH_FIRST,
                      count > epsa_scaled(s->run, EPSA_MANY_ELEMENTS))) {
        return decide_both_sides(s, order, ample);
    }
    int64_t little = epsa_scaled(s->run, count * EPSA_LITTLE_EFFORT);
    bool at_once = count >= epsa_scaled(s->run, EPSA_ORDERED_ELEMENTS);
    side_outcome outcome = decide_both_sides(s, order, at_once ? -1 : little);
    if (outcome != SIDE_TOO_SLOW) {
        return outcome;
    }
    epsa_enter(s->run, EPSA_BY_BREADTH_FIRST, s->job->problem);
    if (!open_side(s, &s->rows) ||
        !epsa_breadth_first(s->run, s->job->problem, &s->rows.lines.cells, order)) {
        return SIDE_FAILED;
    }
    int64_t each = EPSA_EFFORT_PER_FRONT * s->cols.count / epsa_max_int(order->widest, 1);
    return decide_both_sides(
        s, order, epsa_max_int(epsa_min_int(epsa_scaled(s->run, count * each), ample), little));
}
#endif

static side_outcome decide_from_reduction(solver *s) {
    epsa_order order = {NULL, NULL, 0};
    if (!open_side(s, &s->cols) || !start_by_reduction(s)) {
        return SIDE_FAILED;
    }
#if NUMBER_IS_DOUBLE
    if (s->job->problem->col_start) {
        bool at_once = epsa_favours(s->run, EPSA_BY_AUCTION, false);
        side_outcome outcome = at_once ? SIDE_TOO_SLOW : try_searches(s, &order);
        if (outcome != SIDE_TOO_SLOW) {
            return outcome;
        }
        if (chooses(s, EPSA_BY_AUCTION, true)) {
            run_auction(s);
        }
    }
#endif
    return decide_both_sides(s, &order, INT64_MAX);
}
