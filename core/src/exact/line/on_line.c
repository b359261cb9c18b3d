/* Points on a line. A convex cost has an optimum in which no two pairs cross, so the columns are
 * added from left to right (Karp and Li 1975; Bai, Schmitzer, Thorpe and Kolouri 2023).
 *
 * A chain is a series of paired columns whose rows are neighbours. Invariant: the columns so far
 * are matched optimally. The next one takes the best free row to the right of the last chain; or it
 * joins that chain, which then moves one place left; or it joins and one of the chain is edited.
 * Each move measures the whole chain, so long ones are left to bands.c. */
#include "exact/line/on_line.h"

#include <string.h>

#include "exact/line/bands.h"
#include "exact/tuning.h"
#include "runtime/memory.h"
#include "runtime/trace.h"

typedef struct {
    int32_t first, offset; /* kept[k] has the row k + offset */
} chain;

typedef struct {
    const epsa_points *points;
    double edit;
    const double *x, *y;
    int64_t n, m;
    int32_t *kept; /* the paired columns */
    int32_t count;
    chain *chains;
    int64_t chain_count;
    /* For the last chain: what moving it left adds, and the least that is added by editing one out
     * and moving those after it, apart from the edit. `dropped` is that one. */
    double moving, dropping;
    int32_t dropped;
    int64_t measured; /* members of chains */
    double dearest;   /* of the pairs that were ever made */
} line;

static inline double cost_to(const line *s, int32_t j, int64_t i) {
    return i < 0 || i >= s->n ? INFINITY : epsa_cost_on_line(s->points, i, j);
}

static inline void measure_member(line *s, int32_t k, int64_t row) {
    double own = cost_to(s, s->kept[k], row);
    double step = cost_to(s, s->kept[k], row - 1) - own;
    s->moving += step;
    s->dropped = -own <= s->dropping + step ? k : s->dropped;
    s->dropping = epsa_min(s->dropping + step, -own);
    s->dearest = epsa_max(own, s->dearest);
}

/* Also joins the last chain to the one before, if they now touch. */
static void measure_last_chain(epsa_run *run, line *s) {
    chain *last = &s->chains[s->chain_count - 1];
    if (s->chain_count > 1 && last[-1].offset == last->offset) {
        s->chain_count--;
        last--;
    }
    line sums = *s;
    sums.moving = 0;
    sums.dropping = INFINITY;
    for (int32_t k = last->first; k < s->count; k++) {
        measure_member(&sums, k, k + last->offset);
    }
    *s = sums;
    s->measured += s->count - last->first;
    epsa_tick(run, s->count - last->first);
}

static void add_column(epsa_run *run, line *s, int32_t j, int64_t nearest) {
    int64_t end = s->count > 0 ? s->count + s->chains[s->chain_count - 1].offset : 0;
    int64_t free_row = epsa_max_int(nearest, end);
    double taking = cost_to(s, j, free_row);
    double joining = nearest < end ? cost_to(s, j, end - 1) : INFINITY;
    double moving = joining + s->moving;
    /* Two edits are compared without their cost, which may be huge. */
    double editing = s->edit + epsa_min(joining + s->dropping, 0);
    if (taking <= moving && taking < editing) {
        if (s->count == 0 || free_row > end) {
            s->chains[s->chain_count++] = (chain){s->count, (int32_t)free_row - s->count};
            s->moving = 0;
            s->dropping = INFINITY;
        }
        s->kept[s->count] = j;
        measure_member(s, s->count++, free_row);
    } else if (moving < editing) {
        s->chains[s->chain_count - 1].offset--;
        s->kept[s->count++] = j;
        measure_last_chain(run, s);
    } else if (joining + s->dropping < 0) {
        memmove(s->kept + s->dropped, s->kept + s->dropped + 1,
                (size_t)(s->count - 1 - s->dropped) * sizeof *s->kept);
        s->kept[s->count - 1] = j;
        measure_last_chain(run, s);
    }
}

static void adopt_bands(epsa_run *run, line *s, int32_t *col_to_row) {
    epsa_match_in_bands(run, &(epsa_two_lines){s->points, s->edit, s->n, s->m, 1}, col_to_row);
    s->count = 0;
    s->chain_count = 0;
    for (int32_t j = 0; j < s->m && epsa_ok(run); j++) {
        if (col_to_row[j] >= 0) {
            s->chains[s->chain_count++] = (chain){s->count, col_to_row[j] - s->count};
            s->kept[s->count++] = j;
            s->dearest = epsa_max(cost_to(s, j, col_to_row[j]), s->dearest);
        }
    }
}

/* The highest potentials that the rows can have. Since the costs are Monge, each is bounded only by
 * the nearest edited column and the nearest pair on either hand. */
static void bound_from_one_hand(const line *s, double edit, const epsa_matched *out, int step) {
    double *u = out->row_potential;
    int32_t edited = -1;
    int32_t next = step > 0 ? 0 : (int32_t)s->m - 1;
    for (int64_t k = step > 0 ? 0 : s->count - 1; k >= 0 && k < s->count; k += step) {
        int32_t i = out->col_to_row[s->kept[k]];
        for (; next >= 0 && next < s->m && step * (s->y[next] - s->x[i]) <= 0; next += step) {
            edited = out->col_to_row[next] < 0 ? next : edited;
        }
        double bound = edited >= 0 ? cost_to(s, edited, i) - edit : INFINITY;
        if (k - step >= 0 && k - step < s->count) {
            int32_t j = s->kept[k - step];
            bound = epsa_min(cost_to(s, j, i) - cost_to(s, j, out->col_to_row[j]) +
                                 u[out->col_to_row[j]],
                             bound);
        }
        u[i] = epsa_min(bound, u[i]);
    }
}

static void export_matching(const line *s, double row_edit, double col_edit, epsa_matched *out) {
    memset(out->row_to_col, -1, (size_t)s->n * sizeof *out->row_to_col);
    memset(out->col_to_row, -1, (size_t)s->m * sizeof *out->col_to_row);
    for (int64_t k = 0, c = 0; k < s->count; k++) {
        c += c + 1 < s->chain_count && s->chains[c + 1].first == k;
        int32_t i = out->col_to_row[s->kept[k]] = (int32_t)k + s->chains[c].offset;
        out->row_to_col[i] = s->kept[k];
        out->row_potential[i] = row_edit;
    }
    for (int pass = 0; pass < 3; pass++) {
        bound_from_one_hand(s, col_edit, out, pass == 1 ? -1 : 1);
    }
    for (int64_t k = 0; k < s->count; k++) {
        int32_t i = out->col_to_row[s->kept[k]];
        out->col_potential[s->kept[k]] = cost_to(s, s->kept[k], i) - out->row_potential[i];
    }
}

/* The cost across the narrowest slice of either side that is not a single point, or 0. */
static double ordinary_cost(const line *s) {
    double least = INFINITY;
    for (int64_t k = 0; k < (int64_t)2 * EPSA_LINE_SLICES; k++) {
        const double *at = k % 2 ? s->x : s->y;
        int64_t last = (k % 2 ? s->n : s->m) - 1;
        double cost = epsa_distance(s->points->metric, 1, at + k / 2 * last / EPSA_LINE_SLICES, 1,
                                    at + (k / 2 + 1) * last / EPSA_LINE_SLICES, 1);
        least = cost > 0 ? epsa_min(cost, least) : least;
    }
    return least < INFINITY ? least : 0;
}

bool epsa_match_on_line(epsa_run *run, const epsa_problem *problem, double edit,
                        epsa_matched *out) {
    const epsa_points *points = problem->points;
    line s = {points,
              edit,
              points->x,
              points->y,
              problem->n,
              problem->m,
              .kept = EPSA_NEW(run, int32_t, problem->m)};
    s.chains = EPSA_NEW(run, chain, s.m);
    if (!s.kept || !s.chains) {
        return false;
    }
    int64_t most_work = epsa_scaled(run, EPSA_LINE_STEPS_BEFORE_BANDS * (s.n + s.m));
    for (int32_t j = 0, above = 0; j < s.m && epsa_tick(run, 20); j++) {
        if (epsa_chooses(run, EPSA_BY_BANDS, s.measured > most_work, problem)) {
            adopt_bands(run, &s, out->col_to_row);
            break;
        }
        while (above + 1 < s.n && s.x[above] < s.y[j]) {
            above++;
        }
        bool lower = above > 0 && s.y[j] - s.x[above - 1] < s.x[above] - s.y[j];
        add_column(run, &s, j, above - lower);
    }
    /* Potentials that an edited column sets would lose their digits to a huge level. */
    bool as_given = s.count < s.m && edit < INFINITY;
    export_matching(&s, as_given ? epsa_deletion(problem, 0) : 0,
                    as_given ? epsa_insertion(problem, 0) : edit, out);
    /* Each choice adds up only the costs of its own chain, so it is as fine as they are, however
     * close some points lie elsewhere. Only the pair of an outlier can blur its neighbours. A few
     * points cannot tell what is one, and excuse nothing. */
    double paid = s.count < s.m ? fabs(edit) : 0;
    if (paid == INFINITY || s.n * s.m < EPSA_FEW_PAIRS) {
        out->magnitude = epsa_max(paid, s.dearest);
    } else {
        out->magnitude = s.dearest * EPSA_SHARP_RATIO > ordinary_cost(&s) ? s.dearest : 0;
    }
    return as_given;
}
