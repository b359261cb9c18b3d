/* The solver's state: a partial assignment, and potentials with u + v <= c, u <= d and v <= e that
 * are tight on every choice made. Rows and columns are treated alike, as two sides. */
#include <string.h>

#include "backend/simd/kernels.h"
#include "exact/source/point_lists.h"
#include "problem/sides.h"
#include "runtime/assertion.h"

enum { EDITED = -1, UNDECIDED = -2, NO_SHORTLIST = -1 };

typedef struct side {
    struct side *other;
    epsa_side lines;
    bool opened;
    bool must_pair; /* whatever its edits are */
    int64_t count;
    number *potential;
    int32_t *partner; /* or EDITED or UNDECIDED */
    /* Added to every edit. The two sides' are opposite, which changes no choice, and takes a
     * large edit cost that many must pay out of the potentials. */
    number edit_shift;
    /* In a search from the other side. Between searches it is highest(), or lowest() if locked. */
    number *distance;

    /* Each element's best few pairs. For all its others, cost - other's potential >= bound, which
     * stays true while the other side's potentials only fall. NULL if lines are read whole. */
    int64_t list_width;
    int8_t *list_length; /* or NO_SHORTLIST */
    int32_t *list_index;
    double *list_value;
    number *list_bound;
    /* The same kind of bound for each segment of each line, while this side is being decided. */
    number *segment_bound;
    int64_t segments;
    bool lists_from_segments, has_short_lines;
    /* Of points. */
    epsa_point_source *near;
    int32_t *listed_for;       /* the root in whose search each list was made */
    double *rounded_potential; /* in fixed point: upwards, for the other side's tree */
} side;

typedef struct {
    side *where;
    int32_t node, partner;
    number potential;
} journal_entry;

typedef struct {
    epsa_run *run;
    epsa_exact_job *job;
    double sign;
    int grid;
    side rows, cols;

    heap frontier, horizons;
    entry *scanned;
    int32_t *reached, *previous, *picked;
    double *reduced;
    double *panel; /* a few dense rows, made contiguous */
    int64_t panel_first;
    bool prefetches;
    bool crowded; /* many points compete for the same partners */
    int32_t root;
    int64_t effort;  /* in steps of about 16 cells */
    int64_t reading; /* the part of it that shortlists failed to save */
    uint64_t seed;
    int64_t tied_steps; /* those taken among ties that the shortlists do not hold */
    int64_t steps;      /* lines relaxed by the heap search */

    /* For searches that start from the optimum and are then undone. */
    journal_entry *journal;
    int64_t journal_length;
    int32_t banned_row;
    unsigned char *banned; /* [m + 1] the choices that this row may not make */
    number list_allowance; /* the most that a potential has risen since the lists were made */
} solver;

static inline number cost_of(const solver *s, double value) {
    return number_of(s->sign * value, s->grid);
}

static inline bool is_allowed(const solver *s, double value) { return s->sign * value < INFINITY; }

BY_VALUE number lesser(number a, number b) { return less(a, b) ? a : b; }

static inline number edit_of(const solver *s, const side *own, int64_t k) {
    double value = epsa_side_edit(&own->lines, k);
    return is_allowed(s, value) && !own->must_pair ? add(cost_of(s, value), own->edit_shift)
                                                   : highest();
}

BY_VALUE void note_magnitude(const solver *s, number value) {
    if (NUMBER_IS_DOUBLE) {
        s->job->magnitude = epsa_max(fabs(approximate(value, s->grid)), s->job->magnitude);
    }
}

static inline bool is_nearly_square(const side *own) {
    return 3 * own->count > 2 * own->other->count;
}

static inline bool reads_segments(const side *own) {
    return own->segment_bound && own->list_length;
}

/* A segment of a dense row lies in 16 cache lines, and a segment of a column in 2. */
static inline int64_t segment_effort(const side *own) { return own->lines.strided ? 16 : 8; }

static inline bool has_overflowed(const solver *s) {
    return NUMBER_IS_DOUBLE && s->job->magnitude > EPSA_SAFE_MAGNITUDE;
}

typedef enum { SIDE_DECIDED, SIDE_TOO_SLOW, SIDE_FAILED } side_outcome;

/* The side that is decided first counts for most of the work. A rough job only starts another. */
static inline void report_progress(const solver *s, bool first, int64_t done, int64_t count) {
    if (s->job->kind == EPSA_JOB_ASSIGN && !s->job->rough) {
        double share = (double)done / (double)count;
        s->run->fraction_done =
            epsa_max(first ? 0.6 * share : 0.6 + 0.4 * share, s->run->fraction_done);
    }
}

static inline bool chooses(const solver *s, epsa_strategy strategy, bool favoured) {
    return epsa_chooses(s->run, strategy, favoured, s->job->problem);
}

/* Not below `value`, as a double. */
BY_VALUE double rounded_up(const solver *s, number value) {
    double near = less(value, highest()) ? approximate(value, s->grid) : INFINITY;
    return NUMBER_IS_DOUBLE ? near : near + 0x1p-50 * fabs(near);
}

static void forget_shortlists(side *own) {
    if (own->list_length) {
        memset(own->list_length, NO_SHORTLIST, (size_t)own->count);
    }
}

static bool open_solver(solver *s, epsa_run *run, epsa_exact_job *job) {
    const epsa_problem *problem = job->problem;
    int64_t n = problem->n;
    int64_t m = problem->m;
    int64_t longer = epsa_max_int(n, m) + 1;
    number *numbers = EPSA_NEW(run, number, 2 * (n + m));
    int32_t *indices = EPSA_NEW(run, int32_t, n + m + 4 * longer);
    double *reduced = EPSA_NEW(run, double, n + m);
    entry *entries = EPSA_NEW(run, entry, 3 * longer);
    if (!entries) {
        return false;
    }
    int32_t *work = indices + n + m;
    *s = (solver){.run = run,
                  .job = job,
                  .sign = epsa_sign(job->meaning),
                  .grid = job->grid,
                  .rows = {.other = &s->cols,
                           .lines = epsa_row_edits(problem),
                           .count = n,
                           .potential = numbers,
                           .partner = indices,
                           .distance = numbers + n + m},
                  .cols = {.other = &s->rows,
                           .lines = epsa_column_side(problem),
                           .count = m,
                           .potential = numbers + n,
                           .partner = indices + n,
                           .distance = numbers + 2 * n + m},
                  .frontier = {entries, 0, work},
                  .horizons = {entries + longer, 0, NULL},
                  .scanned = entries + 2 * longer,
                  .reached = work + longer,
                  .previous = work + 2 * longer,
                  .picked = work + 3 * longer,
                  .reduced = reduced,
                  .panel_first = -EPSA_PANEL_ROWS,
                  .banned_row = -1};
    for (int64_t k = 0; k < n + m; k++) {
        indices[k] = UNDECIDED;
        numbers[n + m + k] = highest();
    }
    return true;
}

static inline int64_t place_of_least(const solver *s, const number *values, int64_t count) {
#if NUMBER_IS_DOUBLE
    return epsa_kernels_of(s->run)->least_place(values, count);
#else
    (void)s;
    int64_t found = 0;
    for (int64_t at = 1; at < count; at++) {
        found = less(values[at], values[found]) ? at : found;
    }
    return found;
#endif
}
