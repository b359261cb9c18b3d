#include "problem/forms.h"

#include <string.h>

#include "problem/copy.h"
#include "runtime/random.h"

double epsa_allowed_share(const epsa_problem *matrix, double forbidden) {
    /* A short sample settles the usual case, in which nearly all are. */
    enum { SHORT_SAMPLE = 16, SAMPLE = 512 };
    uint64_t seed = 1;
    int allowed = 0;
    int drawn = 0;
    for (; drawn < (2 * allowed < drawn ? SAMPLE : SHORT_SAMPLE); drawn++) {
        int64_t i = epsa_random_below(&seed, matrix->n);
        allowed +=
            matrix->values[i + epsa_random_below(&seed, matrix->m) * matrix->ld] != forbidden;
    }
    return (double)allowed / drawn;
}

bool epsa_list_matrix(epsa_run *run, const epsa_problem *matrix, double forbidden,
                      epsa_problem *listed) {
    int64_t n = matrix->n;
    int64_t *start = EPSA_NEW_ZERO(run, int64_t, matrix->m + 1);
    int32_t *rows = NULL;
    double *values = NULL;
    double expected =
        1.25 * epsa_allowed_share(matrix, forbidden) * (double)epsa_pair_count(matrix);
    for (int64_t j = 0, room = 0; start && j < matrix->m && epsa_tick(run, n); j++) {
        if (start[j] + n >= room) {
            room = epsa_max_int(2 * (start[j] + n), (int64_t)expected);
            rows = epsa_resize(run, rows, room, sizeof *rows);
            values = epsa_resize(run, values, room, sizeof *values);
        }
        const double *column = epsa_column(matrix, j).values;
        int64_t count = start[j];
        for (int32_t i = 0; rows && values && i < n; i++) {
            rows[count] = i;
            count += column[i] != forbidden;
        }
        for (int64_t k = start[j]; k < count; k++) {
            values[k] = column[rows[k]];
        }
        start[j + 1] = count;
    }
    *listed = *matrix;
    listed->col_start = start;
    listed->row_index = rows;
    listed->values = values;
    return epsa_ok(run);
}

bool epsa_fill_matrix(epsa_run *run, const epsa_problem *listed, double forbidden,
                      epsa_problem *matrix) {
    *matrix = *listed;
    matrix->col_start = NULL;
    matrix->points = NULL;
    matrix->ld = listed->n;
    bool full = epsa_pair_count(listed) == epsa_pair_count(matrix);
    double *next = full ? NULL : epsa_new_values(run, matrix);
    for (int64_t j = 0; next && j < listed->m && epsa_tick(run, listed->n);
         j++, next += listed->n) {
        epsa_line column = epsa_column(listed, j);
        for (int64_t i = 0; i < listed->n; i++) {
            next[i] = forbidden;
        }
        for (int64_t k = 0; k < column.count; k++) {
            next[epsa_line_index(column, k)] = column.values[k];
        }
    }
    return epsa_ok(run);
}

/* Column m holds the deletions. */
static epsa_line plan_line(const epsa_problem *listed, int64_t j) {
    return j < listed->m ? epsa_column(listed, j) : (epsa_line){NULL, 0, NULL, listed->n};
}

void epsa_spread_plan(epsa_run *run, const epsa_problem *listed, const double *own, double *full) {
    for (int64_t j = 0; j <= listed->m && epsa_tick(run, listed->n); j++, full += listed->n + 1) {
        epsa_line line = plan_line(listed, j);
        memset(full, 0, (size_t)listed->n * sizeof *full);
        for (int64_t k = 0; k < line.count; k++) {
            full[epsa_line_index(line, k)] = *own++;
        }
        full[listed->n] = *own++;
    }
}

void epsa_pick_plan(epsa_run *run, const epsa_problem *listed, const double *full, double *own) {
    for (int64_t j = 0; j <= listed->m && epsa_tick(run, plan_line(listed, j).count);
         j++, full += listed->n + 1) {
        epsa_line line = plan_line(listed, j);
        for (int64_t k = 0; k < line.count; k++) {
            *own++ = full[epsa_line_index(line, k)];
        }
        *own++ = full[listed->n];
    }
}
