/* The functions around the solvers. */
#include "glue.h"

static SEXP flags_as_logical(const r_problem *problem, int side, const unsigned char *flags) {
    SEXP vector = new_side_vector(problem, side, LGLSXP);
    for (R_xlen_t k = 0; k < XLENGTH(vector); k++) {
        LOGICAL(vector)[k] = flags[k];
    }
    return vector;
}

SEXP check(SEXP inputs, SEXP settings) {
    r_problem problem;
    core_call call;
    read_member(inputs, 0, &problem);
    begin_call(&call, settings);
    epsa_conditions found = EPSA_CONDITIONS_INIT;
    found.row_at_fault = new_scratch(problem.cells.n, 1);
    found.col_at_fault = new_scratch(problem.cells.m, 1);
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
    UNPROTECT(2);
    return noted_once(result, &problem);
}

SEXP simplify(SEXP x, SEXP low) {
    r_problem problem;
    core_call call;
    read_problem(x, R_NilValue, R_NilValue, 0, &problem);
    begin_call(&call, R_NilValue);
    SEXP out = PROTECT(new_plan(&problem));
    finish_call(&call, epsa_simplify(&problem.cells, &call.options, Rf_asReal(low), REAL(out),
                                     &call.error));
    REAL(out)[XLENGTH(out) - 1] = problem.cells.values[XLENGTH(out) - 1];
    UNPROTECT(2);
    return noted_once(out, &problem);
}

SEXP convert(SEXP x, SEXP shift, SEXP split, SEXP to_cost) {
    r_problem problem;
    core_call call;
    read_problem(x, R_NilValue, R_NilValue, 0, &problem);
    begin_call(&call, R_NilValue);
    SEXP out = PROTECT(new_plan(&problem));
    SEXP offset = PROTECT(Rf_allocVector(REALSXP, 1));
    finish_call(&call, (Rf_asLogical(to_cost) ? epsa_to_cost : epsa_to_similarity)(
                           &problem.cells, &call.options, read_numbers(shift),
                           (epsa_split)Rf_asInteger(split), REAL(out), REAL(offset), &call.error));
    Rf_setAttrib(out, Rf_install("offset"), offset);
    UNPROTECT(3);
    return noted_once(out, &problem);
}

SEXP random_matrix(SEXP n, SEXP m, SEXP h, SEXP seed) {
    core_call call;
    begin_call(&call, R_NilValue);
    int64_t rows = Rf_asInteger(n);
    int64_t cols = Rf_asInteger(m);
    SEXP out = PROTECT(new_matrix(rows + 1, cols + 1));
    finish_call(&call, epsa_random(rows, cols, Rf_asReal(h), (int64_t)Rf_asReal(seed),
                                   &call.options, REAL(out), &call.error));
    UNPROTECT(2);
    return out;
}

SEXP info(SEXP settings) {
    core_call call;
    epsa_build_info build = EPSA_BUILD_INFO_INIT;
    begin_call(&call, settings);
    finish_call(&call, epsa_info(&call.options, &build, &call.error));
    const char *kernels[5] = {"", "", "", "", ""};
    const char *devices[17] = {""};
    for (int k = 0; build.kernels[k]; k++) {
        kernels[k] = build.kernels[k];
    }
    for (int k = 0; k < 17; k++) {
        devices[k] = k < 16 && k < build.device_count ? build.devices[k] : "";
    }
    SEXP result =
        PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"version", "kernel", "kernels", "blas",
                                                    "threads", "cuda", "devices", ""}));
    SET_VECTOR_ELT(result, 0, Rf_mkString(build.version));
    SET_VECTOR_ELT(result, 1, Rf_mkString(build.kernel));
    SET_VECTOR_ELT(result, 2, make_names(kernels));
    SET_VECTOR_ELT(result, 3, Rf_mkString(build.blas));
    SET_VECTOR_ELT(result, 4, Rf_ScalarInteger((int)build.threads));
    SET_VECTOR_ELT(result, 5, Rf_ScalarLogical((int)build.cuda));
    SET_VECTOR_ELT(result, 6, make_names(devices));
    UNPROTECT(2);
    return result;
}
