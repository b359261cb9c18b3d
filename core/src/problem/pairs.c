/* From pairs in any order to compressed columns, by two counting sorts. */
#include <inttypes.h>

#include "problem/sides.h"
#include "problem/validation.h"
#include "runtime/call.h"

/* Also says whether the rows ascend, as they do in most lists. */
static bool accept_positions(epsa_run *run, const epsa_pair_list *pairs, bool *ascending) {
    *ascending = true;
    for (int64_t k = 0; k < pairs->count && epsa_tick(run, 2); k++) {
        int64_t i = pairs->rows[k];
        int64_t j = pairs->cols[k];
        if (i < 0 || i >= pairs->n || j < 0 || j >= pairs->m) {
            return epsa_fail(run, EPSA_ERROR_INPUT,
                             "Pair %" PRId64 " is (%" PRId64 ", %" PRId64 "), outside %" PRId64
                             " x %" PRId64 ".",
                             k + 1, i + 1, j + 1, pairs->n, pairs->m);
        }
        *ascending &= k == 0 || pairs->rows[k - 1] <= i;
    }
    return epsa_ok(run);
}

/* The pairs row by row, as the columns of the transpose. */
static epsa_problem group_by_row(epsa_run *run, const epsa_pair_list *pairs, bool ascending) {
    const int64_t ahead = 12; /* pairs, whose places lie anywhere in memory */
    int64_t *start = EPSA_NEW_ZERO(run, int64_t, pairs->n + 2);
    epsa_problem rows = {.n = pairs->m,
                         .m = pairs->n,
                         .values = pairs->values,
                         .col_start = start,
                         .row_index = pairs->cols};
    int64_t last = pairs->count - 1;
    for (int64_t k = 0; k <= last && epsa_tick(run, 10); k++) {
        __builtin_prefetch(start + pairs->rows[epsa_min_int(k + 2 * ahead, last)] + 2);
        start[pairs->rows[k] + 2]++;
    }
    for (int64_t i = 2; epsa_ok(run) && i < pairs->n + 2; i++) {
        start[i] += start[i - 1];
    }
    if (ascending) {
        rows.col_start += epsa_ok(run);
        return rows;
    }
    int32_t *cols = EPSA_NEW(run, int32_t, pairs->count);
    double *values = EPSA_NEW(run, double, pairs->count);
    for (int64_t k = 0; k <= last && epsa_tick(run, 10); k++) {
        int64_t soon = start[pairs->rows[epsa_min_int(k + ahead, last)] + 1];
        int64_t place = start[pairs->rows[k] + 1]++;
        __builtin_prefetch(start + pairs->rows[epsa_min_int(k + 2 * ahead, last)] + 1);
        __builtin_prefetch(cols + soon);
        __builtin_prefetch(values + soon);
        cols[place] = pairs->cols[k];
        values[place] = pairs->values[k];
    }
    rows.row_index = cols;
    rows.values = values;
    return rows;
}

static void refuse_repeat(epsa_run *run, const epsa_pair_list *pairs, int64_t i, int64_t j) {
    int64_t places[2] = {0, 0};
    for (int64_t k = 0, found = 0; found < 2; k++) {
        places[found] = k + 1;
        found += pairs->rows[k] == i && pairs->cols[k] == j;
    }
    epsa_fail(run, EPSA_ERROR_INPUT,
              "The pair (%" PRId64 ", %" PRId64 ") is listed twice, at positions %" PRId64
              " and %" PRId64 ". Keep one.",
              i + 1, j + 1, places[0], places[1]);
}

static void compress(epsa_run *run, const epsa_pair_list *pairs, int64_t *col_start,
                     int32_t *row_index, double *values) {
    bool ascending = false;
    if (!accept_positions(run, pairs, &ascending)) {
        return;
    }
    epsa_problem rows = group_by_row(run, pairs, ascending);
    if (!epsa_ok(run)) {
        return;
    }
    epsa_prefer_huge_pages(row_index, (size_t)pairs->count * sizeof *row_index);
    epsa_prefer_huge_pages(values, (size_t)pairs->count * sizeof *values);
    epsa_transpose(run, &rows, col_start, row_index, values);
    for (int64_t j = 0; j < pairs->m && epsa_tick(run, 10); j++) {
        for (int64_t k = col_start[j] + 1; k < col_start[j + 1] && epsa_ok(run); k++) {
            if (row_index[k] == row_index[k - 1]) {
                refuse_repeat(run, pairs, row_index[k], j);
            }
        }
    }
}

epsa_status epsa_compress_pairs(const epsa_pair_list *pairs, const epsa_options *options,
                                int64_t *col_start, int32_t *row_index, double *values,
                                epsa_error *error) {
    epsa_run run;
    if (!epsa_begin(&run, options, error) ||
        !epsa_accept_struct(&run, pairs, sizeof *pairs, "pairs") ||
        !epsa_accept_size(&run, pairs->n, pairs->m)) {
        return epsa_end(&run);
    }
    if (pairs->count < 0 || !col_start ||
        (pairs->count > 0 &&
         (!pairs->rows || !pairs->cols || !pairs->values || !row_index || !values))) {
        epsa_fail(&run, EPSA_ERROR_INPUT, "`count` is negative, or an array is NULL.");
    } else {
        compress(&run, pairs, col_start, row_index, values);
    }
    return epsa_end(&run);
}
