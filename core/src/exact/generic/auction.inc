/* When paths grow long among listed pairs or points, the potentials are far from right. An auction
 * with a shrinking increment (Bertsekas 1988) brings them close. It only prepares, unless it goes
 * on down to rounding. Within a phase every choice is within the increment of its element's best.
 */
#include "problem/cost_scale.h"

typedef struct {
    double best, second;
    int32_t choice;
} offer;

static inline offer best_offer(solver *s, side *own, int32_t k) {
    epsa_line line = likely_pairs(s, own, k);
    offer found = {edit_of(s, own, k), INFINITY, EDITED};
    for (int64_t at = 0; at < line.count; at++) {
        int32_t l = (int32_t)epsa_line_index(line, at);
        double price = s->sign * line.values[at] - own->other->potential[l];
        found.second = epsa_min(epsa_max(price, found.best), found.second);
        found.choice = price < found.best ? l : found.choice;
        found.best = epsa_min(price, found.best);
    }
    return found;
}

/* Prices in a crowd drift together, so a point's list stays good for long after its bound has
 * failed. It is renewed only once the pairs outside it may be better by `doubt`. */
static inline offer offer_within(solver *s, side *own, int32_t k, double doubt) {
    offer found = best_offer(s, own, k);
    if (found.best > unlisted_bound(own, k) + doubt) {
        list_point(s, own, k);
        found = best_offer(s, own, k);
    }
    found.second = epsa_min(unlisted_bound(own, k) + doubt, found.second);
    return found;
}

/* Returns the element that was outbid, or -1. */
static int32_t bid(solver *s, side *own, int32_t k, double increment) {
    side *other = own->other;
    offer found =
        offer_within(s, own, k, EPSA_DOUBT_PER_SLACK * (own->near ? own->near->slack : 0));
    own->partner[k] = found.choice;
    own->potential[k] = found.best;
    if (found.choice == EDITED) {
        return -1;
    }
    double margin = found.second - found.best;
    double raise = epsa_clamp(margin, 0, EPSA_LARGEST_BID * increment) + increment;
    int32_t outbid = other->partner[found.choice];
    own->potential[k] += raise;
    other->potential[found.choice] -= raise;
    other->partner[found.choice] = k;
    if (outbid >= 0) {
        own->partner[outbid] = UNDECIDED;
    }
    return outbid;
}

/* False if it gave up, as it must on a price war that only a very dear edit would end. */
static bool bid_until_decided(solver *s, side *own, double increment, int64_t bids_each) {
    int32_t *waiting = s->reached;
    int64_t count = 0;
    for (int32_t k = 0; k < own->count; k++) {
        if (own->partner[k] == UNDECIDED && own->potential[k] >= edit_of(s, own, k)) {
            own->partner[k] = EDITED;
        } else if (own->partner[k] == UNDECIDED) {
            waiting[count++] = k;
        }
    }
    if (count > 0 && !open_side(s, own)) {
        return false;
    }
    if (own->near) {
        own->near->slack = s->cols.near->slack;
    }
    for (int64_t bids_left = bids_each * own->count; count > 0 && bids_left > 0;) {
        int64_t outbid = 0;
        for (int64_t at = 0; at < count && epsa_tick(s->run, 100); at++) {
            if (at + FURTHEST_AHEAD < count && s->prefetches) {
                prefetch_queue(own, waiting + at, false);
                __builtin_prefetch(own->other->partner +
                                   best_offer(s, own, waiting[at + AHEAD]).choice);
            }
            waiting[outbid] = bid(s, own, waiting[at], increment);
            outbid += waiting[outbid] >= 0;
        }
        bids_left -= count;
        count = outbid;
    }
    return count == 0 && epsa_ok(s->run);
}

/* Makes the potentials feasible, and undoes each choice that is more than `slack` from tight.
 * Points may overlook pairs by `list_slack`. */
static void undo_loose_choices(solver *s, double slack, double list_slack) {
    side *rows = &s->rows;
    side *cols = &s->cols;
    for (int32_t i = 0; i < rows->count; i++) {
        double edit = edit_of(s, rows, i);
        if (rows->potential[i] > edit && rows->partner[i] >= 0) {
            cols->potential[rows->partner[i]] += rows->potential[i] - edit;
        }
        rows->potential[i] = epsa_min(rows->potential[i], edit);
    }
    allow_for_rise(s, cols, list_slack);
    for (int32_t j = 0; j < cols->count && epsa_tick(s->run, 100); j++) {
        int32_t i = cols->partner[j];
        if (s->prefetches) {
            prefetch_potentials(cols, epsa_min_int(j + AHEAD, cols->count - 1));
        }
        double feasible = offer_within(s, cols, j, EPSA_DOUBT_PER_SLACK * list_slack).best;
        note_magnitude(s, feasible < edit_of(s, cols, j) || i >= 0 ? feasible : 0);
        double paid = i < 0 ? edit_of(s, cols, j)
                            : s->sign * epsa_pair_value(s->job->problem, i, j) - rows->potential[i];
        if (!(paid <= feasible + slack)) {
            cols->partner[j] = UNDECIDED;
        }
        if (i >= 0) {
            rows->partner[i] = cols->partner[j] == i ? j : UNDECIDED;
            note_magnitude(s, rows->potential[i]);
        }
        cols->potential[j] = cols->partner[j] >= 0 ? paid : feasible;
    }
}

static bool run_phase(solver *s, double increment, double list_slack, int64_t bids_each) {
    undo_loose_choices(s, increment, list_slack);
    bool decided = bid_until_decided(s, &s->cols, increment, bids_each);
    note_potentials(&s->cols);
    allow_for_rise(s, &s->rows, list_slack);
    decided = decided && bid_until_decided(s, &s->rows, increment, bids_each);
    note_potentials(&s->rows);
    return decided;
}

/* Searches are a poor way out for points, so their phases are given longer. */
static int64_t later_bids(const solver *s) {
    return s->crowded ? EPSA_CROWD_PHASE_BIDS : EPSA_LATER_PHASE_BIDS;
}

/* Returns the last increment, or 0 if a phase gave up. */
static double run_phases(solver *s, double increment, double finest) {
    bool going = increment > 0;
    while (going && increment / EPSA_INCREMENT_FACTOR > finest) {
        increment /= EPSA_INCREMENT_FACTOR;
        going = run_phase(s, increment, EPSA_LIST_SLACK * increment, later_bids(s));
    }
    return going ? increment : 0;
}

/* Returns as run_phases does. */
static double run_auction(solver *s) {
    double scale = epsa_typical_difference(s->job->problem, s->job->meaning);
    /* Powers of two keep sums of whole costs exact. */
    double increment = scale > 0x1p-900 && scale < 0x1p900 ? ldexp(1, ilogb(scale) - 1) : 0;
    double finest =
        increment / (double)epsa_min_int(EPSA_FINEST_PER_ELEMENT * (s->rows.count + s->cols.count),
                                         EPSA_FINEST_DIVISOR);
    /* The sample can underrate how far the potentials must move. */
    bool going = false;
    for (int retry = 0; retry <= EPSA_FIRST_PHASE_RETRIES && !going && increment > 0; retry++) {
        increment *= retry > 0 ? EPSA_RETRY_FACTOR : 1;
        going = run_phase(s, increment, EPSA_LIST_SLACK * increment, EPSA_FIRST_PHASE_BIDS);
    }
    increment = run_phases(s, going ? increment : 0, finest);
    undo_loose_choices(s, 0, 0);
    return increment;
}

/* Where very many assignments tie, searches wander over all of them, and the auction does not. So
 * it goes on until its increment is lost in the rounding of the potentials, and its choices stand.
 */
static void bid_down_to_rounding(solver *s, double increment) {
    double last = ldexp(EPSA_LAST_INCREMENT, ilogb(epsa_max(s->job->magnitude, increment)));
    if (run_phases(s, increment, 2 * last) > 0) {
        run_phase(s, last, last / EPSA_DOUBT_PER_SLACK, later_bids(s));
    }
    undo_loose_choices(s, EPSA_TIGHT_INCREMENTS * last, 0);
}
