/* Reads a problem in place, and makes results of its shape. */
#include <math.h>
#include <stdio.h>

#include "gateway.h"

static int64_t length_of(const mxArray *array) { return (int64_t)mxGetNumberOfElements(array); }

const double *read_numbers(const mxArray *array, int64_t count) {
    static const double nothing = 0;
    if (!mxIsDouble(array) || mxIsComplex(array) || mxIsSparse(array) ||
        length_of(array) != count) {
        return NULL;
    }
    return count > 0 ? mxGetPr(array) : &nothing;
}

const double *read_field(core_call *call, const mxArray *array, int64_t count, int64_t member) {
    const double *numbers = read_numbers(array, count);
    if (!numbers) {
        raise_error(call, EPSA_ERROR_INPUT, member, "A field of `fit` does not fit its problem.");
    }
    return numbers;
}

const double *read_like_plan(core_call *call, const mxArray *array, const epsa_problem *problem,
                             const char *name, int64_t member) {
    const double *numbers = read_numbers(array, epsa_plan_length(problem));
    if (!numbers || (int64_t)mxGetM(array) != problem->n + 1) {
        char message[128];
        (void)snprintf(message, sizeof message,
                       "`%s` must be a real matrix shaped like the plan, %d x %d.", name,
                       (int)problem->n + 1, (int)problem->m + 1);
        raise_error(call, EPSA_ERROR_INPUT, member, message);
    }
    return numbers;
}

int read_problem(core_call *call, const mxArray *const *arguments, int64_t member,
                 epsa_problem *problem) {
    const mxArray *x = arguments[0];
    int64_t rows = (int64_t)mxGetM(x);
    int64_t cols = (int64_t)mxGetN(x);
    int64_t deletion_count = length_of(arguments[1]);
    int64_t insertion_count = length_of(arguments[2]);
    const double *values = read_numbers(x, rows * cols);
    const double *deletion = read_numbers(arguments[1], deletion_count);
    const double *insertion = read_numbers(arguments[2], insertion_count);
    if (!values || !deletion || !insertion) {
        raise_error(call, EPSA_ERROR_INPUT, member, "The problem is not one that epsassign made.");
    }
    *problem =
        (epsa_problem){.size = sizeof *problem, .n = rows, .m = cols, .values = values, .ld = rows};
    if (setting(call, "bordered", 0) != 0) {
        raise_if_failed(call, epsa_set_bordered(problem, values, rows, cols, &call->error), member);
        double corner = values[rows * cols - 1];
        return corner == 0 || corner == 1 || isnan(corner) ? 0 : NOTE_CORNER;
    }
    raise_if_failed(
        call,
        epsa_set_edits(problem, deletion, deletion_count, insertion, insertion_count, &call->error),
        member);
    return 0;
}

mxArray *new_matrix(core_call *call, int64_t rows, int64_t cols) {
    /* Octave copies every result once more on its way out. */
    double bytes = 2 * sizeof(double) * (double)rows * (double)cols;
    raise_if_failed(call, epsa_check_memory(bytes, &call->error), -1);
    return mxCreateUninitNumericMatrix(rows, cols, mxDOUBLE_CLASS, mxREAL);
}

mxArray *new_plan(core_call *call, const epsa_problem *problem) {
    return new_matrix(call, problem->n + 1, problem->m + 1);
}

double *set_field(mxArray *records, int64_t k, const char *name, mxArray *value) {
    int field = mxGetFieldNumber(records, name);
    mxSetFieldByNumber(records, k, field >= 0 ? field : mxAddField(records, name), value);
    return mxIsDouble(value) ? mxGetPr(value) : NULL;
}

void set_number(mxArray *records, int64_t k, const char *name, double value) {
    set_field(records, k, name, mxCreateDoubleScalar(value));
}

void set_flag(mxArray *records, int64_t k, const char *name, int64_t value) {
    set_field(records, k, name, mxCreateLogicalScalar(value != 0));
}

mxArray *new_result(int notes) {
    mxArray *result = mxCreateStructMatrix(1, 1, 0, NULL);
    set_number(result, 0, "notes", notes);
    return result;
}
