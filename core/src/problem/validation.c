#include "problem/validation.h"

#include <inttypes.h>
#include <stdio.h>

bool epsa_accept_size(epsa_run *run, int64_t n, int64_t m) {
    return (n >= 0 && m >= 0 && n <= INT32_MAX - 2 - m) ||
           epsa_fail(run, EPSA_ERROR_INPUT,
                     "The numbers of rows and columns must not be negative, and together must "
                     "stay below 2^31 - 2.");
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

epsa_complaint epsa_complaint_for(epsa_meaning meaning) {
    static const epsa_complaint complaints[] = {similarity_complaint, cost_complaint,
                                                reward_complaint};
    return complaints[meaning];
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
    bool bordered = epsa_is_interleaved(problem) &&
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

bool epsa_accept_cells(epsa_run *run, const epsa_problem *problem, epsa_complaint complaint) {
    for (int64_t j = 0; j < problem->m; j++) {
        epsa_line column = epsa_is_points(problem) ? (epsa_line){0} : epsa_column(problem, j);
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
