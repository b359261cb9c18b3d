/* Listed pairs, sparse matrices, and plans of either form. */
#include <math.h>

#include "gateway.h"
#include "wrapping/sparse_plan.h"

static const char *const pair_fields[] = {"i", "j", "value", "dim"};

bool is_pairs(const mxArray *x) {
    bool complete = mxIsStruct(x);
    for (int k = 0; complete && k < 4; k++) {
        complete = field_of(x, pair_fields[k]) != NULL;
    }
    return complete;
}

static bool is_whole(double value, double least, double most) {
    return value >= least && value <= most && value == floor(value);
}

void read_pairs(core_call *call, const mxArray *x, epsa_problem *cells) {
    int64_t count = length_of(field_of(x, "value"));
    const double *rows = read_numbers(field_of(x, "i"), count);
    const double *cols = read_numbers(field_of(x, "j"), count);
    const double *dim = read_numbers(field_of(x, "dim"), 2);
    cells->values = read_numbers(field_of(x, "value"), count);
    bool sound = rows && cols && cells->values && dim && is_whole(dim[0], 0, INT32_MAX) &&
                 is_whole(dim[1], 0, INT32_MAX);
    int64_t k = 0;
    if (sound) {
        cells->n = (int64_t)dim[0];
        cells->m = (int64_t)dim[1];
        int64_t *start = new_scratch(call, cells->m + 1, sizeof *start);
        int32_t *index = new_scratch(call, count, sizeof *index);
        start[0] = 0;
        for (int64_t j = 1; j <= cells->m; j++) {
            for (; k < count && cols[k] == (double)j && is_whole(rows[k], 1, dim[0]); k++) {
                index[k] = (int32_t)rows[k] - 1;
            }
            start[j] = k;
        }
        cells->col_start = start;
        cells->row_index = index;
    }
    if (!sound || k < count) {
        refuse(call, "`x` is damaged. Make it again with eps_pairs.");
    }
}

epsa_problem cells_of_sparse(core_call *call, const mxArray *matrix) {
    matrix = mxIsDouble(matrix) ? matrix : ask_host("double", matrix, NULL);
    int64_t m = (int64_t)mxGetN(matrix);
    const mwIndex *given_start = mxGetJc(matrix);
    const mwIndex *given_rows = mxGetIr(matrix);
    if (mxGetM(matrix) > INT32_MAX) {
        refuse(call, "A sparse matrix must have under 2^31 rows.");
    }
    int64_t *start = new_scratch(call, m + 1, sizeof *start);
    int32_t *rows = new_scratch(call, (int64_t)given_start[m], sizeof *rows);
    for (int64_t j = 0; j <= m; j++) {
        start[j] = (int64_t)given_start[j];
    }
    for (int64_t k = 0; k < start[m]; k++) {
        rows[k] = (int32_t)given_rows[k];
    }
    return (epsa_problem){.size = sizeof(epsa_problem),
                          .n = (int64_t)mxGetM(matrix),
                          .m = m,
                          .values = mxGetPr(matrix),
                          .col_start = start,
                          .row_index = rows};
}

mxArray *new_pairs(core_call *call, const epsa_problem *listed) {
    int64_t count = listed->col_start[listed->m];
    mxArray *pairs = new_record();
    add_field(pairs, "i", from_one(call, listed->row_index, count, 1));
    double *cols = add_field(pairs, "j", new_matrix(call, count, 1));
    double *values = add_field(pairs, "value", new_matrix(call, count, 1));
    for (int64_t j = 0; j < listed->m; j++) {
        for (int64_t k = listed->col_start[j]; k < listed->col_start[j + 1]; k++) {
            cols[k] = (double)j + 1;
            values[k] = listed->values[k];
        }
    }
    double *dim = add_field(pairs, "dim", new_matrix(call, 1, 2));
    dim[0] = (double)listed->n;
    dim[1] = (double)listed->m;
    return pairs;
}

mxArray *new_plan(core_call *call, const epsa_problem *problem, double **cells) {
    if (!problem->col_start) {
        mxArray *plan = new_matrix(call, problem->n + 1, problem->m + 1);
        *cells = mxGetPr(plan);
        return plan;
    }
    int64_t length = epsa_plan_length(problem);
    require_memory(call, 2 * (sizeof(double) + sizeof(mwIndex)) * (double)length);
    mxArray *plan =
        mxCreateSparse((mwSize)problem->n + 1, (mwSize)problem->m + 1, (mwSize)length, mxREAL);
    int64_t *start = new_scratch(call, problem->m + 2, sizeof *start);
    int32_t *rows = new_scratch(call, length, sizeof *rows);
    epsa_lay_out_plan(problem, start, rows);
    mwIndex *own_start = mxGetJc(plan);
    mwIndex *own_rows = mxGetIr(plan);
    for (int64_t j = 0; j <= problem->m + 1; j++) {
        own_start[j] = (mwIndex)start[j];
    }
    for (int64_t k = 0; k < length; k++) {
        own_rows[k] = (mwIndex)rows[k];
    }
    mxFree(rows);
    mxFree(start);
    *cells = mxGetPr(plan);
    return plan;
}

/* A sparse matrix must not store a zero. */
mxArray *finished_plan(mxArray *plan) {
    if (!mxIsSparse(plan)) {
        return plan;
    }
    mwIndex *start = mxGetJc(plan);
    mwIndex *rows = mxGetIr(plan);
    double *values = mxGetPr(plan);
    mwIndex kept = 0;
    for (mwIndex j = 0, k = 0, m = (mwIndex)mxGetN(plan); j < m; j++) {
        for (; k < start[j + 1]; k++) {
            rows[kept] = rows[k];
            values[kept] = values[k];
            kept += values[k] != 0;
        }
        start[j + 1] = kept;
    }
    /* A product is the host's own array, which can be in two places at once. */
    mxArray *own = ask_host("times", plan, mxCreateDoubleScalar(1));
    mxDestroyArray(plan);
    return own;
}

epsa_problem read_plan_shaped(core_call *call, const mxArray *array, const epsa_problem *problem,
                              const char *name) {
    if (!is_numbers(array)) {
        refuse_value(call, name, "a real numeric matrix", array);
    }
    if (mxGetNumberOfDimensions(array) != 2 || (int64_t)mxGetM(array) != problem->n + 1 ||
        (int64_t)mxGetN(array) != problem->m + 1) {
        refuse(call, "`%s` must be shaped like the plan, %d x %d.", name, (int)problem->n + 1,
               (int)problem->m + 1);
    }
    return mxIsSparse(array) ? cells_of_sparse(call, array)
                             : (epsa_problem){.n = problem->n + 1,
                                              .m = problem->m + 1,
                                              .ld = problem->n + 1,
                                              .values = numbers_in(as_full(call, array))};
}

const double *read_like_plan(core_call *call, const mxArray *array, const epsa_problem *problem,
                             const char *name) {
    epsa_problem matrix = read_plan_shaped(call, array, problem, name);
    if (!matrix.col_start && epsa_pair_count(problem) == problem->n * problem->m) {
        return matrix.values;
    }
    double *cells = new_scratch(call, epsa_plan_length(problem), sizeof *cells);
    epsa_gather_plan(problem, &matrix, cells);
    return cells;
}
