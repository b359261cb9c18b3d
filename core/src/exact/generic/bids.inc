/* Jonker and Volgenant's augmenting row reduction. A leader takes its best partner even from
 * another, and lowers that partner's potential until it is no better than the leader's second best.
 * That keeps the invariant of state.inc, and settles most conflicts for less than a search costs.
 */

typedef struct {
    double best, second; /* the second may be too low */
    int32_t choice;
} best_two;

static best_two best_in_block(const solver *s, const side *own, epsa_line line, int64_t block) {
    const double *potential = own->other->potential;
    best_two found = {INFINITY, INFINITY, EDITED};
    for (int64_t l = block * EPSA_SEGMENT; l < epsa_min_int((block + 1) * EPSA_SEGMENT, line.count);
         l++) {
        double reduced = s->sign * epsa_line_value(line, l) - potential[l];
        found.second = epsa_min(epsa_max(reduced, found.best), found.second);
        found.choice = reduced < found.best ? (int32_t)l : found.choice;
        found.best = epsa_min(reduced, found.best);
    }
    return found;
}

/* Reads blocks in the order of their bounds, until one is found to be up to date. */
static best_two best_in_line(solver *s, side *own, int32_t k) {
    double *bounds = own->block_bound + k * own->blocks;
    epsa_line line = epsa_side_line(&own->lines, k);
    int64_t block = place_of_least(s, bounds, own->blocks);
    for (int tries = 0; tries < EPSA_SINGLE_BLOCK_TRIES; tries++) {
        best_two found = best_in_block(s, own, line, block);
        bounds[block] = INFINITY;
        int64_t next = place_of_least(s, bounds, own->blocks);
        double elsewhere = bounds[next];
        bounds[block] = found.best;
        if (found.best <= elsewhere) {
            found.second = epsa_min(elsewhere, found.second);
            return found;
        }
        block = next;
    }
    return (best_two){bounds[block], bounds[block], UNDECIDED};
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
 * between a leader's best two. */
static double largest_bid_of(solver *s, side *own, const int32_t *order, int64_t count) {
    double gap = INFINITY;
    for (int64_t at = 0; at < epsa_min_int(count, EPSA_BID_SAMPLES); at++) {
        best_two found = best_in_line(s, own, order[at]);
        gap = found.second > found.best ? epsa_min(found.second - found.best, gap) : gap;
    }
    return gap < EPSA_SAFE_MAGNITUDE ? EPSA_LARGEST_LEADING_BID * gap : 0;
}

/* Keeps in `order` those that are still undecided, and returns how many. */
static int64_t bid_in_rounds(solver *s, side *own, int32_t *order, int64_t count) {
    double largest_bid = largest_bid_of(s, own, order, count);
    for (bool paying = largest_bid > 0; paying && count > 0;) {
        int64_t left = 0;
        int64_t before = count;
        for (int64_t at = 0; at < before && epsa_tick(s->run, own->blocks + 100); at++) {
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
