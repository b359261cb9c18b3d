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
    if (!numbers || (!problem->col_start && (int64_t)mxGetM(array) != problem->n + 1)) {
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
    const mxArray *x = arguments[VALUES];
    int64_t deletion_count = length_of(arguments[DELETION]);
    int64_t insertion_count = length_of(arguments[INSERTION]);
    const double *values = read_numbers(x, length_of(x));
    const double *deletion = read_numbers(arguments[DELETION], deletion_count);
    const double *insertion = read_numbers(arguments[INSERTION], insertion_count);
    int64_t rows = (int64_t)mxGetM(x);
    *problem = (epsa_problem){
        .size = sizeof *problem, .n = rows, .m = (int64_t)mxGetN(x), .values = values, .ld = rows};
    bool listed = !mxIsLogicalScalar(arguments[FORM]);
    if (!values || !deletion || !insertion || (listed && !read_pairs(call, arguments, problem))) {
        raise_error(call, EPSA_ERROR_INPUT, member,
                    "The problem is damaged. Make it again from its data.");
    }
    bool bordered = !listed && mxIsLogicalScalarTrue(arguments[FORM]);
    epsa_status status =
        bordered ? epsa_set_bordered(problem, values, problem->n, problem->m, &call->error)
                 : epsa_set_edits(problem, deletion, deletion_count, insertion, insertion_count,
                                  &call->error);
    call->error.member = member;
    finish_call(call, status);
    double corner = bordered ? values[length_of(x) - 1] : 0;
    return corner == 0 || corner == 1 || isnan(corner) ? 0 : NOTE_CORNER;
}

static void require_memory(core_call *call, double bytes) {
    finish_call(call, epsa_check_memory(bytes, &call->error));
}

/* Octave copies every result once more on its way out. */
static const double bytes_per_result = 2 * sizeof(double);

epsa_problem *read_members(core_call *call, int64_t stride, bool with_plans, mxArray *records) {
    int64_t count = length_of(records);
    epsa_problem *problems = new_scratch(call, count, sizeof *problems);
    double results = 0;
    double workspace = 0;
    for (int64_t k = 0; k < count; k++) {
        set_number(records, k, "notes",
                   read_problem(call, call->arguments + k * stride, k, &problems[k]));
        double elements = (double)(problems[k].n + problems[k].m);
        results += 2 * elements + (with_plans ? (double)epsa_plan_length(&problems[k]) : 0);
        workspace = fmax(100 * elements, workspace);
    }
    /* Results are allocated before any is filled, so none of them would fail by itself. */
    require_memory(call, bytes_per_result * results + workspace);
    return problems;
}

void add_notes(mxArray *records, int64_t k, int notes) {
    double *noted = mxGetPr(mxGetField(records, k, "notes"));
    *noted = (int)*noted | notes;
}

void *new_scratch(core_call *call, int64_t count, size_t size) {
    require_memory(call, (double)count * (double)size);
    return mxMalloc((size_t)(count + 1) * size);
}

mxArray *new_matrix(core_call *call, int64_t rows, int64_t cols) {
    require_memory(call, bytes_per_result * (double)rows * (double)cols);
    return mxCreateUninitNumericMatrix(rows, cols, mxDOUBLE_CLASS, mxREAL);
}

mxArray *new_plan(core_call *call, const epsa_problem *problem) {
    return problem->col_start ? new_matrix(call, epsa_plan_length(problem), 1)
                              : new_matrix(call, problem->n + 1, problem->m + 1);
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
