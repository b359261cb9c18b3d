/* The tuning constants of the exact solvers. None changes a result, except the ratios that choose
 * the arithmetic. "By trial" means the best of a few values on the benchmarks, and nothing more. */
#ifndef EPSA_EXACT_TUNING_H
#define EPSA_EXACT_TUNING_H

/* ---- Arithmetic: ratios of a cost to the magnitude M, as precision.c explains ---- */

/* A cost above this keeps 33 bits beside M, which is about ten digits. */
#define EPSA_SHARP_RATIO 0x1p-20
/* 19 bits. The least of ten million uniform costs passes, so random data stay in doubles. */
#define EPSA_UNCHOSEN_RATIO 0x1p-34
/* 13 bits. No chosen cost may keep fewer. */
#define EPSA_LEAST_RATIO 0x1p-40
/* Beyond this, a sum of doubles along a path of 2^31 steps may overflow. */
#define EPSA_SAFE_MAGNITUDE 0x1p980
enum {
    /* One pair in this many may be chosen below EPSA_SHARP_RATIO. A large problem always has a
     * few, and their errors are small beside the total of the rest. */
    EPSA_PAIRS_PER_BLURRED_CHOICE = 64,
    /* Below this many pairs fixed point takes microseconds, so nothing is excused. */
    EPSA_FEW_PAIRS = 4096,
    /* Above the leading bit of the largest cost: that bit itself, 33 for a path through 2^32
     * cells with alternating signs, 2 for the sum of a distance and two potentials, 2 for the sign
     * and the marks of infinity, and 6 to spare. */
    EPSA_SPARE_BITS = 44
};

/* ---- Pruning ---- */

enum {
    /* A smaller matrix is solved before a list of its pairs is made. By trial. */
    EPSA_PRUNE_FROM_PAIRS = 4096,
    /* Listed pairs are worth it while they are no more than a shortlist would hold ... */
    EPSA_PRUNED_PAIRS_PER_ELEMENT = 12,
    /* ... and at most one pair in this many. By trial. */
    EPSA_PRUNED_SHARE = 8
};

/* ---- Searches ---- */

enum {
    /* Dense rows are gathered as many at a time as share a cache line. */
    EPSA_PANEL_ROWS = 8,
    /* A matrix with no more rows than this, and no shortlists, is gathered whole. */
    EPSA_WHOLE_PANEL_ROWS = 64,
    /* Easy problems take under a hundred steps an element, so more calls for the auction. */
    EPSA_EFFORT_BEFORE_AUCTION = 200,
    /* Among very many elements searches leave the cache, and the auction pays sooner. By trial. */
    EPSA_MANY_ELEMENTS = 20000,
    EPSA_EFFORT_BEFORE_AUCTION_AMONG_MANY = 30
};

/* ---- The auction. All by trial. ---- */

enum {
    /* The increment falls by this from phase to phase. Bertsekas advises 4 to 10. */
    EPSA_INCREMENT_FACTOR = 8,
    /* It ends at the typical difference over this many times the elements, or over the most. */
    EPSA_FINEST_PER_ELEMENT = 16,
    EPSA_FINEST_DIVISOR = 1 << 17,
    /* A bid is at most this many increments, which keeps a huge runner-up out of the potentials. */
    EPSA_LARGEST_BID = 64,
    /* Bids for each element before a phase gives up: the first, and the later ones. */
    EPSA_FIRST_PHASE_BIDS = 40,
    EPSA_LATER_PHASE_BIDS = 200,
    /* A first phase that gave up is tried again so often, with an increment so much larger. */
    EPSA_FIRST_PHASE_RETRIES = 3,
    EPSA_RETRY_FACTOR = 16
};

#endif
