/* Making sparse problems and batches. */
#include "glue.h"

#include <string.h>

static int32_t *from_zero(SEXP indices) {
    R_xlen_t count = XLENGTH(indices);
    int32_t *shifted = new_scratch(count, sizeof *shifted);
    const int *given = INTEGER_RO(indices);
    for (R_xlen_t k = 0; k < count; k++) {
        shifted[k] = given[k] > 0 ? given[k] - 1 : -1;
    }
    return shifted;
}

/* list(i, j, value) in the order of columns. R has checked the types and the lengths. */
SEXP sort_pairs(SEXP i, SEXP j, SEXP value, SEXP dim) {
    core_call call;
    begin_call(&call, R_NilValue);
    epsa_pair_list pairs = {sizeof pairs, INTEGER(dim)[0], INTEGER(dim)[1], XLENGTH(i),
                            from_zero(i), from_zero(j),    REAL_RO(value)};
    int64_t *start = new_scratch(pairs.m + 1, sizeof *start);
    SEXP sorted = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"i", "j", "value", ""}));
    int *rows = INTEGER(SET_VECTOR_ELT(sorted, 0, new_vector(INTSXP, (double)pairs.count)));
    int *cols = INTEGER(SET_VECTOR_ELT(sorted, 1, new_vector(INTSXP, (double)pairs.count)));
    double *values = REAL(SET_VECTOR_ELT(sorted, 2, new_vector(REALSXP, (double)pairs.count)));
    finish_call(&call,
                epsa_compress_pairs(&pairs, &call.options, start, rows, values, &call.error));
    for (int column = 0; column < pairs.m; column++) {
        for (int64_t k = start[column]; k < start[column + 1]; k++) {
            rows[k]++;
            cols[k] = column + 1;
        }
    }
    UNPROTECT(2);
    return sorted;
}

bool read_pairs(SEXP x, epsa_problem *cells) {
    SEXP i = list_field(x, "i");
    SEXP j = list_field(x, "j");
    SEXP value = list_field(x, "value");
    SEXP dim = list_field(x, "dim");
    cells->values = read_numbers(value);
    if (TYPEOF(i) != INTSXP || TYPEOF(j) != INTSXP || TYPEOF(dim) != INTSXP || !cells->values ||
        XLENGTH(i) != XLENGTH(value) || XLENGTH(j) != XLENGTH(value) || XLENGTH(dim) != 2 ||
        INTEGER(dim)[0] < 0 || INTEGER(dim)[1] < 0) {
        return false;
    }
    cells->n = INTEGER(dim)[0];
    cells->m = INTEGER(dim)[1];
    int64_t *start = new_scratch(cells->m + 1, sizeof *start);
    const int *cols = INTEGER_RO(j);
    int64_t count = XLENGTH(j);
    int64_t k = start[0] = 0;
    for (int64_t column = 1; column <= cells->m; column++) {
        while (k < count && cols[k] == column) {
            k++;
        }
        start[column] = k;
    }
    cells->col_start = start;
    cells->row_index = from_zero(i);
    return k == count;
}

/* Which members need no preparing in R, where a loop over thousands would outlast the solver. */
SEXP are_plain(SEXP list, SEXP as_matrices) {
    bool matrices = Rf_asLogical(as_matrices);
    SEXP plain = Rf_allocVector(LGLSXP, XLENGTH(list));
    for (R_xlen_t k = 0; k < XLENGTH(list); k++) {
        SEXP member = VECTOR_ELT(list, k);
        LOGICAL(plain)
        [k] = (TYPEOF(member) == REALSXP || TYPEOF(member) == INTSXP) && !Rf_isObject(member) &&
              (matrices ? Rf_isMatrix(member)
                        : !Rf_isArray(member) && Rf_getAttrib(member, R_NamesSymbol) == R_NilValue);
    }
    return plain;
}

/* The matrices of a numeric 3-D array, so that each fit can hold its own. */
SEXP split_array(SEXP array, SEXP dimnames) {
    const int *dim = INTEGER_RO(Rf_getAttrib(array, R_DimSymbol));
    const double *values = read_numbers(array);
    require_memory(8 * (double)XLENGTH(array));
    SEXP slices = PROTECT(Rf_allocVector(VECSXP, dim[2]));
    size_t length = (size_t)dim[0] * (size_t)dim[1];
    for (int k = 0; k < dim[2]; k++) {
        SEXP slice = SET_VECTOR_ELT(slices, k, new_matrix(dim[0], dim[1]));
        memcpy(REAL(slice), values + k * length, length * sizeof(double));
        if (dimnames != R_NilValue) {
            Rf_setAttrib(slice, R_DimNamesSymbol, dimnames);
        }
    }
    UNPROTECT(1);
    return slices;
}
