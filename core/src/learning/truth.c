#include "learning/truth.h"

#include <inttypes.h>

#include "learning/pull.h"
#include "problem/assignment.h"
#include "problem/shape.h"
#include "runtime/exact_sum.h"

static bool accept_gradients(epsa_run *run, const epsa_problem *problem, const epsa_loss *loss) {
    if (!loss->by_points) {
        return !loss->gradient || !epsa_is_points(problem) || epsa_refuse_points(run, problem);
    }
    if (loss->gradient || !problem->points) {
        return epsa_fail(run, EPSA_ERROR_INPUT,
                         "`by_points` needs a problem of points, and no other `gradient`.");
    }
    return epsa_begin_pulling(run, problem, loss->by_points);
}

static void accept_cell(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                        epsa_true_cell cell) {
    bool allowed = isfinite(cell.value) && cell.value != epsa_forbidden(meaning);
    if (cell.row == problem->n || cell.col == problem->m) {
        bool is_row = cell.col == problem->m;
        if (!allowed) {
            epsa_fail(run, EPSA_ERROR_INPUT,
                      "`truth` leaves %s %" PRId32 " without a partner, but its %s is forbidden.",
                      is_row ? "row" : "column", (is_row ? cell.row : cell.col) + 1,
                      is_row ? "deletion" : "insertion");
        }
    } else if (!allowed || (meaning == EPSA_SIMILARITY && run->options.simplify &&
                            cell.value < epsa_deletion(problem, cell.row) +
                                             epsa_insertion(problem, cell.col))) {
        epsa_fail(run, EPSA_ERROR_INPUT,
                  "`truth` pairs row %" PRId32 " with column %" PRId32 ", but that pair %s.",
                  cell.row + 1, cell.col + 1, allowed ? "was simplified away" : "is forbidden");
    }
}

bool epsa_read_truth(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                     const epsa_loss *loss, epsa_truth *truth) {
    int32_t n = (int32_t)problem->n;
    int32_t m = (int32_t)problem->m;
    *truth = (epsa_truth){meaning, 0, EPSA_NEW(run, epsa_true_cell, problem->n + problem->m)};
    int32_t *row_of = EPSA_NEW(run, int32_t, m);
    if (!row_of || !accept_gradients(run, problem, loss) ||
        !epsa_accept_partners(run, problem, loss->truth, "truth")) {
        return false;
    }
    epsa_problem cells = problem->points && !loss->gradient ? epsa_unlisted(problem) : *problem;
    epsa_invert(problem, loss->truth, row_of);
    for (int32_t j = 0; j < m; j++) {
        truth->cells[truth->count++] =
            row_of[j] < 0 ? (epsa_true_cell){n, j, epsa_insertion(problem, j)}
                          : (epsa_true_cell){row_of[j], j, epsa_pair_value(&cells, row_of[j], j)};
    }
    for (int32_t i = 0; i < n; i++) {
        if (loss->truth[i] < 0) {
            truth->cells[truth->count++] = (epsa_true_cell){i, m, epsa_deletion(problem, i)};
        }
    }
    for (int64_t k = 0; k < truth->count && epsa_tick(run, 10); k++) {
        accept_cell(run, problem, meaning, truth->cells[k]);
    }
    return epsa_ok(run);
}

double epsa_excess_of_truth(const epsa_truth *truth, const double *less, int64_t count) {
    epsa_exact_sum sum = {0};
    for (int64_t k = 0; k < truth->count; k++) {
        epsa_add_exactly(&sum, epsa_as_cost(truth->meaning, truth->cells[k].value));
    }
    for (int64_t k = 0; k < count; k++) {
        epsa_add_exactly(&sum, -less[k]);
    }
    return epsa_rounded_sum(&sum);
}

static int64_t place_in_plan(const epsa_problem *problem, epsa_true_cell cell) {
    if (cell.row == problem->n) {
        return epsa_plan_insertion(problem, cell.col);
    }
    return epsa_plan_column(problem, cell.col) +
           (cell.col == problem->m ? cell.row
                                   : epsa_find_pair(epsa_column(problem, cell.col), cell.row));
}

static void share_slope(const void *slope, int64_t j, epsa_line costs, double *slopes) {
    (void)j;
    for (int64_t k = 0; k < costs.count; k++) {
        slopes[k] = *(const double *)slope;
    }
}

static void pull_true_pairs(epsa_run *run, const epsa_problem *points, const epsa_truth *truth,
                            double slope, epsa_point_gradient *gradient) {
    int32_t *rows = EPSA_NEW(run, int32_t, points->m);
    double *costs = EPSA_NEW(run, double, points->m);
    int64_t *start = EPSA_NEW_ZERO(run, int64_t, points->m + 1);
    for (int64_t j = 0; start && j < points->m; j++) {
        rows[start[j]] = truth->cells[j].row;
        costs[start[j]] = truth->cells[j].value;
        start[j + 1] = start[j] + (truth->cells[j].row < points->n);
    }
    epsa_problem pairs = {
        .n = points->n, .m = points->m, .values = costs, .col_start = start, .row_index = rows};
    if (start) {
        epsa_pull_on_points(run, &(epsa_pull){points, &pairs, true, share_slope, &slope}, gradient);
    }
}

void epsa_add_truth(epsa_run *run, const epsa_problem *problem, const epsa_truth *truth,
                    double temperature, const epsa_loss *loss) {
    for (int64_t k = 0; loss->gradient && k < truth->count; k++) {
        loss->gradient[place_in_plan(problem, truth->cells[k])] +=
            epsa_by_input(-1, truth->meaning, truth->cells[k].value, temperature);
    }
    if (loss->by_points) {
        pull_true_pairs(run, problem, truth, epsa_sign(truth->meaning) / temperature,
                        loss->by_points);
        epsa_end_pulling(problem, loss->by_points);
    }
}
