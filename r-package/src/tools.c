/* The functions around the solvers. */
#include <string.h>

#include "glue.h"

static SEXP flags_as_logical(const r_problem *problem, int side, const unsigned char *flags) {
    SEXP vector = new_side_vector(problem, side, LGLSXP);
    for (R_xlen_t k = 0; k < XLENGTH(vector); k++) {
        LOGICAL(vector)[k] = flags[k];
    }
    return vector;
}

SEXP check(SEXP x, SEXP deletion, SEXP insertion, SEXP stored) {
    core_call call;
    begin_call(&call, stored, R_NilValue, R_NilValue);
    read_arguments(&call, x, deletion, insertion, false);
    r_problem problem = call.problems[0];
    epsa_conditions found = EPSA_CONDITIONS_INIT;
    found.row_at_fault = new_scratch(NULL, problem.cells.n, 1);
    found.col_at_fault = new_scratch(NULL, problem.cells.m, 1);
    finish_call(&call, epsa_check(&problem.cells, &call.options, &found, &call.error));
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"support", "total_support", "secable",
                                                              "rows", "cols", "cells", ""}));
    found.dead_capacity = found.dead_cells;
    found.dead_row =
        INTEGER(SET_VECTOR_ELT(result, 5, new_vector(INTSXP, 2 * (double)found.dead_cells)));
    if (found.dead_cells > 0) {
        found.dead_col = found.dead_row + found.dead_cells;
        finish_call(&call, epsa_check(&problem.cells, &call.options, &found, &call.error));
    }
    SET_VECTOR_ELT(result, 0, Rf_ScalarLogical((int)found.support));
    SET_VECTOR_ELT(result, 1, Rf_ScalarLogical((int)found.total_support));
    SET_VECTOR_ELT(result, 2, Rf_ScalarLogical((int)found.secable));
    SET_VECTOR_ELT(result, 3, flags_as_logical(&problem, 0, found.row_at_fault));
    SET_VECTOR_ELT(result, 4, flags_as_logical(&problem, 1, found.col_at_fault));
    give_warnings(&call);
    UNPROTECT(3);
    return result;
}

/* eps_simplify() or a conversion, as `stored` names it. */
SEXP rewrite(SEXP x, SEXP stored) {
    core_call call;
    begin_call(&call, stored, R_NilValue, R_NilValue);
    read_arguments(&call, x, R_NilValue, R_NilValue, true);
    const double *of = call.settings.of;
    SEXP out = PROTECT(new_plan(call.problems));
    if (strcmp(call.caller, "eps_simplify") == 0) {
        finish_call(&call, epsa_simplify(call.cells, &call.options, of[EPSA_SET_LOW], REAL(out),
                                         &call.error));
        REAL(out)[XLENGTH(out) - 1] = call.cells->values[XLENGTH(out) - 1];
    } else {
        double offset = 0;
        finish_call(&call,
                    (strcmp(call.caller, "eps_to_cost") == 0 ? epsa_to_cost : epsa_to_similarity)(
                        call.cells, &call.options,
                        ISNAN(of[EPSA_SET_SHIFT]) ? NULL : &of[EPSA_SET_SHIFT],
                        (epsa_split)of[EPSA_SET_SPLIT], REAL(out), &offset, &call.error));
        Rf_setAttrib(out, Rf_install("offset"), PROTECT(Rf_ScalarReal(offset)));
        UNPROTECT(1);
    }
    give_warnings(&call);
    UNPROTECT(3);
    return out;
}

SEXP random_matrix(SEXP stored) {
    core_call call;
    begin_call(&call, stored, R_NilValue, R_NilValue);
    const double *of = call.settings.of;
    int64_t n = (int64_t)of[EPSA_SET_N];
    int64_t m = (int64_t)of[EPSA_SET_M];
    SEXP out = PROTECT(new_matrix(n + 1, m + 1));
    finish_call(&call, epsa_random(n, m, of[EPSA_SET_H], (int64_t)of[EPSA_SET_SEED], &call.options,
                                   REAL(out), &call.error));
    UNPROTECT(2);
    return out;
}

SEXP info(void) {
    core_call call;
    epsa_build_info build = EPSA_BUILD_INFO_INIT;
    begin_call(&call, R_NilValue, R_NilValue, R_NilValue);
    finish_call(&call, epsa_info(&call.options, &build, &call.error));
    const char *kernels[5] = {"", "", "", "", ""};
    const char *devices[17] = {""};
    for (int k = 0; build.kernels[k]; k++) {
        kernels[k] = build.kernels[k];
    }
    for (int k = 0; k < 17; k++) {
        devices[k] = k < 16 && k < build.device_count ? build.devices[k] : "";
    }
    SEXP result = PROTECT(Rf_mkNamed(
        VECSXP, (const char *[]){"version", "kernel", "kernels", "blas", "threads", "cuda",
                                 "devices", "why_no_device", "why_one_thread", ""}));
    SET_VECTOR_ELT(result, 0, Rf_mkString(build.version));
    SET_VECTOR_ELT(result, 1, Rf_mkString(build.kernel));
    SET_VECTOR_ELT(result, 2, make_names(kernels));
    SET_VECTOR_ELT(result, 3, Rf_mkString(build.blas));
    SET_VECTOR_ELT(result, 4, Rf_ScalarInteger((int)build.threads));
    SET_VECTOR_ELT(result, 5, Rf_ScalarLogical((int)build.cuda));
    SET_VECTOR_ELT(result, 6, make_names(devices));
    SET_VECTOR_ELT(result, 7, Rf_mkString(build.why_no_device));
    SET_VECTOR_ELT(result, 8, Rf_mkString(build.why_one_thread ? build.why_one_thread : ""));
    UNPROTECT(2);
    return result;
}
