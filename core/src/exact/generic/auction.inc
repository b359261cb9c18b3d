/* When paths grow long in a sparse problem, the potentials are far from right. An auction with a
 * shrinking increment (Bertsekas 1988) brings them close. It only prepares: the searches still make
 * every final choice. Within a phase every choice is within the increment of its element's best. */
#include "problem/cost_scale.h"

typedef struct {
    double best, second;
    int32_t choice;
} offer;

static inline offer best_offer(solver *s, side *own, int32_t k) {
    epsa_line line = epsa_column(&own->lines.cells, k);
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

/* Returns the element that was outbid, or -1. */
static int32_t bid(solver *s, side *own, int32_t k, double increment) {
    side *other = own->other;
    offer found = best_offer(s, own, k);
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

/* Makes the potentials feasible, and undoes each choice that is more than `slack` from tight. */
static void undo_loose_choices(solver *s, double slack) {
    side *rows = &s->rows;
    side *cols = &s->cols;
    for (int32_t i = 0; i < rows->count; i++) {
        double edit = edit_of(s, rows, i);
        if (rows->potential[i] > edit && rows->partner[i] >= 0) {
            cols->potential[rows->partner[i]] += rows->potential[i] - edit;
        }
        rows->potential[i] = epsa_min(rows->potential[i], edit);
    }
    for (int32_t j = 0; j < cols->count && epsa_tick(s->run, 100); j++) {
        int32_t i = cols->partner[j];
        epsa_line coming =
            epsa_column(&cols->lines.cells, epsa_min_int(j + AHEAD, cols->count - 1));
        for (int64_t at = 0; at < coming.count && s->prefetches; at++) {
            __builtin_prefetch(rows->potential + epsa_line_index(coming, at));
        }
        double least = least_reduced_cost(s, cols, j);
        double feasible = epsa_min(least, edit_of(s, cols, j));
        note_magnitude(s, least < INFINITY ? feasible : 0);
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

static bool run_phase(solver *s, double increment, int64_t bids_each) {
    undo_loose_choices(s, increment);
    return bid_until_decided(s, &s->cols, increment, bids_each) &&
           bid_until_decided(s, &s->rows, increment, bids_each);
}

static void run_auction(solver *s) {
    double scale = epsa_typical_difference(s->job->problem, s->job->meaning);
    if (!(scale > 0x1p-900 && scale < 0x1p900)) {
        return;
    }
    /* Powers of two keep sums of whole costs exact. */
    double increment = ldexp(1, ilogb(scale) - 1);
    double finest =
        increment / (double)epsa_min_int(EPSA_FINEST_PER_ELEMENT * (s->rows.count + s->cols.count),
                                         EPSA_FINEST_DIVISOR);
    /* The sample can underrate how far the potentials must move. */
    bool going = run_phase(s, increment, EPSA_FIRST_PHASE_BIDS);
    for (int retry = 0; retry < EPSA_FIRST_PHASE_RETRIES && !going; retry++) {
        increment *= EPSA_RETRY_FACTOR;
        going = run_phase(s, increment, EPSA_FIRST_PHASE_BIDS);
    }
    while (going && increment / EPSA_INCREMENT_FACTOR > finest) {
        increment /= EPSA_INCREMENT_FACTOR;
        going = run_phase(s, increment, EPSA_LATER_PHASE_BIDS);
    }
    undo_loose_choices(s, 0);
}
