/* The tuning constants of the soft solvers, apart from those in network/. None of them decides
 * whether an answer is right: the residual of the plan that is returned does. "By trial" marks a
 * value that no argument gives, and that was only found by timing the benchmark families. */
#ifndef EPSA_TUNING_H
#define EPSA_TUNING_H

/* ---- Which iteration (solver/scale.c, solver/iterate.c) ---- */

/* Similarities that need more iterations than this as they stand go to logarithms. By trial. */
#define EPSA_DIRECT_ITERATIONS 60
/* A similarity seldom needs stages, and then its logarithm spans about this much of a double. */
#define EPSA_SIMILARITY_COST_SCALE 500
/* Sweeps before their rate is judged, since the first few say little about it. */
#define EPSA_TRIAL_SWEEPS 3
/* A sweep that leaves more than this share of the residual is slow, and Newton takes over. Within
 * EPSA_NEAR_TOL times the tolerance, slower sweeps are still worth finishing. All by trial. */
#define EPSA_SLOW_SWEEP 0.4
#define EPSA_SLOW_LAST_SWEEP 0.75
#define EPSA_NEAR_TOL 10
/* Above this residual, Newton's quadratic model is poor. By trial. */
#define EPSA_FAR_RESIDUAL 1e-3
/* Iterating goes this far below the tolerance, since the plan's sums are rounded differently. */
#define EPSA_TOL_MARGIN 0.99
/* A residual that is near rounding, and has not fallen by a tenth in eight iterations, will not. */
#define EPSA_STALL_RESIDUAL 1e-11
#define EPSA_STALL_RATIO 0.9
#define EPSA_STALL_ITERATIONS 8
/* Sums of a few thousand doubles cannot be relied on to come closer to 1 than this. */
#define EPSA_ROUNDING_RESIDUAL 1e-14
/* Two scalings this large lift an entry that underflowed, exp(-650), only to 1e-82. */
#define EPSA_LARGEST_SCALING 1e100
/* Below this many elements a solve is over before anyone reads its progress. */
#define EPSA_SMALLEST_REPORTED 200

/* ---- Balancing (balance.c) ---- */

/* Mass below this is no reason to move, and keeps the root finite when there is none. */
#define EPSA_NEGLIGIBLE_MASS 1e-40
/* The linearised factor is trusted this near 1, and while its slope is this far from 0. By trial.
 */
#define EPSA_LINEAR_BALANCE 0.25
#define EPSA_LEAST_BALANCE_SLOPE 1e-6

/* ---- Stages of temperature (anneal.c, stages.c, potentials.c) ---- */

/* The first stage's temperature is the typical difference of costs over this. By trial. */
#define EPSA_FIRST_STAGE_DIVISOR 64
/* Each stage divides the temperature by this. By trial. */
#define EPSA_COOLING 8
/* A stage within this ratio of the final temperature would be wasted, and becomes the last. */
#define EPSA_LAST_STAGE_RATIO 1.5
/* An earlier stage has only to start the next. By trial. */
#define EPSA_STAGE_TOL 0.02
/* Cooling by more than this, about six stages, costs more than an exact solve. By trial. */
#define EPSA_MOST_COOLING 1e5
/* The exact optimum's potentials start a stage this much above the final one. By trial. */
#define EPSA_EXACT_START_RATIO 4
/* While another start remains, a stage is given up after this many iterations, or this many
 * kernels, of which the first stage gets fewer. All by trial. */
#define EPSA_HASTY_ITERATIONS 150
#define EPSA_HASTY_DRIFTS 12
#define EPSA_HASTY_FIRST_DRIFTS 4
/* A potential rounds at 2^-52 of its size, so this leaves each exponent good to about 2^-12. */
#define EPSA_LEAST_RELATIVE_TEMPERATURE 0x1p-40
/* Potentials within this many temperatures of 0 say nothing of the size of the costs. */
#define EPSA_SMALL_POTENTIAL 1000
/* Costs that are all this large may be stand-ins for Inf. By trial. */
#define EPSA_STAND_IN_COST 1e6
/* A cold start brackets its shift by this factor, then halves at most once for each bit. */
#define EPSA_BRACKET_GROWTH 16
#define EPSA_MOST_HALVINGS 60

/* Potentials leave a dead cell this many temperatures of slack, so that it gets no mass from them.
 */
#define EPSA_DEAD_CELL_MARGIN 40

/* ---- When the primal-dual method starts (prepare.c, anneal.c). All by trial. ---- */

/* It suits a sparse problem with this many rows and columns, and counts its cells in 32 bits. */
#define EPSA_FEWEST_PRIMAL_DUAL_NODES 1000
#define EPSA_MOST_PRIMAL_DUAL_CELLS 2000000000
/* One side may be at most this many times the other. */
#define EPSA_MOST_CROWDED_RATIO 3
/* In so many sampled columns, this share of the pairs must be cheaper than their two edits. */
#define EPSA_CROWDING_SAMPLES 64
#define EPSA_CROWDED_SHARE 0.5
/* A stage of such a problem gets only this many iterations first. */
#define EPSA_ITERATIONS_BEFORE_PRIMAL_DUAL 20
/* If costs typically differ by this many temperatures, only an earlier fit is tried, and briefly.
 */
#define EPSA_SHARP_COST_SCALE 6
#define EPSA_SHARP_ITERATIONS 6
/* The method starts from the exact optimum if an edit has this many temperatures of slack. */
#define EPSA_MOST_COLD_SLACK 150

/* ---- Truncation (potentials.c, host/truncation.c) ---- */

/* Entries are kept down to exp(-8) of the tolerance, so that a few thousand dropped ones still
 * sum to less. Each miss, where the full matrix contradicts that, goes as much deeper again. */
#define EPSA_DEPTH_MARGIN 8
#define EPSA_MOST_MISSES 20
/* The share of that depth by which scalings may move: far from the solution, and near. By trial. */
#define EPSA_BOLD_LEEWAY 2
#define EPSA_SAFE_LEEWAY 0.6
/* A sparse entry costs about six dense ones to sweep, so truncating pays below one in seven. */
#define EPSA_SPARSE_ENTRY_COST 7
/* Columns sampled to judge that share. By trial. */
#define EPSA_SAMPLED_COLUMNS 12
/* A matrix with a shorter side stays in cache, and is never worth truncating. By trial. */
#define EPSA_SHORTEST_TRUNCATED 48
/* Exponents are turned into entries about this many at a time, while they are in cache. */
#define EPSA_EXPONENT_BATCH 1024

/* ---- Newton steps (newton.c) ---- */

/* Damping, for each unit of error in a sum: at first, and its range. All by trial. */
#define EPSA_FIRST_CAUTION 0.1
#define EPSA_LEAST_CAUTION 1e-3
#define EPSA_MOST_CAUTION 10
/* It changes by this factor after a step, and by its square after a failed one. By trial. */
#define EPSA_CAUTION_FACTOR 4
/* Keeps the system definite when the errors vanish, and is too small to slow the last step. */
#define EPSA_LEAST_DAMPING 1e-15
/* The forcing term of an inexact Newton method is the root of the residual, within these. */
#define EPSA_LEAST_FORCING 0.01
#define EPSA_MOST_FORCING 0.2
/* No system is solved beyond this share of the tolerance, which already ends the iteration. */
#define EPSA_SYSTEM_TOL_SHARE 0.3
#define EPSA_NEWTON_PRODUCTS 200
/* In logarithms. A longer step would move a mass from nothing to everything. By trial. */
#define EPSA_LONGEST_STEP 30
/* Armijo's rule: the share of the promised decrease that a step must win, what a refused length is
 * divided by, and how often. Usual values. */
#define EPSA_ARMIJO_SHARE 0.1
#define EPSA_BACKTRACK_DIVISOR 3
#define EPSA_MOST_BACKTRACKS 6
/* A change in f below 1e-10 of the root of its number of terms is lost in their rounding. */
#define EPSA_NOISE_VARIANCE 1e-20
/* The thinned Hessian keeps masses above exp(-6) of their column's largest. It is made once a
 * system takes 8 products, and again once log x has moved by 8. It is dropped if a step below 0.5
 * leaves 0.3 of the residual. All by trial. */
#define EPSA_THIN_DEPTH 6
#define EPSA_THIN_AFTER_PRODUCTS 8
#define EPSA_THIN_AFTER_MOVE 8
#define EPSA_THIN_SHORT_STEP 0.5
#define EPSA_THIN_POOR_GAIN 0.3

/* ---- Conjugate gradients and the factor (conjugate_gradients.c, host/) ---- */

/* About as many products as a factor costs to make, on a dense and on a sparse kernel. */
#define EPSA_DENSE_FACTOR_COST 100
#define EPSA_SPARSE_FACTOR_COST 30
/* An old factor gets this many products. It is stale if it needed over half of them, or once
 * log x has moved this far. All by trial. */
#define EPSA_OLD_FACTOR_PRODUCTS 12
#define EPSA_STALE_FACTOR_PRODUCTS 6
#define EPSA_STALE_FACTOR_MOVE 4
/* An edge lighter than this share of its row's damping changes no step. By trial. */
#define EPSA_LIGHTEST_EDGE 0.05
/* An edge is dropped if its ends are joined by edges this many octaves heavier. By trial. */
#define EPSA_SPARSIFIER_LAG 4
/* An octave with more edges than this for each node is sampled. By trial. */
#define EPSA_EDGES_PER_OCTAVE 4
/* Elimination raises its limit on degrees when a round takes under one node in this many. */
#define EPSA_POOR_ROUND 4
/* Up to this many neighbours, insertion sorts faster than qsort. */
#define EPSA_SHORT_SORT 32

/* ---- Forms (solve.c). All by trial. ---- */

/* From so many cells on, a matrix of costs is listed if less than the first share of it is allowed,
 * and a list becomes a matrix above the second. */
#define EPSA_FEWEST_SOFT_REFORMED_CELLS 20000
#define EPSA_SOFT_LISTED_SHARE 0.08
#define EPSA_SOFT_FILLED_SHARE 0.3

/* ---- Components (by_components.c) ---- */

/* A smaller problem is solved whole in about the time that taking it apart needs. By trial. */
#define EPSA_FEWEST_SPLIT_PAIRS 2000
/* So is one with a component that has this share of its pairs. */
#define EPSA_WHOLE_SHARE 0.99

/* ---- Points (points.c) ---- */

/* Without a plan, the pairs that matter are listed up to the larger of these counts, which keeps
 * the memory at some hundred MB or linear in the points. */
#define EPSA_LISTED_PAIRS 8000000
#define EPSA_LISTED_PER_POINT 32
/* Points are blurred if this share of their pairs matters, as so many columns show. Without a plan
 * their matrix is then formed if it has at most so many cells, which is about the same memory. */
#define EPSA_BLURRED_SHARE 0.2
#define EPSA_BLUR_SAMPLES 16
#define EPSA_FORMED_CELLS_WITHOUT_PLAN (1 << 23)
/* Each list reaches this much deeper than the last, since the potentials will move. By trial. */
#define EPSA_LIST_MARGIN 1.5

/* ---- Blocks of a GPU (block/blocks.cu) ---- */

/* A launch must end before a display's watchdog fires, after about two seconds. At an estimated
 * 5 microseconds to sweep up to 16,000 cells, and 64 blocks at once, these bounds keep it under
 * one. */
#define EPSA_CELLS_PER_LAUNCH (1 << 24)
#define EPSA_BLOCKS_PER_LAUNCH 1024
#define EPSA_BLOCK_ITERATIONS 10000
/* The largest workspace of a block, which holds 500 x 500. At that size its sweep is estimated to
 * take twice as long as the launches and copies of a sweep by the whole device. */
#define EPSA_BLOCK_DOUBLES (1 << 18)

/* ---- Gradients (gradient.c) ---- */

/* Without edits the Hessian is singular, along a direction that the gradient does not feel. */
#define EPSA_GRADIENT_DAMPING 1e-13
/* The system is solved to ten times the fit's tolerance, within what a double can reach and what
 * a gradient good to 1e-6 needs. */
#define EPSA_GRADIENT_TOL_RATIO 10
#define EPSA_GRADIENT_LEAST_TOL 1e-12
#define EPSA_GRADIENT_MOST_TOL 1e-8
#define EPSA_GRADIENT_PRODUCTS 2000
/* A gradient whose estimated relative error is above this counts as not converged, unless it
 * is within this many times a loose tolerance that the caller chose. */
#define EPSA_GRADIENT_ERROR 1e-4
#define EPSA_GRADIENT_ERROR_RATIO 100

#endif
