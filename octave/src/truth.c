/* A known truth, as a vector or as pairs. */
#include <string.h>

#include "gateway.h"

static void require_position(core_call *call, const double *truth, int64_t k, int64_t least,
                             int64_t most, const char *line) {
    if (!(truth[k] >= (double)least && truth[k] <= (double)most) || truth[k] != (int32_t)truth[k]) {
        refuse(call, "`truth(%.0f)` is %s. It must be a %s from 1 to %.0f%s.", (double)k + 1,
               describe(mxCreateDoubleScalar(truth[k])), line, (double)most,
               least ? "" : ", or 0 for none");
    }
}

/* From [row, column] on each line. */
static const int32_t *read_true_pairs(core_call *call, const double *pairs, int64_t count,
                                      const epsa_problem *problem) {
    int32_t *partners = memset(new_scratch(call, problem->n, sizeof *partners), -1,
                               (size_t)problem->n * sizeof *partners);
    for (int64_t k = 0; k < count; k++) {
        require_position(call, pairs, k, 1, problem->n, "row");
        require_position(call, pairs, count + k, 0, problem->m, "column");
        int32_t *partner = &partners[(int64_t)pairs[k] - 1];
        if (*partner >= 0) {
            refuse(call, "`truth` lists row %.0f twice. A row can have only one partner.",
                   pairs[k]);
        }
        *partner = (int32_t)pairs[count + k] - 1;
    }
    return partners;
}

const int32_t *read_truth(core_call *call, const mxArray *truth, const epsa_problem *problem) {
    /* With two rows, one line of two numbers is the vector that it has always been. */
    bool as_vector = is_vector(truth) && length_of(truth) == problem->n;
    bool as_pairs = !as_vector && mxGetNumberOfDimensions(truth) == 2 && mxGetN(truth) == 2;
    if (!mxIsNumeric(truth) || !is_numbers(truth) || !(is_vector(truth) || as_pairs)) {
        refuse_value(
            call, "truth",
            "a vector of column numbers, or a matrix with a row and its column on each line",
            truth);
    }
    const double *numbers = numbers_in(as_full(call, truth));
    if (as_pairs) {
        return read_true_pairs(call, numbers, (int64_t)mxGetM(truth), problem);
    }
    if (!as_vector) {
        refuse(call, "`truth` has length %.0f. Give one entry for each row (%.0f).",
               (double)length_of(truth), (double)problem->n);
    }
    for (int64_t i = 0; i < problem->n; i++) {
        require_position(call, numbers, i, 0, problem->m, "column");
    }
    return read_partners(call, numbers, problem->n);
}
