#include "exact/opening.h"

#include <string.h>

#include "exact/tuning.h"
#include "problem/sides.h"
#include "runtime/random.h"
#include "runtime/selection.h"

/* A constant added to a leading line costs nothing, but one added to a following line takes
 * searches to find. So of equal sides, the one whose lines vary less within themselves leads. */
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

/* The highest level at which as many followers have dearer edits as there are leaders who prefer a
 * good pair to theirs. Inf if no follower may be edited. */
static double level_of(const epsa_side *following, double sign, double good, double *levels) {
    int64_t leaders = following->cells.n;
    int64_t followers = following->cells.m;
    double dearest = -INFINITY;
    for (int64_t l = 0; l < followers; l++) {
        levels[l] = sign * epsa_side_edit(following, l);
        dearest = levels[l] < INFINITY ? epsa_max(levels[l], dearest) : dearest;
    }
    for (int64_t k = 0; k < leaders; k++) {
        levels[followers + k] = good - sign * epsa_deletion(&following->cells, k);
    }
    double level = epsa_select_from_top(levels, leaders + followers, leaders - 1);
    return dearest == -INFINITY ? INFINITY : (isfinite(level) ? level : dearest);
}

bool epsa_open(epsa_run *run, const epsa_problem *problem, double sign, epsa_opening *opening) {
    opening->rows_lead =
        problem->n == problem->m ? rows_vary_less(problem) : problem->n < problem->m;
    epsa_side following = opening->rows_lead ? epsa_column_side(problem) : epsa_row_edits(problem);
    double *potential = EPSA_NEW(run, double, problem->n + problem->m);
    if (!potential) {
        return false;
    }
    double level = level_of(&following, sign, good_pair(run, problem, sign, potential), potential);
    opening->all_pair = isinf(level);
    opening->level = isinf(level) ? 0 : level;
    for (int64_t l = 0; l < following.cells.m; l++) {
        potential[l] = epsa_min(sign * epsa_side_edit(&following, l) - opening->level, 0);
    }
    opening->bounds =
        epsa_bound_blocks(run, problem, sign, opening->rows_lead, potential, &opening->extremes);
    epsa_release(run, potential);
    return epsa_ok(run);
}
