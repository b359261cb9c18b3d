/* Makes results of a problem's shape, which carry its names. */
#include <string.h>

#include "glue.h"
#include "runtime/memory.h"
#include "wrapping/sparse_plan.h"

enum { FORMAT_VERSION = 3 };

static R_xlen_t side_length(const r_problem *problem, int side) {
    return side == 0 ? problem->cells.n : problem->cells.m;
}

/* Without the border's. */
static SEXP side_names(const r_problem *problem, int side) {
    SEXP dimnames = problem->dimnames;
    SEXP names = dimnames == R_NilValue ? dimnames : VECTOR_ELT(dimnames, side);
    R_xlen_t length = side_length(problem, side);
    return Rf_xlength(names) > length ? Rf_xlengthgets(names, length) : names;
}

SEXP new_side_vector(const r_problem *problem, int side, SEXPTYPE type) {
    if (problem->dimnames == R_NilValue) {
        return new_vector(type, (double)side_length(problem, side));
    }
    SEXP vector = PROTECT(new_vector(type, (double)side_length(problem, side)));
    SEXP names = PROTECT(side_names(problem, side));
    if (names != R_NilValue) {
        Rf_setAttrib(vector, R_NamesSymbol, names);
    }
    UNPROTECT(2);
    return vector;
}

static SEXP plan_dimnames(const r_problem *problem) {
    static const char *const borders[] = {"(inserted)", "(deleted)"};
    SEXP dimnames = problem->dimnames;
    if (dimnames == R_NilValue || problem->deletion == R_NilValue) {
        return dimnames;
    }
    dimnames = PROTECT(Rf_shallow_duplicate(dimnames));
    for (int side = 0; side < 2; side++) {
        if (VECTOR_ELT(dimnames, side) != R_NilValue) {
            R_xlen_t length = side_length(problem, side);
            SET_VECTOR_ELT(dimnames, side, Rf_xlengthgets(VECTOR_ELT(dimnames, side), length + 1));
            SET_STRING_ELT(VECTOR_ELT(dimnames, side), length, Rf_mkChar(borders[side]));
        }
    }
    UNPROTECT(1);
    return dimnames;
}

SEXP new_plan(const r_problem *problem) {
    if (problem->cells.col_start) {
        return new_vector(REALSXP, (double)epsa_plan_length(&problem->cells));
    }
    SEXP plan = PROTECT(new_matrix(problem->cells.n + 1, problem->cells.m + 1));
    SEXP dimnames = PROTECT(plan_dimnames(problem));
    if (dimnames != R_NilValue) {
        Rf_setAttrib(plan, R_DimNamesSymbol, dimnames);
    }
    UNPROTECT(2);
    return plan;
}

SEXP finished_plan(const r_problem *problem, SEXP plan) {
    const epsa_problem *cells = &problem->cells;
    if (!cells->col_start || plan == R_NilValue) {
        return plan;
    }
    if (XLENGTH(plan) > INT32_MAX) {
        raise_error(NULL, EPSA_ERROR_MEMORY,
                    "A sparse plan can hold at most 2^31 - 1 cells. Pass `plan = FALSE`.");
    }
    SEXP rows = PROTECT(new_vector(INTSXP, (double)XLENGTH(plan)));
    SEXP starts = PROTECT(new_vector(INTSXP, (double)cells->m + 2));
    int64_t *start = new_scratch(NULL, cells->m + 2, sizeof *start);
    epsa_prefer_huge_pages(INTEGER(rows), (size_t)XLENGTH(rows) * sizeof(int));
    epsa_lay_out_plan(cells, start, INTEGER(rows));
    for (int64_t j = 0; j < cells->m + 2; j++) {
        INTEGER(starts)[j] = (int)start[j];
    }
    SEXP dimnames = PROTECT(plan_dimnames(problem));
    SEXP sparse = ask_r("as_sparse_plan", 4, (SEXP[]){plan, rows, starts, dimnames});
    UNPROTECT(3);
    return sparse;
}

enum { FIELDS, CLASSES, RECORD, INPUT_COUNT = 3 };

SEXP new_template(const char *const *fields, const char *const *classes, SEXP stored) {
    static const char *const inputs[] = {"x", "deletion", "insertion"};
    SEXP template = PROTECT(Rf_allocVector(VECSXP, 3));
    SET_VECTOR_ELT(template, FIELDS, make_names(fields));
    SET_VECTOR_ELT(template, CLASSES, make_names(classes));
    R_xlen_t last = INPUT_COUNT + XLENGTH(stored);
    SEXP record = SET_VECTOR_ELT(template, RECORD, Rf_allocVector(VECSXP, last + 1));
    SEXP names = PROTECT(Rf_allocVector(STRSXP, last + 1));
    for (R_xlen_t k = 0; k < last; k++) {
        SET_STRING_ELT(names, k,
                       k < INPUT_COUNT
                           ? Rf_mkChar(inputs[k])
                           : STRING_ELT(Rf_getAttrib(stored, R_NamesSymbol), k - INPUT_COUNT));
        SET_VECTOR_ELT(record, k,
                       k < INPUT_COUNT ? R_NilValue : VECTOR_ELT(stored, k - INPUT_COUNT));
    }
    SET_STRING_ELT(names, last, Rf_mkChar("format_version"));
    SET_VECTOR_ELT(record, last, Rf_ScalarInteger(FORMAT_VERSION));
    Rf_setAttrib(record, R_NamesSymbol, names);
    UNPROTECT(2);
    return template;
}

SEXP new_fit(SEXP template, const r_problem *problem) {
    SEXP fields = VECTOR_ELT(template, FIELDS);
    SEXP fit = PROTECT(Rf_allocVector(VECSXP, XLENGTH(fields)));
    Rf_setAttrib(fit, R_NamesSymbol, fields);
    Rf_setAttrib(fit, R_ClassSymbol, VECTOR_ELT(template, CLASSES));
    SEXP record = SET_VECTOR_ELT(fit, XLENGTH(fields) - 1,
                                 Rf_shallow_duplicate(VECTOR_ELT(template, RECORD)));
    SET_VECTOR_ELT(record, 0, problem->x);
    SET_VECTOR_ELT(record, 1, problem->deletion);
    SET_VECTOR_ELT(record, 2, problem->insertion);
    UNPROTECT(1);
    return fit;
}

SEXP set_field(SEXP list, const char *name, SEXP value) {
    PROTECT(value);
    SEXP names = Rf_getAttrib(list, R_NamesSymbol);
    R_xlen_t k = 0;
    while (strcmp(CHAR(STRING_ELT(names, k)), name) != 0) {
        k++;
    }
    UNPROTECT(1);
    return SET_VECTOR_ELT(list, k, value);
}

SEXP deliver(const core_call *call, SEXP results) {
    PROTECT(results);
    give_warnings(call);
    if (call->is_batch) {
        Rf_setAttrib(results, R_NamesSymbol,
                     Rf_getAttrib(VECTOR_ELT(call->inputs, 0), R_NamesSymbol));
    }
    UNPROTECT(1);
    return call->is_batch ? results : VECTOR_ELT(results, 0);
}
