/* The inner loops, compiled once for each instruction set and chosen at run time. */
#ifndef EPSA_KERNELS_H
#define EPSA_KERNELS_H

#include "backend/matrix.h"
#include "runtime/instruction_set.h"

/* The longest shortlist, and the shortest line that is worth one. */
enum { EPSA_SHORTLIST = 16, EPSA_SHORTLIST_FROM = 48 };

/* Dijkstra's search over lines of EPSA_SHORT_FROM to EPSA_SHORTLIST_FROM - 1 values. An element
 * that is settled has a distance of Inf and a potential of -Inf. */
enum { EPSA_SHORT_FROM = 8 };
typedef struct epsa_short_search {
    double potential[EPSA_SHORTLIST_FROM], distance[EPSA_SHORTLIST_FROM];
    int64_t previous[EPSA_SHORTLIST_FROM];
} epsa_short_search;

/* The array search keeps a minimum for each segment of a line, and relaxes a strip at a time. */
enum { EPSA_SEGMENT = 16, EPSA_STRIP = 32 };

/* The elements that an array search can reach. There is at least a strip of them. Where one is
 * settled or absent, the distance is Inf and the potential -Inf. */
typedef struct epsa_frontier {
    double *potential, *distance;
    int64_t *previous;
    int64_t count;
    int64_t first; /* a multiple of EPSA_STRIP, from which ties are taken */
} epsa_frontier;

/* Short columns are surveyed so many cells at a time, which stay in the first cache. */
enum { EPSA_CELLS_PER_CHUNK = 8192 };

typedef struct epsa_range {
    double low, high;
    bool has_nan;
} epsa_range;

static inline void epsa_merge_range(epsa_range *total, epsa_range part) {
    *total = (epsa_range){epsa_min(part.low, total->low), epsa_max(part.high, total->high),
                          part.has_nan || total->has_nan};
}

typedef struct epsa_extremes {
    epsa_range range;    /* tight only as to NaN, infinities and hugely good values */
    double nearest_zero; /* the least magnitude other than 0 */
} epsa_extremes;

/* Widens a range of magnitudes, which leaves out 0 and Inf. */
static inline void epsa_widen_span(epsa_range *span, double value) {
    span->low = epsa_min(value != 0 ? fabs(value) : INFINITY, span->low);
    span->high = epsa_max(isinf(value) ? 0 : fabs(value), span->high);
}

/* Columns first to first + count - 1 of a matrix, the first of them at `values`. */
typedef struct epsa_panel {
    const double *values;
    int64_t ld, rows, first, count;
} epsa_panel;

/* A sum whose largest term is kept apart, so that leaving any term out cancels nothing. */
typedef struct epsa_split_sum {
    double top, rest;
} epsa_split_sum;

static inline void epsa_add_apart(double *top, double *rest, double value) {
    *rest += epsa_min(value, *top);
    *top = epsa_max(value, *top);
}

/* What belief propagation knows of each row, and gathers for its next round. */
typedef struct epsa_row_beliefs {
    const double *top, *base, *share;
    double *next_top, *next_rest, *scratch;
    double balance;
} epsa_row_beliefs;

typedef struct epsa_column_belief {
    double inserted, disagreement;
} epsa_column_belief;

/* How far the primal-dual method keeps masses and slacks from 0. See tangent.inc. */
typedef struct epsa_centring {
    double barrier;
    double least_product; /* of a mass and its slack, which lifts the mass */
    double least_gap;     /* the slack that this rule takes at least */
    double least_slack;   /* the same product again, which lifts the slack */
    double least_share;   /* of its slope, that a mass keeps from step to step */
    double most_mass;
} epsa_centring;

enum { EPSA_TANGENT_BATCH = 512 };

/* Some cells, each with the line flow = intercept + slope * exponent in place of exp(exponent). */
typedef struct epsa_tangents {
    int64_t count;
    float *slope, *intercept; /* with room for a whole batch */
    double exponent[EPSA_TANGENT_BATCH], flow[EPSA_TANGENT_BATCH], gap[EPSA_TANGENT_BATCH];
} epsa_tangents;

/* One point, and the set that it is measured against. */
typedef struct epsa_probe {
    epsa_metric metric;
    int64_t dim, stride;
    const double *at; /* coordinate after coordinate, `stride` apart */
    const double *potential;
    epsa_point from;
    double outer_radius; /* beyond which a cost is Inf */
} epsa_probe;

/* What sifting learns besides: the least reduced cost that is not below the limit, which it only
 * lowers, and the highest potential. */
typedef struct epsa_sifted {
    double beyond, highest;
} epsa_sifted;

/* Boxes come so many together, field by field: their highest potentials, then for each coordinate
 * their low and their high ends. Their planes have the heights at their middles, then the slopes.
 */
enum { EPSA_BOXES = 8, EPSA_MOST_SIFTED = 64 };
/* More than the share of its terms by which a bound from a plane can round. */
#define EPSA_PLANE_ROUNDING 0x1p-49

/* Some columns of points, each of which pulls on every row with a tension times their gap. Under
 * the Manhattan metric only the gap's sign counts. The pulls are added to the gradients. */
enum { EPSA_PULLED_COLUMNS = 4 };
typedef struct epsa_pull_panel {
    const epsa_problem *points;
    int64_t first, count;
    const double *tension; /* n x EPSA_PULLED_COLUMNS, with zeros past `count` */
    double *by_x, *by_y;   /* laid out as the coordinates are */
} epsa_pull_panel;

static inline double epsa_pull_of(bool by_sign, double tension, double gap) {
    return by_sign ? (gap > 0 ? tension : 0) - (gap < 0 ? tension : 0) : tension * gap;
}

typedef struct epsa_kernels {
    /* Widens `range` to cover the values. */
    void (*range)(const double *values, int64_t count, epsa_range *range);
    void (*span)(const double *values, int64_t count, epsa_range *span);
    /* Whether none is NaN or has a magnitude above `limit`. */
    bool (*are_within)(const double *values, int64_t count, double limit);
    /* Sets the panel's part of sweep->y, and adds its part of K y to `ky`. */
    void (*sweep)(const epsa_panel *panel, const epsa_sweep *sweep, double *ky);
    void (*simplify)(const double *pairs, int64_t count, const double *deletion, double insertion,
                     double *out);
    /* out = x k y, which is added to row_sums. Returns its sum and adds to the objective. */
    double (*plan)(const double *k, const double *values, int64_t count, const double *x, double y,
                   double *out, double *row_sums, double *objective);

    /* The same with g x k y, which is not stored. */
    double (*weigh)(const double *k, const double *g, int64_t count, const double *x, double y,
                    double *row_sums);
    void (*gradient)(const double *k, const epsa_source *source, const epsa_pass *pass, int64_t j);
    void (*exponentiate)(double *exponents, int64_t count);
    /* Moves each tangent, and returns the most by which one may miss its curve. */
    double (*linearise)(const epsa_centring *centring, epsa_tangents *batch);

    epsa_column_belief (*propagate)(const epsa_row_beliefs *rows, const double *k, double b,
                                    double *t, int64_t count);

    /* The rest read the reduced costs, sign * values - potential. */
    void (*gibbs)(const double *values, double sign, const double *u, int64_t count, double v,
                  double temperature, double *out);
    double (*least_reduced)(const double *values, double sign, const double *u, int64_t count);
    void (*lower_minima)(const double *values, double sign, double potential, int64_t count,
                         double *minima);
    /* Lists where base + reduced cost is below both `known` and `limit`, and returns how many. */
    int64_t (*improvements)(const double *values, double sign, const double *potential,
                            const double *known, int64_t count, double base, double limit,
                            int32_t *picked);
    /* Lists the lowest few, ties from `start` on, and returns how many. None of the others is below
     * `bound`. `reduced` and `picked` have room for the whole line. */
    int (*shortlist)(const double *values, double sign, const double *potential, int64_t count,
                     int64_t start, double *reduced, int32_t *picked, double *bound);
    /* Lowers the distances to base + reduced cost by way of `from`, and returns the nearest. */
    int32_t (*nearest)(epsa_short_search *search, const double *values, int64_t count, double sign,
                       double base, int32_t from, bool first);
    /* The same on a line of any length. */
    int64_t (*relax)(const epsa_frontier *frontier, const double *values, double sign, double base,
                     int64_t from);
    /* The least reduced cost in each segment of each column of a panel, and in each of its rows. */
    void (*bound_columns)(const epsa_panel *panel, double sign, const double *potential,
                          double *bounds, epsa_extremes *all);
    void (*bound_rows)(const epsa_panel *panel, double sign, const double *potential,
                       double *bounds, epsa_extremes *all);
    /* Lists where value + base is below `limit`, returns how many, and gives the least other sum.
     */
    int64_t (*places_below)(const double *values, int64_t count, double base, double limit,
                            int32_t *picked, double *least_other);
    /* Where the first least value is. None is NaN, and there is at least one. */
    int64_t (*least_place)(const double *values, int64_t count);

    /* These give the very costs of problem/distance.h. */
    void (*distances)(const epsa_probe *probe, int64_t first, int64_t count, double *costs);
    void (*pull)(const epsa_pull_panel *panel);
    /* Also returns a bit for each whose cost - potential is below `limit`. */
    uint64_t (*sift)(const epsa_probe *probe, int64_t first, int count, double limit, double *costs,
                     epsa_sifted *sifted);
    /* A lower bound on cost - potential in each box. `planes` may be NULL. */
    void (*bound_boxes)(const epsa_probe *probe, const double *boxes, const double *planes,
                        double *least);
} epsa_kernels;

/* The kernel of that name, for a column that may be sparse. */
static inline void epsa_lower_minima(const epsa_kernels *kernels, epsa_line column, double sign,
                                     double potential, double *minima) {
    if (!column.index) {
        kernels->lower_minima(column.values, sign, potential, column.count, minima);
    }
    for (int64_t k = 0; column.index && k < column.count; k++) {
        minima[column.index[k]] =
            epsa_min(sign * column.values[k] - potential, minima[column.index[k]]);
    }
}

extern const epsa_kernels *const epsa_kernel_tables[];

static inline const epsa_kernels *epsa_kernels_of(const epsa_run *run) {
    return epsa_kernel_tables[run->options.kernel];
}

#endif
