/* Listed pairs. */
#include "gateway.h"

/* NULL unless `indices` holds `count` doubles. One that is no index becomes -1. */
static int32_t *from_zero(core_call *call, const mxArray *indices, int64_t count) {
    const double *given = read_numbers(indices, count);
    int32_t *shifted = given ? new_scratch(call, count, sizeof *shifted) : NULL;
    for (int64_t k = 0; shifted && k < count; k++) {
        shifted[k] = given[k] >= 1 && given[k] <= INT32_MAX ? (int32_t)given[k] - 1 : -1;
    }
    return shifted;
}

/* The arguments are i, j and value. */
mxArray *sort_pairs(core_call *call) {
    int64_t count = (int64_t)mxGetNumberOfElements(call->arguments[0]);
    epsa_pair_list pairs = {sizeof pairs,
                            (int64_t)setting(call, "n", 0),
                            (int64_t)setting(call, "m", 0),
                            count,
                            from_zero(call, call->arguments[0], count),
                            from_zero(call, call->arguments[1], count),
                            read_numbers(call->arguments[2], count)};
    int64_t *start = new_scratch(call, pairs.m + 1, sizeof *start);
    int32_t *row_index = new_scratch(call, count, sizeof *row_index);
    mxArray *result = new_result(0);
    double *rows = set_field(result, 0, "i", new_matrix(call, count, 1));
    double *cols = set_field(result, 0, "j", new_matrix(call, count, 1));
    double *values = set_field(result, 0, "value", new_matrix(call, count, 1));
    finish_call(
        call, epsa_compress_pairs(&pairs, &call->options, start, row_index, values, &call->error));
    for (int64_t j = 0; j < pairs.m; j++) {
        for (int64_t k = start[j]; k < start[j + 1]; k++) {
            rows[k] = row_index[k] + 1;
            cols[k] = (double)j + 1;
        }
    }
    return result;
}

bool read_pairs(core_call *call, const mxArray *const *arguments, epsa_problem *problem) {
    int64_t count = (int64_t)mxGetNumberOfElements(arguments[VALUES]);
    const double *cols = read_numbers(arguments[PAIR_COLS], count);
    const double *dim = read_numbers(arguments[FORM], 2);
    problem->row_index = from_zero(call, arguments[PAIR_ROWS], count);
    if (!problem->row_index || !cols || !dim ||
        !(dim[0] >= 0 && dim[1] >= 0 && dim[0] + dim[1] < 5e9)) {
        return false;
    }
    problem->n = (int64_t)dim[0];
    problem->m = (int64_t)dim[1];
    int64_t *start = new_scratch(call, problem->m + 1, sizeof *start);
    int64_t k = start[0] = 0;
    for (int64_t j = 1; j <= problem->m; j++) {
        while (k < count && cols[k] == (double)j) {
            k++;
        }
        start[j] = k;
    }
    problem->col_start = start;
    return k == count;
}
