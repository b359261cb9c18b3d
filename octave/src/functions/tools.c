/* The functions around the solvers. */
#include <math.h>
#include <string.h>

#include "../gateway.h"

static mxArray *positions_at_fault(core_call *call, const unsigned char *at_fault, int64_t length) {
    int32_t *positions = new_scratch(call, length, sizeof *positions);
    int64_t count = 0;
    for (int32_t k = 0; k < length; k++) {
        positions[count] = k;
        count += at_fault[k];
    }
    return from_one(call, positions, count, 1);
}

void eps_check(core_call *call) {
    const int edits[] = {DELETION, INSERTION, END};
    parse_arguments(call, 1, edits, edits);
    epsa_notes notes = {0};
    epsa_problem cells = read_problem(call, required(call, 0, "x"), call->given[DELETION],
                                      call->given[INSERTION], ZEROS_FORBID, &notes)
                             .cells;
    epsa_conditions found = EPSA_CONDITIONS_INIT;
    found.row_at_fault = new_scratch(call, cells.n, 1);
    found.col_at_fault = new_scratch(call, cells.m, 1);
    finish_call(call, epsa_check(&cells, &call->options, &found, &call->error));
    found.dead_capacity = found.dead_cells;
    found.dead_row = new_scratch(call, 2 * found.dead_cells, sizeof(int32_t));
    found.dead_col = found.dead_row + found.dead_cells;
    if (found.dead_cells > 0) {
        finish_call(call, epsa_check(&cells, &call->options, &found, &call->error));
    }
    mxArray *result = call->outputs[0] = new_record();
    add_flag(result, "support", found.support);
    add_flag(result, "total_support", found.total_support);
    add_flag(result, "secable", found.secable);
    add_field(result, "rows", positions_at_fault(call, found.row_at_fault, cells.n));
    add_field(result, "cols", positions_at_fault(call, found.col_at_fault, cells.m));
    add_field(result, "cells", from_one(call, found.dead_row, found.dead_cells, 2));
    give_warnings(call, &notes, 1);
}

void eps_simplify(core_call *call) {
    const int low[] = {EPSA_SET_LOW, END};
    parse_arguments(call, 1, low, low);
    epsa_notes notes = {0};
    epsa_problem cells =
        read_problem(call, required(call, 0, "x"), NULL, NULL, ZEROS_ARE_VALUES, &notes).cells;
    double *out = NULL;
    call->outputs[0] = new_plan(call, &cells, &out);
    finish_call(call, epsa_simplify(&cells, &call->options, call->settings.of[EPSA_SET_LOW], out,
                                    &call->error));
    out[epsa_plan_length(&cells) - 1] = cells.values[epsa_plan_length(&cells) - 1];
    give_warnings(call, &notes, 1);
}

void eps_convert(core_call *call) {
    bool to_cost = strcmp(call->caller, "eps_to_cost") == 0;
    /* The split may follow the shift without its name. */
    if (call->argument_count == 3 && mxIsNumeric(call->arguments[1]) &&
        mxIsChar(call->arguments[2])) {
        call->given[EPSA_SET_SPLIT] = call->arguments[--call->argument_count];
    }
    parse_arguments(call, 1, (const int[]){EPSA_SET_SHIFT, END},
                    (const int[]){EPSA_SET_SHIFT, EPSA_SET_SPLIT, END});
    epsa_notes notes = {0};
    epsa_problem cells = read_problem(call, required(call, 0, "x"), NULL, NULL,
                                      to_cost ? ZEROS_ARE_VALUES : ZEROS_AMBIGUOUS, &notes)
                             .cells;
    const double *shift = &call->settings.of[EPSA_SET_SHIFT];
    double *out = NULL;
    call->outputs[0] = new_plan(call, &cells, &out);
    call->outputs[1] = mxCreateDoubleScalar(0);
    finish_call(call, (to_cost ? epsa_to_cost : epsa_to_similarity)(
                          &cells, &call->options, isnan(*shift) ? NULL : shift,
                          (epsa_split)call->settings.of[EPSA_SET_SPLIT], out,
                          mxGetPr(call->outputs[1]), &call->error));
    give_warnings(call, &notes, 1);
}

void eps_random(core_call *call) {
    call->given[EPSA_SET_N] = call->given[EPSA_SET_M] = required(call, 0, "n");
    const int named[] = {EPSA_SET_N, EPSA_SET_M, EPSA_SET_H, EPSA_SET_SEED, END};
    parse_arguments(call, 1, named + 1, named);
    const double *of = call->settings.of;
    double seed = isnan(of[EPSA_SET_SEED])
                      ? mxGetScalar(ask_host("randi", mxCreateDoubleScalar(INT32_MAX), NULL))
                      : of[EPSA_SET_SEED];
    int64_t n = (int64_t)of[EPSA_SET_N];
    int64_t m = (int64_t)of[EPSA_SET_M];
    call->outputs[0] = new_matrix(call, n + 1, m + 1);
    finish_call(call, epsa_random(n, m, of[EPSA_SET_H], (int64_t)seed, &call->options,
                                  mxGetPr(call->outputs[0]), &call->error));
}

void eps_info(core_call *call) {
    set_options(call);
    epsa_build_info build = EPSA_BUILD_INFO_INIT;
    finish_call(call, epsa_info(&call->options, &build, &call->error));
    mwSize kernel_count = 0;
    while (build.kernels[kernel_count]) {
        kernel_count++;
    }
    mxArray *kernels = mxCreateCellMatrix(1, kernel_count);
    for (mwSize k = 0; k < kernel_count; k++) {
        mxSetCell(kernels, k, mxCreateString(build.kernels[k]));
    }
    mwSize named = (mwSize)(build.device_count < 16 ? build.device_count : 16);
    mxArray *devices = mxCreateCellMatrix(1, named);
    for (mwSize k = 0; k < named; k++) {
        mxSetCell(devices, k, mxCreateString(build.devices[k]));
    }
    mxArray *result = call->outputs[0] = new_record();
    add_field(result, "version", mxCreateString(build.version));
    add_field(result, "kernel", mxCreateString(build.kernel));
    add_field(result, "kernels", kernels);
    add_field(result, "blas", mxCreateString(build.blas));
    add_number(result, "threads", (double)build.threads);
    add_flag(result, "cuda", build.cuda);
    add_field(result, "devices", devices);
    add_field(result, "why_no_device", mxCreateString(build.why_no_device));
    add_field(result, "why_one_thread",
              mxCreateString(build.why_one_thread ? build.why_one_thread : ""));
}
