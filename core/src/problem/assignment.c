#include "problem/assignment.h"

#include "runtime/exact_sum.h"
#include "runtime/memory.h"

#include <inttypes.h>
#include <string.h>

bool epsa_accept_partners(epsa_run *run, const epsa_problem *problem, const int32_t *row_to_col,
                          const char *name) {
    if (!row_to_col && problem->n > 0) {
        return epsa_fail(run, EPSA_ERROR_INPUT, "`%s` is NULL.", name);
    }
    int32_t *taken_by = EPSA_NEW_ZERO(run, int32_t, problem->m);
    for (int32_t i = 0; taken_by && i < problem->n; i++) {
        int32_t j = row_to_col[i];
        if (j < -1 || j >= problem->m) {
            return epsa_fail(run, EPSA_ERROR_INPUT,
                             "`%s[%" PRId32 "]` is out of range. It must be one of the %" PRId64
                             " columns, or no partner.",
                             name, i + 1, problem->m);
        }
        if (j >= 0 && taken_by[j]) {
            return epsa_fail(run, EPSA_ERROR_INPUT,
                             "`%s[%" PRId32 "]` and `%s[%" PRId32 "]` are both column %" PRId32
                             ". A column can have only one partner.",
                             name, taken_by[j], name, i + 1, j + 1);
        }
        if (j >= 0) {
            taken_by[j] = i + 1;
        }
    }
    epsa_release(run, taken_by);
    return epsa_ok(run);
}

bool epsa_is_allowed(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                     const int32_t *row_to_col) {
    unsigned char *taken = EPSA_NEW(run, unsigned char, problem->m);
    double *chosen = EPSA_NEW(run, double, problem->n + problem->m);
    bool allowed = chosen != NULL;
    for (int64_t k = chosen ? epsa_chosen_values(problem, row_to_col, taken, chosen) : 0;
         k-- > 0;) {
        allowed &= isfinite(chosen[k]) && chosen[k] != epsa_forbidden(meaning);
    }
    return allowed;
}

bool epsa_accept_assignment(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                            const int32_t *row_to_col) {
    return epsa_accept_partners(run, problem, row_to_col, "row_to_col") &&
           (epsa_is_allowed(run, problem, meaning, row_to_col) ||
            epsa_fail(run, EPSA_ERROR_INPUT, "The fit makes a choice that is not allowed."));
}

int64_t epsa_chosen_values(const epsa_problem *problem, const int32_t *row_to_col,
                           unsigned char *taken, double *values) {
    const int64_t ahead = 8; /* rows, whose columns lie anywhere in memory */
    memset(taken, 0, (size_t)problem->m);
    int64_t count = 0;
    for (int64_t i = 0; i < problem->n; i++) {
        int32_t j = row_to_col[i];
        if (problem->col_start && i + 2 * ahead < problem->n) {
            int64_t soon = problem->col_start[epsa_max_int(row_to_col[i + ahead], 0)];
            __builtin_prefetch(problem->col_start + epsa_max_int(row_to_col[i + 2 * ahead], 0));
            __builtin_prefetch(problem->row_index + soon);
            __builtin_prefetch(problem->values + soon);
        }
        values[count++] = j < 0 ? epsa_deletion(problem, i) : epsa_pair_value(problem, i, j);
        if (j >= 0) {
            taken[j] = 1;
        }
    }
    for (int64_t j = 0; j < problem->m; j++) {
        if (!taken[j]) {
            values[count++] = epsa_insertion(problem, j);
        }
    }
    return count;
}

static double total_of(const double *values, int64_t count) {
    epsa_exact_sum sum = {0};
    for (int64_t k = 0; k < count; k++) {
        epsa_add_exactly(&sum, values[k]);
    }
    return epsa_rounded_sum(&sum);
}

void epsa_score(epsa_run *run, const epsa_problem *problem, const int32_t *row_to_col,
                int64_t count, double *objectives) {
    unsigned char *taken = EPSA_NEW(run, unsigned char, problem->m);
    double *chosen = EPSA_NEW(run, double, problem->n + problem->m);
    for (int64_t rank = 0; chosen && rank < count && epsa_tick(run, 10 * (problem->n + problem->m));
         rank++) {
        objectives[rank] = total_of(
            chosen, epsa_chosen_values(problem, row_to_col + rank * problem->n, taken, chosen));
    }
}

void epsa_invert(const epsa_problem *problem, const int32_t *row_to_col, int32_t *col_to_row) {
    memset(col_to_row, -1, (size_t)problem->m * sizeof *col_to_row);
    for (int32_t i = 0; i < problem->n; i++) {
        if (row_to_col[i] >= 0) {
            col_to_row[row_to_col[i]] = i;
        }
    }
}
