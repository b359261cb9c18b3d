#include "wrapping/sparse_plan.h"

#include "problem/cells.h"

/* The rows of a plan's column before its last. Column m holds the deletions. */
static epsa_line plan_rows(const epsa_problem *listed, int64_t j) {
    return j < listed->m ? epsa_column(listed, j) : (epsa_line){NULL, 0, NULL, listed->n};
}

void epsa_lay_out_plan(const epsa_problem *listed, int64_t *start, int32_t *rows) {
    int64_t place = start[0] = 0;
    for (int64_t j = 0; j <= listed->m; j++) {
        epsa_line column = plan_rows(listed, j);
        for (int64_t k = 0; k < column.count; k++) {
            rows[place++] = (int32_t)epsa_line_index(column, k);
        }
        rows[place++] = (int32_t)listed->n;
        start[j + 1] = place;
    }
}

void epsa_gather_plan(const epsa_problem *listed, const epsa_problem *matrix, double *cells) {
    for (int64_t j = 0; j <= listed->m; j++) {
        epsa_line wanted = plan_rows(listed, j);
        epsa_line given = epsa_column(matrix, j);
        for (int64_t k = 0, at = 0; k <= wanted.count; k++) {
            int64_t i = k < wanted.count ? epsa_line_index(wanted, k) : listed->n;
            at = given.index ? at : i;
            while (at < given.count && epsa_line_index(given, at) < i) {
                at++;
            }
            *cells++ = at < given.count && epsa_line_index(given, at) == i ? given.values[at] : 0;
        }
    }
}

epsa_problem epsa_split_border(const epsa_problem *matrix, int64_t *start, int32_t *rows,
                               double *values, double *edits) {
    int64_t n = matrix->n - 1;
    int64_t m = matrix->m - 1;
    for (int64_t k = 0; k < n + m; k++) {
        edits[k] = 0;
    }
    int64_t count = 0;
    for (int64_t j = 0; j <= m; j++) {
        start[j] = count;
        epsa_line column = epsa_column(matrix, j);
        for (int64_t k = 0; k < column.count; k++) {
            int32_t i = epsa_listed_index(column, k);
            if (i < n && j < m) {
                rows[count] = i;
                values[count++] = column.values[k];
            } else if (i < n || j < m) {
                edits[i < n ? i : n + j] = column.values[k];
            }
        }
    }
    return (epsa_problem){.size = sizeof(epsa_problem),
                          .n = n,
                          .m = m,
                          .values = values,
                          .deletion = edits,
                          .deletion_stride = 1,
                          .insertion = edits + n,
                          .insertion_stride = 1,
                          .col_start = start,
                          .row_index = rows};
}
