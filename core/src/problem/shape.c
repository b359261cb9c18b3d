#include "problem/shape.h"

#include <inttypes.h>
#include <string.h>

#include "problem/points.h"
#include "problem/validation.h"
#include "runtime/batch.h"
#include "runtime/memory.h"

epsa_status epsa_set_bordered(epsa_problem *problem, const double *matrix, int64_t rows,
                              int64_t cols, epsa_error *error) {
    epsa_run run = {.error = error};
    if (!epsa_accept_struct(&run, problem, EPSA_FIRST_PROBLEM_SIZE, "problem")) {
        return run.status;
    }
    if (rows < 1 || cols < 1 || !matrix) {
        epsa_fail(&run, EPSA_ERROR_INPUT,
                  "`x` is %" PRId64 " x %" PRId64 ", so it has no last row of insertions and last "
                  "column of deletions. For a matrix of pairs, give `deletion` and `insertion`.",
                  rows, cols);
        return run.status;
    }
    epsa_problem whole = {.size = problem->size,
                          .n = rows - 1,
                          .m = cols - 1,
                          .values = matrix,
                          .ld = rows,
                          .deletion = matrix + rows * (cols - 1),
                          .deletion_stride = 1,
                          .insertion = matrix + rows - 1,
                          .insertion_stride = rows};
    memcpy(problem, &whole, problem->size < sizeof whole ? EPSA_FIRST_PROBLEM_SIZE : sizeof whole);
    return EPSA_OK;
}

static bool accept_edit_count(epsa_run *run, const char *name, int64_t count, int64_t wanted,
                              const char *line) {
    return count == 1 || count == wanted ||
           epsa_fail(run, EPSA_ERROR_INPUT,
                     "`%s` has length %" PRId64 ". Give one number, or one for each %s of `x` "
                     "(%" PRId64 ").",
                     name, count, line, wanted);
}

epsa_status epsa_set_edits(epsa_problem *problem, const double *deletion, int64_t deletion_count,
                           const double *insertion, int64_t insertion_count, epsa_error *error) {
    epsa_run run = {.error = error};
    if (epsa_accept_struct(&run, problem, EPSA_FIRST_PROBLEM_SIZE, "problem") &&
        accept_edit_count(&run, "deletion", deletion_count, problem->n, "row") &&
        accept_edit_count(&run, "insertion", insertion_count, problem->m, "column")) {
        problem->deletion = deletion;
        problem->deletion_stride = deletion_count != 1;
        problem->insertion = insertion;
        problem->insertion_stride = insertion_count != 1;
    }
    return run.status;
}

int64_t epsa_plan_length(const epsa_problem *problem) {
    return epsa_pair_count(problem) + problem->n + problem->m + 1;
}

static bool accept_pattern(epsa_run *run, const epsa_problem *problem) {
    const int64_t *start = problem->col_start;
    bool ascending = start[0] == 0;
    for (int64_t j = 0; j < problem->m; j++) {
        ascending &= start[j] <= start[j + 1];
    }
    if (!ascending || (start[problem->m] > 0 && !problem->row_index)) {
        return epsa_fail(run, EPSA_ERROR_INPUT,
                         "`col_start` must rise from 0, and `row_index` must be set.");
    }
    for (int64_t j = 0; j < problem->m && epsa_tick(run, start[j + 1] - start[j]); j++) {
        for (int64_t k = start[j], previous = -1; k < start[j + 1]; k++) {
            int64_t i = problem->row_index[k];
            if (i <= previous || i >= problem->n) {
                return epsa_fail(run, EPSA_ERROR_INPUT,
                                 "The pair (%" PRId64 ", %" PRId64 ") of `x` is out of range, out "
                                 "of order or listed twice.",
                                 i + 1, j + 1);
            }
            previous = i;
        }
    }
    return epsa_ok(run);
}

const epsa_problem *epsa_accept_problems(epsa_run *run, const epsa_problem *given, int64_t count) {
    if (!epsa_accept_members(run, given, count, EPSA_FIRST_PROBLEM_SIZE, "problem") || count == 0) {
        return NULL;
    }
    bool has_points = given->size >= sizeof *given;
    bool is_current = has_points;
    for (int64_t k = 0; is_current && k < count; k++) {
        const epsa_points *points = ((const epsa_problem *)epsa_member(given, k))->points;
        is_current = !points || points->size >= sizeof *points;
    }
    if (is_current) {
        return given;
    }
    epsa_problem *current = EPSA_NEW_ZERO(run, epsa_problem, count);
    for (int64_t k = 0; current && k < count; k++) {
        memcpy(&current[k], epsa_member(given, k),
               has_points ? sizeof *given : EPSA_FIRST_PROBLEM_SIZE);
        current[k].points = epsa_current_points(run, current[k].points);
        current[k].size = sizeof *current;
    }
    return epsa_ok(run) ? current : NULL;
}

bool epsa_accept_problem(epsa_run *run, const epsa_problem **problem) {
    *problem = epsa_accept_problems(run, *problem, 1);
    return *problem && epsa_accept_shape(run, *problem);
}

bool epsa_refuse_points(epsa_run *run, const epsa_problem *problem) {
    return !epsa_is_points(problem) ||
           epsa_fail(run, EPSA_ERROR_INPUT,
                     "This needs a matrix or listed pairs, and `x` holds points. Use a solver of "
                     "costs, or form the matrix.");
}

bool epsa_accept_shape(epsa_run *run, const epsa_problem *problem) {
    int64_t n = problem->n;
    int64_t m = problem->m;
    if (!epsa_accept_size(run, n, m)) {
        return false;
    }
    if (problem->col_start && !accept_pattern(run, problem)) {
        return false;
    }
    if (problem->points && !epsa_accept_points(run, n, m, problem->points)) {
        return false;
    }
    bool has_values = !epsa_is_points(problem);
    if (has_values && !problem->col_start && problem->ld < n) {
        return epsa_fail(run, EPSA_ERROR_INPUT, "`ld` must be at least `n`.");
    }
    if ((has_values && epsa_pair_count(problem) > 0 && !problem->values) ||
        (n > 0 && !problem->deletion) || (m > 0 && !problem->insertion)) {
        return epsa_fail(run, EPSA_ERROR_INPUT, "`values`, `deletion` or `insertion` is NULL.");
    }
    return (problem->deletion_stride >= 0 && problem->insertion_stride >= 0) ||
           epsa_fail(run, EPSA_ERROR_INPUT, "A stride must not be negative.");
}
