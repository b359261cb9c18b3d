/* epsassign: matching two sets when some elements have no partner. MIT licence.
 *
 * The caller owns every array. The library keeps no pointer after a call, never writes to an
 * input and never prints. Calls may run concurrently. They share only what concerns the whole
 * process: whether threads have lately paid, and the BLAS's number of threads. Indices count from
 * 0, but the text of a message counts rows and columns from 1.
 *
 * Structs begin with their own size so that they can grow: start each from its EPSA_*_INIT. */
#ifndef EPSASSIGN_H
#define EPSASSIGN_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define EPSA_VERSION "0.3.0"

/* Why a call failed. A run that stops short of its tolerance is not a failure: see `converged`. */
typedef enum epsa_status {
    EPSA_OK = 0,
    EPSA_ERROR_INPUT = 1,
    EPSA_ERROR_INFEASIBLE = 2,
    EPSA_ERROR_MEMORY = 3,
    EPSA_ERROR_BACKEND = 4,
    EPSA_INTERRUPTED = 5
} epsa_status;

/* Filled in when a call fails. Every function accepts NULL for it. This struct never grows. */
typedef struct epsa_error {
    int64_t member; /* the first problem at fault in a batch, or -1 */
    char message[504];
} epsa_error;

/* ---- Problems ---- */

typedef enum epsa_metric { EPSA_EUCLIDEAN, EPSA_SQUARED, EPSA_MANHATTAN } epsa_metric;

/* Two sets of points. The cost of a pair is their distance. */
typedef struct epsa_points {
    size_t size;
    int64_t dim;
    const double *x, *y; /* column-major: n x dim for the rows, and m x dim for the columns */
    epsa_metric metric;
    double radius;                    /* forbids what costs more, rounding aside */
    const int32_t *x_block, *y_block; /* [n], [m], or both NULL: only equal labels may pair */
    /* More columns, which add nothing to the cost. A pair may differ in each by at most its
     * caliper, rounding aside. */
    int64_t caliper_count;
    const double *caliper;               /* [caliper_count] */
    const double *x_caliper, *y_caliper; /* n x caliper_count, and m x caliper_count */
    const double *x_radius, *y_radius;   /* [n], [m], or NULL: each point's own, within `radius` */
} epsa_points;
#define EPSA_POINTS_INIT                                                                           \
    {                                                                                              \
        sizeof(epsa_points), 0, NULL, NULL, EPSA_EUCLIDEAN, HUGE_VAL, NULL, NULL, 0, NULL, NULL,   \
            NULL, NULL, NULL                                                                       \
    }

/* n rows, m columns, a value for each pair, each deletion of a row and each insertion of a column.
 * The problem is sparse when col_start is set: then only the listed pairs are allowed. */
typedef struct epsa_problem {
    size_t size;
    int64_t n, m;
    const double *values;     /* dense: (i, j) is values[i + j * ld]; sparse: [col_start[m]] */
    int64_t ld;               /* dense only; at least n */
    const double *deletion;   /* row i has deletion[i * deletion_stride] */
    int64_t deletion_stride;  /* 0 shares one value */
    const double *insertion;  /* column j has insertion[j * insertion_stride] */
    int64_t insertion_stride; /* 0 shares one value */
    const int64_t *col_start; /* [m + 1] where each column begins in values and row_index */
    const int32_t *row_index; /* [col_start[m]] ascending within each column */
    /* For the solvers of costs, with `values` and `col_start` NULL. Beside listed pairs it says
     * where those came from, and epsa_quality then finds the optimum among all the points' pairs.
     */
    const epsa_points *points;
} epsa_problem;
#define EPSA_PROBLEM_INIT                                                                          \
    { sizeof(epsa_problem), 0, 0, NULL, 0, NULL, 0, NULL, 0, NULL, NULL, NULL }

/* Points `problem` at the paper's form: a column-major matrix whose last column holds the
 * deletions and whose last row holds the insertions. The corner is ignored. */
epsa_status epsa_set_bordered(epsa_problem *problem, const double *matrix, int64_t rows,
                              int64_t cols, epsa_error *error);

/* Points a problem whose n and m are set at its edits. Each count is 1 or the side's length. */
epsa_status epsa_set_edits(epsa_problem *problem, const double *deletion, int64_t deletion_count,
                           const double *insertion, int64_t insertion_count, epsa_error *error);

/* The length of a plan. It holds, for each column, its pairs and then its insertion; then the n
 * deletions and the corner. For a dense problem that is the (n+1) x (m+1) column-major matrix. */
int64_t epsa_plan_length(const epsa_problem *problem);

/* ---- Options ---- */

typedef enum epsa_method { EPSA_METHOD_AUTO, EPSA_METHOD_D1D2, EPSA_METHOD_SP } epsa_method;
typedef enum epsa_backend { EPSA_BACKEND_CPU, EPSA_BACKEND_CUDA } epsa_backend;

/* AUTO obeys the environment variable EPSASSIGN_KERNEL, or else takes the CPU's widest. */
typedef enum epsa_kernel {
    EPSA_KERNEL_AUTO,
    EPSA_KERNEL_BLAS,
    EPSA_KERNEL_AVX2,
    EPSA_KERNEL_AVX512,
    EPSA_KERNEL_NEON
} epsa_kernel;

/* Called on the caller's thread about every 50 ms of a long call, with an estimate of the
 * fraction done. A nonzero return ends the call with EPSA_INTERRUPTED. It must not throw. */
typedef int (*epsa_poll)(double fraction, void *poll_data);

/* Called on the caller's thread at the end of a call, if the environment variable EPSASSIGN_TRACE
 * is 1, with a line of text for each stage. The wording may change. It must not throw. */
typedef void (*epsa_trace)(const char *text, void *trace_data);

/* Every function accepts NULL for the defaults. */
typedef struct epsa_options {
    size_t size;
    int threads; /* the most to use; 0 for OpenMP's default. Pass 1 in a forked child. */
    epsa_kernel kernel;
    epsa_backend backend; /* soft solvers and gradients */
    epsa_method method;   /* epsa_sinkhorn */
    int simplify;         /* epsa_sinkhorn */
    int maximize;         /* solvers of costs */
    double temperature;   /* epsa_soft, epsa_marginals */
    double tol;
    int64_t max_iter;
    epsa_poll poll;
    void *poll_data;
    /* epsa_assign, epsa_kbest and epsa_regret: consider only the assignments that
     * have the most pairs. */
    int64_t most;
    epsa_trace trace;
    void *trace_data;
} epsa_options;
#define EPSA_OPTIONS_INIT                                                                          \
    {                                                                                              \
        sizeof(epsa_options), 0, EPSA_KERNEL_AUTO, EPSA_BACKEND_CPU, EPSA_METHOD_AUTO, 0, 0, 0.0,  \
            1e-9, 10000, NULL, NULL, 0, NULL, NULL                                                 \
    }

/* ---- Soft matching ---- */

typedef struct epsa_soft_fit {
    size_t size;
    /* Set by the caller; each may be NULL. */
    double *plan;            /* [epsa_plan_length] */
    double *row, *col;       /* [n], [m]: scalings of a similarity, potentials of a cost */
    const double *init_row;  /* [n] `row` of an earlier fit to start from; may equal `row` */
    const double *init_col;  /* [m] its `col` */
    double init_temperature; /* its `temperature`, or 0 if that is the one asked for now */
    /* Set by the solver. */
    double objective;   /* the sum of input times plan, without the corner */
    double value;       /* epsa_soft: the regularised optimum */
    double bound;       /* epsa_soft: no assignment is better than this */
    double temperature; /* 0 from epsa_sinkhorn; raised if the costs cannot resolve it */
    double residual;    /* the largest |sum - 1| over the rows and columns of the plan */
    int64_t iterations;
    int64_t dead_cells; /* allowed cells that no assignment uses; they were left at 0 */
    int64_t converged;  /* residual <= tol */
} epsa_soft_fit;
#define EPSA_SOFT_FIT_INIT                                                                         \
    { sizeof(epsa_soft_fit), NULL, NULL, NULL, NULL, NULL, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0, 0, 0 }

/* Scales similarities, where 0 forbids a cell, so that every row and column sums to 1. */
epsa_status epsa_sinkhorn(const epsa_problem *problem, const epsa_options *options,
                          epsa_soft_fit *fit, epsa_error *error);

/* Scales exp(-cost / temperature), where Inf forbids a cell (-Inf under `maximize`). */
epsa_status epsa_soft(const epsa_problem *problem, const epsa_options *options, epsa_soft_fit *fit,
                      epsa_error *error);

typedef struct epsa_gradient {
    size_t size;
    /* Set by the caller. */
    const double *g;  /* [epsa_plan_length] ignored where the plan is 0, and in the corner */
    double *gradient; /* [epsa_plan_length] apart from g */
    /* Set by epsa_grad. */
    int64_t converged;
    /* Allowed cells whose mass is below `tol` and whose weight is infinite or huge, as that of its
     * logarithm is. The gradient may then be far off: use epsa_log_loss. */
    int64_t unresolved;
} epsa_gradient;
#define EPSA_GRADIENT_INIT                                                                         \
    { sizeof(epsa_gradient), NULL, NULL, 0, 0 }

/* The gradient of the sum of g times the plan by the input: 0 in the corner and in forbidden cells.
 * Pass the problem and options that gave `fit`, of which row, col and temperature are read. */
epsa_status epsa_grad(const epsa_problem *problem, const epsa_options *options,
                      const epsa_soft_fit *fit, epsa_gradient *gradient, epsa_error *error);

/* ---- Probabilities ---- */

/* AUTO is exact on each connected block that is cheap enough. Of the rest it sets negligible pairs
 * aside, and samples what is still too large. EXACT fails on such a block. BETHE is quick, but can
 * be sure of a wrong pair. */
typedef enum epsa_inference {
    EPSA_INFER_AUTO,
    EPSA_INFER_EXACT,
    EPSA_INFER_BETHE,
    EPSA_INFER_SAMPLE
} epsa_inference;

#define EPSA_DEFAULT_ACCURACY 0.05

typedef struct epsa_marginal_fit {
    size_t size;
    /* Set by the caller; each array may be NULL. */
    epsa_inference method;
    double *plan;         /* [epsa_plan_length] */
    unsigned char *exact; /* [n] 1 where a row's probabilities are exact */
    /* Set by the solver. */
    double objective; /* the expected cost */
    double value;     /* -temperature log(sum(exp(-cost / temperature))); rough where it samples */
    double temperature; /* raised if the costs cannot resolve it */
    double residual;    /* the largest |sum - 1|, or gap between a row's and a column's belief */
    int64_t iterations; /* the most sweeps of a chain, or rounds of BETHE */
    int64_t converged;  /* every error is within the accuracy, or for BETHE residual <= tol */
    /* Set by the caller. */
    double accuracy; /* the largest error to work for; 0 for the default */
    double *error; /* [n] estimates the largest error among a row's probabilities. NaN from BETHE */
} epsa_marginal_fit;
#define EPSA_MARGINAL_FIT_INIT                                                                     \
    {                                                                                              \
        sizeof(epsa_marginal_fit), EPSA_INFER_AUTO, NULL, NULL, 0.0, 0.0, 0.0, 0.0, 0, 0,          \
            EPSA_DEFAULT_ACCURACY, NULL                                                            \
    }

/* The probability of each pair, deletion and insertion, when that of an assignment is proportional
 * to exp(-cost / temperature). It runs on the CPU. */
epsa_status epsa_marginals(const epsa_problem *problem, const epsa_options *options,
                           epsa_marginal_fit *fit, epsa_error *error);

/* ---- Points ----
 * A problem of points has no plan of its own, so pass none to epsa_soft. List the pairs that
 * matter, and solve that sparse problem, starting from the potentials. */

/* The pairs of a problem of points that together hold all but `tol` of each row's and column's
 * mass, at the options' temperature. The potentials are those of epsa_soft, or both NULL for the
 * pairs that epsa_marginals needs. At temperature 0 every allowed pair is listed. Call it first
 * with `row_index` and `values` NULL, to fill col_start [m + 1], whose last entry is their length.
 */
epsa_status epsa_list_pairs(const epsa_problem *problem, const epsa_options *options,
                            const double *row_potential, const double *col_potential,
                            int64_t *col_start, int32_t *row_index, double *values,
                            epsa_error *error);

/* The column-major n x m matrix of the points' costs, with Inf for a forbidden pair. */
epsa_status epsa_form_costs(int64_t n, int64_t m, const epsa_points *points,
                            const epsa_options *options, double *matrix, epsa_error *error);

/* ---- Learning a cost ---- */

/* A gradient by the coordinates of points and by their edits. Where a distance has no slope, as at
 * 0, its slope counts as 0. */
typedef struct epsa_point_gradient {
    size_t size;
    /* Set by the caller. */
    double *x, *y;                /* shaped as the coordinates are */
    double *deletion, *insertion; /* [n], [m] */
    int64_t
        store_pairs; /* 0 keeps memory linear in the points; 1 may be quicker if they are many */
    /* Set by epsa_grad_points, as in epsa_gradient. */
    int64_t converged, unresolved;
} epsa_point_gradient;
#define EPSA_POINT_GRADIENT_INIT                                                                   \
    { sizeof(epsa_point_gradient), NULL, NULL, NULL, NULL, 0, 0, 0 }

/* As epsa_grad, for a problem of points. The weights `g` are the pairs and edits of a dense or
 * sparse problem of the same size. */
epsa_status epsa_grad_points(const epsa_problem *problem, const epsa_options *options,
                             const epsa_soft_fit *fit, const epsa_problem *g,
                             epsa_point_gradient *gradient, epsa_error *error);

typedef struct epsa_loss {
    size_t size;
    /* Set by the caller. */
    const int32_t *truth; /* [n] each row's true partner or -1; every true cell must be allowed */
    double *gradient;     /* [epsa_plan_length] by the input, or NULL */
    epsa_point_gradient *by_points; /* in its place, where the problem has `points`, or NULL */
    /* Set by the library. */
    double loss;
    int64_t converged;
} epsa_loss;
#define EPSA_LOSS_INIT                                                                             \
    { sizeof(epsa_loss), NULL, NULL, NULL, 0.0, 0 }

/* Minus the sum of the logs of the true pairs', deletions' and insertions' masses. It is right
 * where they underflow. The problem, options and fit are as for epsa_grad. */
epsa_status epsa_log_loss(const epsa_problem *problem, const epsa_options *options,
                          const epsa_soft_fit *fit, epsa_loss *loss, epsa_error *error);

/* Minus the log of the probability of the whole true assignment. The fit's plan, value and
 * temperature are read, and `converged` says whether its `exact` is set and all 1. */
epsa_status epsa_marginal_log_loss(const epsa_problem *problem, const epsa_options *options,
                                   const epsa_marginal_fit *fit, epsa_loss *loss,
                                   epsa_error *error);

/* ---- Exact matching ----
 * A cost of Inf forbids a cell. Under `maximize` it is -Inf, and the inequalities reverse. */

typedef struct epsa_hard_fit {
    size_t size;
    /* Set by the caller; each may be NULL. */
    int32_t *row_to_col, *col_to_row; /* [n], [m]: the partner, or -1 */
    /* [n], [m]: u + v <= pair, u <= deletion and v <= insertion, and they sum to the objective. */
    double *row_potential, *col_potential;
    /* Set by the solver. */
    double objective;
    /* Under `most` the potentials prove the optimum once every pair is better by this. Else 0. */
    double pair_bonus;
} epsa_hard_fit;
#define EPSA_HARD_FIT_INIT                                                                         \
    { sizeof(epsa_hard_fit), NULL, NULL, NULL, NULL, 0.0, 0.0 }

/* The optimum. A pair that only ties with its deletion plus its insertion stays unmatched. */
epsa_status epsa_assign(const epsa_problem *problem, const epsa_options *options,
                        epsa_hard_fit *fit, epsa_error *error);

/* The k best assignments, best first, in row_to_col [k * n] and objectives [k]. `found` is less
 * than k if fewer exist. */
epsa_status epsa_kbest(const epsa_problem *problem, const epsa_options *options, int64_t k,
                       int32_t *row_to_col, double *objectives, int64_t *found, epsa_error *error);

/* regret [n]: how much worse the optimum gets without each row's choice in a fit of epsa_assign.
 * It is Inf where nothing else is feasible. */
epsa_status epsa_regret(const epsa_problem *problem, const epsa_options *options,
                        const epsa_hard_fit *fit, double *regret, epsa_error *error);

/* The assignment whose elements' choices have the most mass in the plan of `soft`, with its
 * objective on the input and no potentials. Pass the problem and options that gave `soft`. */
epsa_status epsa_round(const epsa_problem *problem, const epsa_options *options,
                       const epsa_soft_fit *soft, epsa_hard_fit *hard, epsa_error *error);

/* ---- Groups ----
 * A group is one row with its columns, or one column with its rows. The problem's edits are not
 * read.
 */

/* On the number of partners: one whole number for all, or one for each element. */
typedef struct epsa_bound {
    const double *values;
    int64_t count; /* 0 for the default */
} epsa_bound;

typedef struct epsa_group_fit {
    size_t size;
    /* Set by the caller. A row's minimum defaults to 1 and a column's to 0. A maximum may be Inf,
     * and defaults to the minimum, or to 1 where that is 0. */
    epsa_bound row_min, row_max, col_min, col_max;
    int64_t pairs; /* so many in all, or as near as the bounds allow; negative for any number */
    /* Each may be NULL. */
    int32_t *row_group, *col_group; /* [n], [m]: numbered by their first rows, or -1 */
    int32_t *row_count, *col_count; /* [n], [m]: of partners */
    /* Set by the solver. */
    double objective;
    int64_t short_rows, short_cols; /* how many have fewer partners than their minimum */
} epsa_group_fit;
#define EPSA_GROUP_FIT_INIT                                                                        \
    {                                                                                              \
        sizeof(epsa_group_fit), {NULL, 0}, {NULL, 0}, {NULL, 0}, {NULL, 0}, -1, NULL, NULL, NULL,  \
            NULL, 0.0, 0, 0                                                                        \
    }

/* As many elements as can be get a first partner if they want one, then a second, and so on. Then
 * comes `pairs`, then the least total cost, and then the fewest pairs. */
epsa_status epsa_groups(const epsa_problem *problem, const epsa_options *options,
                        epsa_group_fit *fit, epsa_error *error);

/* ---- Quality ---- */

/* What the values of a problem are. They are forbidden by 0, Inf and -Inf in turn. */
typedef enum epsa_meaning { EPSA_SIMILARITY, EPSA_COST, EPSA_REWARD } epsa_meaning;

/* An element is a row or a column. "The assignment" is row_to_col, or the plan as epsa_round
 * rounds it. */
typedef struct epsa_measures {
    size_t size;
    /* Set by the caller. */
    epsa_meaning meaning;
    const double *plan;        /* [epsa_plan_length] the matching if it is soft, or NULL */
    const int32_t *row_to_col; /* [n] the matching if `plan` is NULL */
    const int32_t *truth;      /* [n] each row's true partner or -1; may be NULL */
    /* Set by epsa_quality. */
    double objective, optimum;
    double
        relative_error;   /* how much worse the objective is, over |optimum|; 0 if they are equal */
    double rounded_error; /* the same for the assignment */
    double agreement;     /* the share of elements with the same choice in it as in the optimum */
    double entropy;       /* of an element's choice, in nats, on average */
    double matched, deleted, inserted; /* in mass */
    /* NaN without a truth. The first three count the assignment's pairs, and are NaN for 0/0. */
    double precision, recall, f1;
    double brier; /* an element's squared distance from its true choice, on average */
    /* Set by the caller: judge under the rule `most`. Fewer pairs are then an error of Inf. */
    int64_t most;
    /* Set by the caller: more true pairs, of elements that the problem lacks. All count as missed.
     */
    int64_t outside_truth;
} epsa_measures;
#define EPSA_MEASURES_INIT                                                                         \
    {                                                                                              \
        sizeof(epsa_measures), EPSA_COST, NULL, NULL, NULL, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0,     \
            0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0, 0                                                     \
    }

/* How good a matching is. It solves the problem exactly to find out. */
epsa_status epsa_quality(const epsa_problem *problem, const epsa_options *options,
                         epsa_measures *measures, epsa_error *error);

/* ---- Batches ----
 * As the functions above, on arrays of `count` structs, with the threads shared among problems. */

epsa_status epsa_sinkhorn_batch(int64_t count, const epsa_problem *problems,
                                const epsa_options *options, epsa_soft_fit *fits,
                                epsa_error *error);
epsa_status epsa_soft_batch(int64_t count, const epsa_problem *problems,
                            const epsa_options *options, epsa_soft_fit *fits, epsa_error *error);
epsa_status epsa_marginals_batch(int64_t count, const epsa_problem *problems,
                                 const epsa_options *options, epsa_marginal_fit *fits,
                                 epsa_error *error);
epsa_status epsa_grad_batch(int64_t count, const epsa_problem *problems,
                            const epsa_options *options, const epsa_soft_fit *fits,
                            epsa_gradient *gradients, epsa_error *error);
epsa_status epsa_log_loss_batch(int64_t count, const epsa_problem *problems,
                                const epsa_options *options, const epsa_soft_fit *fits,
                                epsa_loss *losses, epsa_error *error);
epsa_status epsa_assign_batch(int64_t count, const epsa_problem *problems,
                              const epsa_options *options, epsa_hard_fit *fits, epsa_error *error);
epsa_status epsa_groups_batch(int64_t count, const epsa_problem *problems,
                              const epsa_options *options, epsa_group_fit *fits, epsa_error *error);
epsa_status epsa_quality_batch(int64_t count, const epsa_problem *problems,
                               const epsa_options *options, epsa_measures *measures,
                               epsa_error *error);

/* ---- Around the solvers ---- */

typedef struct epsa_pair_list {
    size_t size;
    int64_t n, m, count;
    const int32_t *rows, *cols; /* [count] in any order */
    const double *values;       /* [count] */
} epsa_pair_list;
#define EPSA_PAIR_LIST_INIT                                                                        \
    { sizeof(epsa_pair_list), 0, 0, 0, NULL, NULL, NULL }

/* Writes col_start [m + 1], row_index [count] and values [count] for a sparse problem.
 * A pair that is out of range or listed twice is an error. */
epsa_status epsa_compress_pairs(const epsa_pair_list *pairs, const epsa_options *options,
                                int64_t *col_start, int32_t *row_index, double *values,
                                epsa_error *error);

typedef struct epsa_conditions {
    size_t size;
    /* Set by the caller; each may be NULL. */
    unsigned char *row_at_fault;  /* [n] 1 for rows that cannot all be served */
    unsigned char *col_at_fault;  /* [m] likewise */
    int32_t *dead_row, *dead_col; /* [dead_capacity] the first dead cells; n or m for an edit */
    int64_t dead_capacity;
    /* Set by epsa_check. */
    int64_t dead_cells; /* positive cells that no assignment uses; 0 without support */
    int64_t support, total_support, secable;
} epsa_conditions;
#define EPSA_CONDITIONS_INIT                                                                       \
    { sizeof(epsa_conditions), NULL, NULL, NULL, NULL, 0, 0, 0, 0, 0 }

/* The paper's conditions on a similarity, with the corner taken as 1. */
epsa_status epsa_check(const epsa_problem *problem, const epsa_options *options,
                       epsa_conditions *conditions, epsa_error *error);

/* Replaces by `low` each positive pair worth less than its deletion plus its insertion.
 * `out` is laid out like a plan, with corner 0. */
epsa_status epsa_simplify(const epsa_problem *problem, const epsa_options *options, double low,
                          double *out, epsa_error *error);

typedef enum epsa_split { EPSA_SPLIT_BOTH, EPSA_SPLIT_DELETION, EPSA_SPLIT_INSERTION } epsa_split;

/* Convert so that cost + similarity = *offset for every assignment. A similarity of 0 and a cost
 * of Inf, both forbidden, map to each other. An allowed cell whose similarity would be 0 gets
 * DBL_MIN, which converts back exactly. A NULL shift is twice the largest finite magnitude.
 * `out` is laid out like a plan, with corner 0. */
epsa_status epsa_to_cost(const epsa_problem *problem, const epsa_options *options,
                         const double *shift, epsa_split split, double *out, double *offset,
                         epsa_error *error);
epsa_status epsa_to_similarity(const epsa_problem *problem, const epsa_options *options,
                               const double *shift, epsa_split split, double *out, double *offset,
                               epsa_error *error);

/* The paper's test matrix in `out` [(n+1) * (m+1)]: pairs in (1, 2), edits in (0, h), corner 0. */
epsa_status epsa_random(int64_t n, int64_t m, double h, int64_t seed, const epsa_options *options,
                        double *out, epsa_error *error);

/* Fails with EPSA_ERROR_MEMORY if filling `bytes` more would exhaust the machine. Where memory is
 * overcommitted an allocation can succeed and then kill the process, so ask before a large one. */
epsa_status epsa_check_memory(double bytes, epsa_error *error);

typedef struct epsa_build_info {
    size_t size;
    const char *version;
    const char *kernel;     /* the one that these options select */
    const char *kernels[4]; /* all that this CPU runs, ended by NULL */
    const char *blas;
    int64_t threads;
    int64_t cuda;         /* whether the CUDA back end is built in */
    int64_t device_count; /* at most 16 are named */
    char devices[16][128];
    char why_no_device[256];    /* empty if there is one */
    const char *why_one_thread; /* NULL unless this build can use no more */
} epsa_build_info;
#define EPSA_BUILD_INFO_INIT                                                                       \
    { sizeof(epsa_build_info), NULL, NULL, {NULL}, NULL, 0, 0, 0, {{0}}, {0}, NULL }

epsa_status epsa_info(const epsa_options *options, epsa_build_info *info, epsa_error *error);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
