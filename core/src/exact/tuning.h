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
    /* Above the shorter bit of the largest cost: that bit itself, 33 for a path through 2^32
     * cells with alternating signs, 2 for the sum of a distance and two potentials, 2 for the sign
     * and the marks of infinity, and 6 to spare. */
    EPSA_SPARE_BITS = 44
};

/* What a reduced cost may be off by after a solve in doubles, as a share of M: 64 roundings. It is
 * checked, not assumed. */
#define EPSA_POTENTIAL_ERROR 0x1p-46
/* A fit is taken as optimal if no reduced cost is off by more than either of these: a share, for
 * each element, of the largest M at which doubles could have chosen it, and a share of the M met.
 */
#define EPSA_OPTIMALITY_PER_ELEMENT 0x1p-48
#define EPSA_MOST_OPTIMALITY_ERROR 1e-10

/* The doubtful cells are solved if at most one pair of a matrix in so many is among them, by trial,
 * and at most so many for each point, which keeps the memory linear. */
enum { EPSA_DOUBTFUL_SHARE = 8, EPSA_DOUBTFUL_PER_POINT = 64 };
/* The checked build measures every cell of a problem that has no more. */
enum { EPSA_MOST_ASSERTED_CELLS = 40000 };

/* ---- Forms (solve.c). All by trial. ---- */

/* From so many cells on, a matrix is listed if less than the first share of it is allowed, or the
 * second where edits are forbidden. A list becomes a matrix above the third. */
enum { EPSA_FEWEST_REFORMED_CELLS = 20000 };
#define EPSA_LISTED_SHARE 0.05
#define EPSA_NEEDY_LISTED_SHARE 0.18
#define EPSA_FILLED_SHARE 0.25
/* Where edits are forbidden, the pairs within a radius are listed if they are at most so many for
 * each point of the shorter side, and so many in all, which takes some hundred MB. */
enum { EPSA_NEEDY_LISTED_PER_POINT = 128, EPSA_MOST_NEEDY_LISTED = 8000000 };

/* ---- Searches ---- */

enum {
    /* Dense rows are gathered as many at a time as share a cache line. */
    EPSA_PANEL_ROWS = 8,
    /* Out-of-date segments that are read one by one, before all are swept. By trial. */
    EPSA_SINGLE_SEGMENT_TRIES = 4,
    /* Easy problems take under a hundred steps an element, so more calls for the auction. */
    EPSA_EFFORT_BEFORE_AUCTION = 200
};

/* ---- Many listed pairs (generic/on_pairs.inc, source/listed.inc). All by trial. ---- */

enum {
    /* Among more elements than this, searches get only a little effort for each element. Local
       pairs earn more: so much for each time that the widest breadth-first front goes into the
       columns. */
    EPSA_MANY_ELEMENTS = 20000,
    EPSA_LITTLE_EFFORT = 8,
    EPSA_EFFORT_PER_FRONT = 2,
    /* Beyond this many, lines are fetched from memory, in stages this many elements apart. */
    EPSA_CACHED_ELEMENTS = 100000,
    EPSA_PREFETCH_DISTANCE = 4,
    /* From this many on, even easy searches gain enough from the breadth-first order to pay for it.
     */
    EPSA_ORDERED_ELEMENTS = 400000
};

/* ---- Components (split.c) ---- */

/* A bundle of this many pairs stays in a core's own cache, and takes about a millisecond. */
enum { EPSA_BUNDLE_PAIRS = 20000 };

/* ---- Matrices. Effort counts steps of about 16 cells. All by trial. ---- */

enum {
    /* Cells sampled to choose which side of a square goes first: one for so many lines, up to the
     * most.
     */
    EPSA_LINES_PER_SPREAD_SAMPLE = 8,
    EPSA_MOST_SPREAD_SAMPLES = 256,
    /* Columns whose least costs tell what a good pair costs. */
    EPSA_GOOD_PAIR_SAMPLES = 5,
    /* A shorter line is read whole for its shortlist, which is as quick as reading its segments. */
    EPSA_SEGMENTS_FROM = 32,
    /* A bid is at most so many times the least gap between the best two of so many elements. */
    EPSA_BID_SAMPLES = 4,
    EPSA_LARGEST_FIRST_BID = 4096,
    /* Bids go on while a round of chains this long settles one element in so many. */
    EPSA_BIDS_IN_A_CHAIN = 8,
    EPSA_SHARE_SETTLED_BY_BIDS = 6,
    /* Twins are sought if more than one element in so many needs a search. */
    EPSA_SHARE_LEFT_FOR_TWINS = 8,
    /* A square is reduced from its rows too if more than one column in so many needs a search. */
    EPSA_SHARE_LEFT_FOR_REDUCTION = 4,
    /* What a new shortlist costs, and a step of each search besides the lines that it reads. */
    EPSA_SHORTLIST_EFFORT = 100,
    EPSA_HEAP_STEP_EFFORT = 12,
    EPSA_ARRAY_STEP_EFFORT = 30,
    /* What going over to the array search costs: for each line, and for its working copy. */
    EPSA_EFFORT_TO_GO_ARRAY = 25,
    EPSA_CELLS_COPIED_PER_EFFORT = 10,
    /* The searches from which the cost of the rest is forecast. */
    EPSA_RECENT_SEARCHES = 32,
    /* A start from a sample takes one element in so many, of a shorter side at least so long. It
     * costs some effort for each line, and a few passes over the matrix. */
    EPSA_COARSENING = 3,
    EPSA_SAMPLE_FROM = 64,
    EPSA_SAMPLE_LINE_EFFORT = 100,
    EPSA_SAMPLE_PASSES = 4,
    /* Costs that describe a line, and lines among which a far one is sought. */
    EPSA_LIKENESS_FEATURES = 16,
    EPSA_PIVOT_CANDIDATES = 16,
    /* The dearest edit in a sample, in typical differences of its costs. */
    EPSA_COARSE_EDIT = 64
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
    /* Bids for each element before a phase gives up: the first, the later ones, and those of
       points. */
    EPSA_FIRST_PHASE_BIDS = 40,
    EPSA_LATER_PHASE_BIDS = 200,
    EPSA_CROWD_PHASE_BIDS = 5000,
    /* A first phase that gave up is tried again so often, with an increment so much larger. */
    EPSA_FIRST_PHASE_RETRIES = 3,
    EPSA_RETRY_FACTOR = 16
};

/* A point's list may miss pairs by so many increments, and is renewed once those that it misses may
 * be better by so many times that. By trial. */
enum { EPSA_LIST_SLACK = 4, EPSA_DOUBT_PER_SLACK = 4 };
/* The last increment of an auction that decides, as a share of M: eight roundings. A choice within
 * so many of those counts as tight, which is still within EPSA_POTENTIAL_ERROR. */
#define EPSA_LAST_INCREMENT 0x1p-49
enum { EPSA_TIGHT_INCREMENTS = 4 };

/* ---- Points ---- */

/* A point's shortlist, and that in a crowd or in so many dimensions that a tree rules little out.
 * By trial. */
enum { EPSA_POINT_LIST = 8, EPSA_WIDE_POINT_LIST = 24, EPSA_MANY_DIMENSIONS = 12 };
/* The auction takes about so much effort for each point, times the square of the dimension.
 * Searches that promise to take more give way to it. By trial. */
enum { EPSA_POINT_EFFORT_OF_AUCTION = 550 };
/* Their pace is that of the last 1 in so many: enough to even out chance, and quick to see a rise.
 */
enum { EPSA_RECENT_SHARE_OF_POINTS = 64 };
/* Planes are fitted again after so much effort for each point, a few times what that costs. */
enum { EPSA_EFFORT_PER_REFIT = 400 };
/* A tile of products is 1 MB, which stays in cache, and is worth the packing of its factors. */
enum { EPSA_TILE_POINTS = 512, EPSA_TILE_PARTNERS = 256 };
/* A power of two. By trial. */
enum { EPSA_POINT_PASSES = 16 };
/* A step of a search takes about as long as measuring this many distances. */
enum { EPSA_POINT_STEP_EFFORT = 24 };
/* In more dimensions than this, a block is solved as a matrix if that fits, if the trees promise
 * to measure one distance for every two of its cells. That takes about as long as forming it. */
enum { EPSA_MOST_AUCTION_DIMENSIONS = 8, EPSA_CELLS_PER_POINT_EFFORT = 2 };
/* Trees do not pay if the shorter side is below this. By trial. */
enum { EPSA_FEWEST_FOR_TREES = 24 };
/* The pass along a line gives way to bands after so many steps for each point, which is what they
 * cost. A band starts so wide on either hand, and doubles up to the last. */
enum { EPSA_LINE_STEPS_BEFORE_BANDS = 16, EPSA_FIRST_BAND = 2, EPSA_WIDEST_BAND = 32 };
/* A line is cut into so many slices to learn its scale. Outliers cannot widen them all. */
enum { EPSA_LINE_SLICES = 8 };
/* A list of near pairs that proves too short gets this many times the slack. */
enum { EPSA_SLACK_GROWTH = 4 };
/* The first has at most so many for each point. The matrix is formed instead if it has at most so
 * many cells for each point, or for each listed pair. By trial. */
enum {
    EPSA_FIRST_LISTED_PER_POINT = 16,
    EPSA_FORMED_CELLS_PER_POINT = 1500,
    EPSA_FORMED_CELLS_PER_PAIR = 32
};

#endif
