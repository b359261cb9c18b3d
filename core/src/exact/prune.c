/* A pair that costs more than its deletion plus its insertion is in no optimum, and potentials
 * that respect those edits respect the pair too. When a threshold leaves few others, solving on
 * those alone saves every further pass over the matrix. */
#include "exact/prune.h"

#include "backend/simd/kernels.h"
#include "exact/tuning.h"
#include "structure/survey.h"

bool epsa_prune_pairs(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                      epsa_problem *pruned) {
    int64_t n = problem->n;
    int64_t m = problem->m;
    double sign = epsa_sign(meaning);
    if (problem->col_start || n * m < EPSA_PRUNE_FROM_PAIRS) {
        return false;
    }
    int64_t most = epsa_min_int(EPSA_PRUNED_PAIRS_PER_ELEMENT * (n + m), n * m / EPSA_PRUNED_SHARE);
    const struct epsa_allocation *before = run->allocations;
    int64_t *start = EPSA_NEW(run, int64_t, m + 1);
    int32_t *rows = EPSA_NEW(run, int32_t, most + n);
    double *values = EPSA_NEW(run, double, most + n);
    double *deletion = EPSA_NEW(run, double, 2 * n);
    if (!deletion) {
        return false;
    }
    double *unlimited = deletion + n;
    for (int64_t i = 0; i < n; i++) {
        deletion[i] = sign * epsa_deletion(problem, i);
        unlimited[i] = INFINITY;
    }
    start[0] = 0;
    epsa_range range = {INFINITY, -INFINITY, false};
    for (int64_t j = 0; j < m; j++) {
        const double *column = epsa_column(problem, j).values;
        epsa_kernels_of(run)->range(column, n, &range);
        /* Ties are kept, since rounding may have made them. */
        double limit = nextafter(sign * epsa_insertion(problem, j), INFINITY);
        start[j + 1] =
            start[j] + epsa_kernels_of(run)->improvements(column, sign, deletion, unlimited, n, 0,
                                                          limit, rows + start[j]);
        if (start[j + 1] > epsa_min_int(most, most / 8 + most * j / m) || !epsa_tick(run, n)) {
            epsa_release_since(run, before);
            return false;
        }
        for (int64_t k = start[j]; k < start[j + 1]; k++) {
            values[k] = column[rows[k]];
        }
    }
    *pruned = *problem;
    pruned->values = values;
    pruned->col_start = start;
    pruned->row_index = rows;
    epsa_survey survey;
    return epsa_accept_range(run, problem, meaning, range, &survey);
}

bool epsa_ties_with_edits(double pair, double deletion, double insertion) {
    /* A caller who wrote pair = deletion + insertion meant a tie, however the sum was rounded,
     * unless rounding swallowed the smaller edit. */
    bool first_larger = fabs(deletion) > fabs(insertion);
    double larger = first_larger ? deletion : insertion;
    double smaller = first_larger ? insertion : deletion;
    return pair >= deletion + insertion && pair - larger >= smaller - 0x1p-40 * fabs(smaller);
}
