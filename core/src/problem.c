#include "problem.h"

#include <inttypes.h>
#include <stdio.h>

#include "cpu/kernels.h"
#include "parallel.h"

epsa_status epsa_set_bordered(epsa_problem *problem, const double *matrix, int64_t rows,
                              int64_t cols, epsa_error *error) {
    epsa_run run = {.error = error};
    if (!epsa_accept_struct(&run, problem, sizeof *problem, "problem")) {
        return run.status;
    }
    if (rows < 1 || cols < 1 || !matrix) {
        epsa_fail(&run, EPSA_ERROR_INPUT,
                  "`x` is %" PRId64 " x %" PRId64 ", so it has no last row of insertions and last "
                  "column of deletions. For a matrix of pairs, give `deletion` and `insertion`.",
                  rows, cols);
        return run.status;
    }
    *problem = (epsa_problem){.size = problem->size,
                              .n = rows - 1,
                              .m = cols - 1,
                              .values = matrix,
                              .ld = rows,
                              .deletion = matrix + rows * (cols - 1),
                              .deletion_stride = 1,
                              .insertion = matrix + rows - 1,
                              .insertion_stride = rows};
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
    if (epsa_accept_struct(&run, problem, sizeof *problem, "problem") &&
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

bool epsa_accept_shape(epsa_run *run, const epsa_problem *problem) {
    if (!epsa_accept_struct(run, problem, sizeof *problem, "problem")) {
        return false;
    }
    int64_t n = problem->n;
    int64_t m = problem->m;
    if (n < 0 || m < 0 || n > INT32_MAX - 2 - m) {
        return epsa_fail(run, EPSA_ERROR_INPUT,
                         "The numbers of rows and columns must not be negative, and together must "
                         "stay below 2^31 - 2.");
    }
    if (problem->col_start && !accept_pattern(run, problem)) {
        return false;
    }
    if (!problem->col_start && problem->ld < n) {
        return epsa_fail(run, EPSA_ERROR_INPUT, "`ld` must be at least `n`.");
    }
    if ((epsa_pair_count(problem) > 0 && !problem->values) || (n > 0 && !problem->deletion) ||
        (m > 0 && !problem->insertion)) {
        return epsa_fail(run, EPSA_ERROR_INPUT, "`values`, `deletion` or `insertion` is NULL.");
    }
    return (problem->deletion_stride >= 0 && problem->insertion_stride >= 0) ||
           epsa_fail(run, EPSA_ERROR_INPUT, "A stride must not be negative.");
}

static const char *similarity_complaint(double value) {
    return value >= 0 && value < INFINITY
               ? NULL
               : "Similarities must be finite and not negative; use 0 to forbid a cell.";
}

static const char *cost_complaint(double value) {
    return value > -INFINITY ? NULL : "Costs must be numbers; use Inf to forbid a cell.";
}

static const char *reward_complaint(double value) {
    return value < INFINITY ? NULL
                            : "Values to maximize must be numbers; use -Inf to forbid a cell.";
}

static bool refuse_cell(epsa_run *run, const epsa_problem *problem, int64_t i, int64_t j,
                        double value, const char *complaint) {
    char shown[32];
    const char *special = isnan(value) ? "NaN or NA" : (value > 0 ? "Inf" : "-Inf");
    if (isfinite(value)) {
        (void)snprintf(shown, sizeof shown, "%g", value);
    } else {
        (void)snprintf(shown, sizeof shown, "%s", special);
    }
    bool bordered = !problem->col_start && problem->values &&
                    problem->insertion_stride == problem->ld &&
                    problem->insertion == problem->values + problem->n &&
                    problem->deletion == problem->values + problem->ld * problem->m;
    if (bordered || (i < problem->n && j < problem->m)) {
        const char *role = i == problem->n ? ", an insertion," : "";
        return epsa_fail(
            run, EPSA_ERROR_INPUT,
            "`x[%" PRId64 ", %" PRId64 "]`%s is %s (row %" PRId64 ", column %" PRId64 "). %s",
            i + 1, j + 1, j == problem->m ? ", a deletion," : role, shown, i + 1, j + 1, complaint);
    }
    return epsa_fail(run, EPSA_ERROR_INPUT, "`%s[%" PRId64 "]` is %s. %s",
                     i == problem->n ? "insertion" : "deletion", (i == problem->n ? j : i) + 1,
                     shown, complaint);
}

bool epsa_accept_cells(epsa_run *run, const epsa_problem *problem,
                       const char *(*complaint)(double value)) {
    for (int64_t j = 0; j < problem->m; j++) {
        epsa_line column = epsa_column(problem, j);
        for (int64_t k = 0; k <= column.count; k++) {
            double value = k < column.count ? column.values[k] : epsa_insertion(problem, j);
            if (complaint(value)) {
                int64_t i = k < column.count ? epsa_line_index(column, k) : problem->n;
                return refuse_cell(run, problem, i, j, value, complaint(value));
            }
        }
        if (!epsa_tick(run, column.count)) {
            return false;
        }
    }
    for (int64_t i = 0; i < problem->n; i++) {
        double value = epsa_deletion(problem, i);
        if (complaint(value)) {
            return refuse_cell(run, problem, i, problem->m, value, complaint(value));
        }
    }
    return true;
}

typedef struct {
    const epsa_problem *problem;
    const epsa_kernels *kernels;
    epsa_range range;
} range_task;

static void widen_range(void *context, int slot, int64_t first, int64_t last) {
    (void)slot;
    range_task *task = context;
    const epsa_problem *problem = task->problem;
    epsa_range range = {INFINITY, -INFINITY, false};
    if (problem->col_start || problem->ld == problem->n) {
        int64_t begin = epsa_pairs_before(problem, first);
        task->kernels->range(problem->values + begin, epsa_pairs_before(problem, last) - begin,
                             &range);
    } else {
        for (int64_t j = first; j < last; j++) {
            task->kernels->range(problem->values + j * problem->ld, problem->n, &range);
        }
    }
#pragma omp critical(epsa_range)
    {
        task->range.low = epsa_min(range.low, task->range.low);
        task->range.high = epsa_max(range.high, task->range.high);
        task->range.has_nan |= range.has_nan;
    }
}

bool epsa_accept_values(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                        epsa_survey *survey) {
    static const char *(*const complaints[])(double) = {similarity_complaint, cost_complaint,
                                                        reward_complaint};
    const char *(*complaint)(double) = complaints[meaning];
    double forbidden = epsa_forbidden(meaning);
    range_task task = {problem, run->kernels, {INFINITY, -INFINITY, false}};
    bool clean = true;
    *survey = (epsa_survey){.all_pairs = epsa_pair_count(problem) == problem->n * problem->m,
                            .all_edits = true};
    if (epsa_pair_count(problem) > 0) {
        epsa_over_columns(run, problem, widen_range, &task);
        clean = !task.range.has_nan && !complaint(task.range.low) && !complaint(task.range.high);
        survey->all_pairs &= task.range.low != forbidden && task.range.high != forbidden;
        survey->lowest_pair = task.range.low;
        survey->highest_pair = task.range.high;
    }
    for (int64_t k = 0; k < problem->n + problem->m; k++) {
        double edit =
            k < problem->n ? epsa_deletion(problem, k) : epsa_insertion(problem, k - problem->n);
        clean &= !complaint(edit);
        survey->all_edits &= edit != forbidden;
    }
    return epsa_ok(run) && (clean || epsa_accept_cells(run, problem, complaint));
}
