/* Every way in which a solver can go about a problem, and when it does. Solvers choose through
 * epsa_chooses, so that a trace shows what ran and a test can steer. */
#ifndef EPSA_STRATEGY_H
#define EPSA_STRATEGY_H

#include "runtime/run.h"

#ifdef __cplusplus
extern "C" {
#endif

// clang-format off
#define EPSA_STRATEGIES(X) \
    /* Shared */ \
    X(DEAD_CELLS, "dead cells", "forbidden edits may leave cells that no assignment uses") \
    X(COMPONENTS, "components", "a large problem falls into parts that no pair joins") \
    X(LISTING, "listing", "most pairs of a large matrix are forbidden") \
    X(FILLING, "filling", "most pairs of a large problem are listed, or matter") \
    X(NEAR_PAIRS, "near pairs", "the pairs of points that matter must be listed") \
    /* Exact: arithmetic */ \
    X(DOUBLES, "doubles", "they are nearly always fine enough") \
    X(DOUBTFUL_CELLS, "doubtful cells", "doubles were too coarse, but may leave few in doubt") \
    X(BITS_256, "256 bits", "doubles were too coarse") \
    X(BITS_1280, "1280 bits", "the costs span more than 256 bits") \
    X(BITS_2176, "2176 bits", "the costs span more than 1280 bits") \
    X(GIVEN_POTENTIALS, "given potentials", "the fit's potentials are fine enough for regrets") \
    /* Exact: matrices */ \
    X(SHORT_LINES, "short lines", "lines have 8 to 47 cells") \
    X(SEGMENT_BOUNDS, "segment bounds", "a matrix has long lines") \
    X(SHORTLISTS, "shortlists", "lines are long, and their best few pairs usually serve") \
    X(LISTS_FROM_SEGMENTS, "lists from segments", "lines are very long, or lie across memory") \
    X(GREEDY, "greedy", "many elements can take their best partner at once") \
    X(TWINS, "twins", "many searches remain, and both sides have few distinct lines") \
    X(ROW_REDUCTION, "row reduction", "many searches remain in a square") \
    X(BIDS, "bids", "most conflicts cost less to settle than a search") \
    X(ARRAY_SEARCH, "array search", "the heap search has fallen behind reading whole lines") \
    X(LINES_IN_PLACE, "lines in place", "the array search would copy most of the matrix") \
    X(SAMPLE, "sample", "the searches that remain promise more work than solving a sample") \
    /* Exact: listed pairs */ \
    X(REDUCTION, "reduction", "a small or listed problem starts from its least costs") \
    X(PREFETCHING, "prefetching", "listed pairs are too many for the cache") \
    X(BREADTH_FIRST, "breadth first", "searches among many listed pairs are not short") \
    X(AUCTION, "auction", "searches among listed pairs or points have grown long") \
    /* Exact: points */ \
    X(ON_LINE, "on a line", "points have one coordinate, and each side has one edit") \
    X(BANDS, "bands", "points on a line form long chains") \
    X(TREES, "trees", "points are many") \
    X(TILES, "tiles", "points have too many coordinates for a tree to rule much out") \
    X(FINE_AUCTION, "fine auction", "searches stay long after the auction, as among very many ties") \
    X(FORMED_MATRIX, "formed matrix", "points are few, or their searches have grown long") \
    X(WIDENING, "widening", "alternatives use only the pairs of points near the optimum") \
    /* Groups */ \
    X(COPIES, "copies", "each element has few partners, and gets a copy for each") \
    X(LOOSE_MAXIMA, "loose maxima", "large maxima on both sides are seldom reached") \
    X(CLASSES, "classes", "a few elements take many partners each") \
    /* Soft */ \
    X(DIRECT_SCALING, "direct scaling", "similarities are first scaled as they stand") \
    X(EARLIER_FIT, "earlier fit", "there is a fit to start from") \
    X(COOLING, "cooling", "a few stages lead from the least costs to the temperature") \
    X(PRIMAL_DUAL, "primal-dual", "in a large listed problem most pairs beat their edits") \
    X(RIBBON, "ribbon", "its network is long and thin") \
    X(EXACT_START, "exact start", "the temperature is very low, or the other starts were slow") \
    X(TRUNCATION, "truncation", "most of the kernel is negligible") \
    X(NEWTON, "Newton steps", "sweeps have slowed down") \
    X(THIN_HESSIAN, "thin Hessian", "products with a dense Hessian are many") \
    X(CHOLESKY, "Cholesky", "conjugate gradients are slow without a preconditioner") \
    X(KERNEL_AFRESH, "kernel afresh", "too many pairs of points matter to list them") \
    /* Probabilities */ \
    X(RESCALING, "rescaling", "costs are many temperatures apart") \
    X(SUBSET_SUMS, "subset sums", "a component is small or narrow") \
    X(PRUNING, "pruning", "pairs that their edits outweigh may hold a wide component together") \
    X(SCREENING, "screening", "so may pairs that have almost no soft mass") \
    X(CLUSTER_SUMS, "cluster sums", "a cluster that screening left is small or narrow") \
    X(MARKOV_CHAINS, "Markov chains", "a component is too wide for exact sums") \
    X(PROPAGATION, "propagation", "it was asked for, or may smooth what the chains find")
// clang-format on

#define EPSA_STRATEGY_CONSTANT(constant, name, reason) EPSA_BY_##constant,
typedef enum epsa_strategy {
    EPSA_STRATEGIES(EPSA_STRATEGY_CONSTANT) EPSA_STRATEGY_COUNT
} epsa_strategy;

const char *epsa_strategy_name(epsa_strategy strategy);
const char *epsa_strategy_reason(epsa_strategy strategy);

/* For tests and benchmarks. Each set has the bit 1 << strategy. A strategy is forced only where it
 * applies, and forbidden only where another can take its place. */
typedef struct epsa_steering {
    uint64_t forced, forbidden;
    int64_t shrinkage; /* divides thresholds of size and budgets of effort; 0 for none */
    int64_t most_work; /* beyond which the call fails; 0 for no limit */
    /* Set by the solvers. */
    uint64_t ran;
    int64_t work;
} epsa_steering;

/* Makes the calls with these options obey. */
void epsa_steer(epsa_options *options, epsa_steering *steering);
/* NULL unless they do. */
epsa_steering *epsa_steering_of(const epsa_options *options);

/* Whether to use a strategy, which the solver's own rule says by `favoured`. */
static inline bool epsa_favours(const epsa_run *run, epsa_strategy strategy, bool favoured) {
    const epsa_steering *steering = run->steering;
    return steering ? (favoured || (steering->forced >> strategy & 1)) &&
                          !(steering->forbidden >> strategy & 1)
                    : favoured;
}

/* A threshold of size or a budget of effort, as steered. */
static inline int64_t epsa_scaled(const epsa_run *run, int64_t amount) {
    return run->steering && run->steering->shrinkage > 1 ? 1 + amount / run->steering->shrinkage
                                                         : amount;
}

#ifdef __cplusplus
}
#endif
#endif
