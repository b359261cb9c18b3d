/* The functions around the solvers. */
#include "gateway.h"

mxArray *check(core_call *call) {
    epsa_problem problem;
    mxArray *result = new_result(read_problem(call, call->arguments, -1, &problem));
    mxArray *rows = mxCreateNumericMatrix(problem.n, 1, mxUINT8_CLASS, mxREAL);
    mxArray *cols = mxCreateNumericMatrix(problem.m, 1, mxUINT8_CLASS, mxREAL);
    epsa_conditions found = EPSA_CONDITIONS_INIT;
    found.row_at_fault = mxGetData(rows);
    found.col_at_fault = mxGetData(cols);
    finish_call(call, epsa_check(&problem, &call->options, &found, &call->error));
    mxArray *cells = mxCreateNumericMatrix(found.dead_cells, 2, mxINT32_CLASS, mxREAL);
    if (found.dead_cells > 0) {
        found.dead_capacity = found.dead_cells;
        found.dead_row = mxGetData(cells);
        found.dead_col = found.dead_row + found.dead_cells;
        finish_call(call, epsa_check(&problem, &call->options, &found, &call->error));
    }
    set_flag(result, 0, "support", found.support);
    set_flag(result, 0, "total_support", found.total_support);
    set_flag(result, 0, "secable", found.secable);
    set_field(result, 0, "rows", rows);
    set_field(result, 0, "cols", cols);
    set_field(result, 0, "cells", cells);
    return result;
}

mxArray *simplify(core_call *call) {
    epsa_problem problem;
    mxArray *result = new_result(read_problem(call, call->arguments, -1, &problem));
    double *out = set_field(result, 0, "matrix", new_plan(call, &problem));
    finish_call(
        call, epsa_simplify(&problem, &call->options, setting(call, "low", 0), out, &call->error));
    return result;
}

mxArray *convert(core_call *call) {
    epsa_problem problem;
    mxArray *result = new_result(read_problem(call, call->arguments, -1, &problem));
    double *out = set_field(result, 0, "matrix", new_plan(call, &problem));
    double *offset = set_field(result, 0, "offset", new_matrix(call, 1, 1));
    double shift = setting(call, "shift", mxGetNaN());
    epsa_status status = (setting(call, "to_cost", 0) != 0 ? epsa_to_cost : epsa_to_similarity)(
        &problem, &call->options, mxIsNaN(shift) ? NULL : &shift,
        (epsa_split)setting(call, "split", 0), out, offset, &call->error);
    finish_call(call, status);
    return result;
}

mxArray *random_matrix(core_call *call) {
    int64_t n = (int64_t)setting(call, "n", 0);
    int64_t m = (int64_t)setting(call, "m", 0);
    mxArray *result = new_result(0);
    double *out = set_field(result, 0, "matrix", new_matrix(call, n + 1, m + 1));
    int64_t seed = (int64_t)setting(call, "seed", 0);
    finish_call(call,
                epsa_random(n, m, setting(call, "h", 0), seed, &call->options, out, &call->error));
    return result;
}

mxArray *info(core_call *call) {
    epsa_build_info build = EPSA_BUILD_INFO_INIT;
    finish_call(call, epsa_info(&call->options, &build, &call->error));
    int kernel_count = 0;
    while (build.kernels[kernel_count]) {
        kernel_count++;
    }
    mxArray *kernels = mxCreateCellMatrix(1, kernel_count);
    for (int k = 0; k < kernel_count; k++) {
        mxSetCell(kernels, k, mxCreateString(build.kernels[k]));
    }
    int64_t named = build.device_count < 16 ? build.device_count : 16;
    mxArray *devices = mxCreateCellMatrix(1, named);
    for (int k = 0; k < named; k++) {
        mxSetCell(devices, k, mxCreateString(build.devices[k]));
    }
    mxArray *result = new_result(0);
    set_field(result, 0, "version", mxCreateString(build.version));
    set_field(result, 0, "kernel", mxCreateString(build.kernel));
    set_field(result, 0, "kernels", kernels);
    set_field(result, 0, "blas", mxCreateString(build.blas));
    set_number(result, 0, "threads", (double)build.threads);
    set_flag(result, 0, "cuda", build.cuda);
    set_field(result, 0, "devices", devices);
    return result;
}
