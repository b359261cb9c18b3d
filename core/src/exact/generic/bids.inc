/* Jonker and Volgenant's augmenting row reduction. An element takes its best partner even from
 * another, and lowers that partner's potential until it is no better than its own second best.
 * That keeps the invariant of state.inc, and settles most conflicts for less than a search costs.
 */

typedef struct {
    double best, second; /* the second may be too low */
    int32_t choice;
} best_two;

static best_two best_in_segment(const solver *s, const side *own, epsa_line line, int64_t segment) {
    const double *potential = own->other->potential;
    best_two found = {INFINITY, INFINITY, EDITED};
    for (int64_t l = segment * EPSA_SEGMENT;
         l < epsa_min_int((segment + 1) * EPSA_SEGMENT, line.count); l++) {
        double reduced = s->sign * epsa_line_value(line, l) - potential[l];
        found.second = epsa_min(epsa_max(reduced, found.best), found.second);
        found.choice = reduced < found.best ? (int32_t)l : found.choice;
        found.best = epsa_min(reduced, found.best);
    }
    return found;
}

/* Reads segments in the order of their bounds, until one is found to be up to date. */
static best_two best_in_line(solver *s, side *own, int32_t k) {
    double *bounds = own->segment_bound + k * own->segments;
    epsa_line line = epsa_side_line(&own->lines, k);
    int64_t segment = place_of_least(s, bounds, own->segments);
    for (int tries = 0; tries < EPSA_SINGLE_SEGMENT_TRIES; tries++) {
        best_two found = best_in_segment(s, own, line, segment);
        bounds[segment] = INFINITY;
        int64_t next = place_of_least(s, bounds, own->segments);
        double elsewhere = bounds[next];
        bounds[segment] = found.best;
        if (found.best <= elsewhere) {
            found.second = epsa_min(elsewhere, found.second);
            return found;
        }
        segment = next;
    }
    return (best_two){bounds[segment], bounds[segment], UNDECIDED};
}

/* Returns who is undecided afterwards, or -1. That is `k` itself if a bid would gain nothing. */
static int32_t outbid(solver *s, side *own, int32_t k, double largest_bid) {
    side *other = own->other;
    best_two found = best_in_line(s, own, k);
    double edit = edit_of(s, own, k);
    if (found.choice == UNDECIDED || !(epsa_min(found.best, edit) < EPSA_SAFE_MAGNITUDE)) {
        return k;
    }
    int32_t holder = edit <= found.best ? EDITED : other->partner[found.choice];
    double bid = holder >= 0 ? epsa_min(found.second, edit) - found.best : 0;
    if (holder >= 0 && !(bid > 0 && bid <= largest_bid)) {
        return k;
    }
    own->potential[k] = epsa_min(found.best, edit) + bid;
    own->partner[k] = edit <= found.best ? EDITED : found.choice;
    note_magnitude(s, own->potential[k]);
    if (own->partner[k] != EDITED) {
        other->partner[found.choice] = k;
        other->potential[found.choice] -= bid;
        note_magnitude(s, other->potential[found.choice]);
    }
    if (holder >= 0) {
        own->partner[holder] = UNDECIDED;
    }
    return holder >= 0 ? holder : -1;
}

/* A limit that keeps a huge runner-up out of the potentials: a multiple of the least of a few gaps
 * between an element's best two. */
static double largest_bid_of(solver *s, side *own, const int32_t *order, int64_t count) {
    double gap = INFINITY;
    for (int64_t at = 0; at < epsa_min_int(count, EPSA_BID_SAMPLES); at++) {
        best_two found = best_in_line(s, own, order[at]);
        gap = found.second > found.best ? epsa_min(found.second - found.best, gap) : gap;
    }
    return gap < EPSA_SAFE_MAGNITUDE ? EPSA_LARGEST_FIRST_BID * gap : 0;
}

/* Keeps in `order` those that are still undecided, and returns how many. */
static int64_t bid_in_rounds(solver *s, side *own, int32_t *order, int64_t count) {
    double largest_bid = largest_bid_of(s, own, order, count);
    for (bool paying = largest_bid > 0 && count > 0 && chooses(s, EPSA_BY_BIDS, true);
         paying && count > 0;) {
        int64_t left = 0;
        int64_t before = count;
        for (int64_t at = 0; at < before && epsa_tick(s->run, own->segments + 100); at++) {
            int32_t k = order[at];
            for (int32_t last = -1, chain = 0; k >= 0 && k != last && chain < EPSA_BIDS_IN_A_CHAIN;
                 chain++) {
                last = k;
                k = outbid(s, own, k, largest_bid);
            }
            order[left] = k;
            left += k >= 0;
        }
        paying = epsa_ok(s->run) && before - left > before / EPSA_SHARE_SETTLED_BY_BIDS;
        count = left;
    }
    return count;
}
