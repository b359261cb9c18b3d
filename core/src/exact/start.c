#include "exact/start.h"

#include <float.h>
#include <string.h>

#include "exact/tuning.h"
#include "problem/sides.h"
#include "runtime/random.h"
#include "runtime/selection.h"
#include "runtime/trace.h"

/* A constant added to a line of the side that is decided first costs nothing, but one added to a
 * line of the other takes searches to find. So of equal sides, the one whose lines vary less within
 * themselves counts as the shorter. */
static bool rows_vary_less(const epsa_problem *problem) {
    double along_rows = 0;
    double along_columns = 0;
    uint64_t seed = 1;
    int64_t samples =
        epsa_min_int(EPSA_MOST_SPREAD_SAMPLES, problem->n / EPSA_LINES_PER_SPREAD_SAMPLE);
    for (int64_t sample = 0; sample < samples; sample++) {
        int64_t i = epsa_random_below(&seed, problem->n);
        int64_t j = epsa_random_below(&seed, problem->m);
        double cell = epsa_pair_value(problem, i, j);
        double across =
            fabs(cell - epsa_pair_value(problem, i, epsa_random_below(&seed, problem->m)));
        double down =
            fabs(cell - epsa_pair_value(problem, epsa_random_below(&seed, problem->n), j));
        along_rows += across + down < INFINITY ? across : 0;
        along_columns += across + down < INFINITY ? down : 0;
    }
    return 2 * along_rows < along_columns;
}

/* What a good pair costs: the middle one of a few columns' least. */
static double good_pair(const epsa_run *run, const epsa_problem *problem, double sign,
                        double *zeros) {
    double least[EPSA_GOOD_PAIR_SAMPLES];
    memset(zeros, 0, (size_t)problem->n * sizeof *zeros);
    for (int64_t k = 0; k < EPSA_GOOD_PAIR_SAMPLES; k++) {
        const double *column =
            epsa_column(problem, (2 * k + 1) * problem->m / ((int64_t)2 * EPSA_GOOD_PAIR_SAMPLES))
                .values;
        least[k] = epsa_kernels_of(run)->least_reduced(column, sign, zeros, problem->n);
    }
    double middle = epsa_select_from_top(least, EPSA_GOOD_PAIR_SAMPLES, EPSA_GOOD_PAIR_SAMPLES / 2);
    return isfinite(middle) ? middle : 0;
}

/* The highest level at which as many of the longer side have dearer edits as there are of the
 * shorter who prefer a good pair to theirs. Inf if none of the longer may be edited. */
static double level_of(const epsa_side *longer, double sign, double good, double *levels) {
    int64_t few = longer->cells.n;
    int64_t many = longer->cells.m;
    double dearest = -INFINITY;
    for (int64_t l = 0; l < many; l++) {
        levels[l] = sign * epsa_side_edit(longer, l);
        dearest = levels[l] < INFINITY ? epsa_max(levels[l], dearest) : dearest;
    }
    for (int64_t k = 0; k < few; k++) {
        levels[many + k] = good - sign * epsa_deletion(&longer->cells, k);
    }
    double level = epsa_select_from_top(levels, few + many, few - 1);
    return dearest == -INFINITY ? INFINITY : (isfinite(level) ? level : dearest);
}

static void set_level(epsa_start *start, double level) {
    start->all_pair = isinf(level);
    start->level = isinf(level) ? 0 : level;
}

static bool start_matrix(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                         epsa_start *start) {
    double sign = epsa_sign(meaning);
    start->rows_first =
        problem->n == problem->m ? rows_vary_less(problem) : problem->n < problem->m;
    epsa_side longer = start->rows_first ? epsa_column_side(problem) : epsa_row_edits(problem);
    double *potential = EPSA_NEW(run, double, problem->n + problem->m);
    if (!potential) {
        return false;
    }
    set_level(start, level_of(&longer, sign, good_pair(run, problem, sign, potential), potential));
    for (int64_t l = 0; l < longer.cells.m; l++) {
        potential[l] = epsa_min(sign * epsa_side_edit(&longer, l) - start->level, 0);
    }
    start->bounds =
        epsa_bound_segments(run, problem, sign, start->rows_first, potential, &start->extremes);
    epsa_release(run, potential);
    return epsa_ok(run) &&
           epsa_accept_range(run, problem, meaning, start->extremes.range, &start->survey);
}

/* A part keeps such an edit as one number. */
static bool has_one_edit_a_side(const epsa_problem *problem) {
    return epsa_pair_count(problem) > 0 && !problem->deletion_stride && !problem->insertion_stride;
}

bool epsa_lie_on_line(const epsa_run *run, const epsa_problem *problem) {
    return problem->points->dim == 1 && !epsa_has_limits(problem->points) &&
           has_one_edit_a_side(problem) && epsa_favours(run, EPSA_BY_ON_LINE, true);
}

/* The columns are the shorter side, and a good pair costs about 0. No distance is negative, so an
 * unchosen one near 0 cannot hide a gain, and none counts for the precision. */
static void start_points(epsa_run *run, const epsa_problem *problem, epsa_start *start) {
    epsa_side rows = epsa_row_edits(problem);
    start->extremes.nearest_zero = DBL_MAX;
    start->on_line = epsa_lie_on_line(run, problem);
    if (has_one_edit_a_side(problem)) {
        set_level(start, epsa_deletion(problem, 0));
        return;
    }
    double *levels = EPSA_NEW(run, double, problem->n + problem->m);
    if (levels && epsa_pair_count(problem) > 0) {
        set_level(start, level_of(&rows, 1, 0, levels));
    }
    epsa_release(run, levels);
}

bool epsa_prepare_start(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                        epsa_start *start) {
    *start = (epsa_start){.row_minima = NULL};
    if (epsa_is_points(problem)) {
        if (epsa_accept_values(run, problem, meaning, &start->survey, NULL)) {
            start_points(run, problem, start);
        }
        return epsa_ok(run);
    }
    bool long_lines = epsa_max_int(problem->n, problem->m) >= epsa_scaled(run, EPSA_SHORTLIST_FROM);
    if (!problem->col_start && epsa_pair_count(problem) > 0 &&
        epsa_chooses(run, EPSA_BY_SEGMENT_BOUNDS, long_lines, problem)) {
        return start_matrix(run, problem, meaning, start);
    }
    epsa_enter(run, EPSA_BY_REDUCTION, problem);
    start->row_minima = EPSA_NEW(run, double, problem->n);
    return start->row_minima &&
           epsa_accept_values(run, problem, meaning, &start->survey, start->row_minima);
}
