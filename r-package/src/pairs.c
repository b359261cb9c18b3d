/* Making sparse problems and batches. */
#include "glue.h"

#include <string.h>

#include "wrapping/sparse_plan.h"

/* The positions are whole numbers, as integers or doubles. */
static int32_t *from_zero(SEXP positions) {
    R_xlen_t count = XLENGTH(positions);
    int32_t *shifted = new_scratch(NULL, count, sizeof *shifted);
    const int *integers = TYPEOF(positions) == INTSXP ? INTEGER_RO(positions) : NULL;
    const double *doubles = integers ? NULL : REAL_RO(positions);
    for (R_xlen_t k = 0; k < count; k++) {
        int position = integers ? integers[k] : (int)doubles[k];
        shifted[k] = position > 0 ? position - 1 : -1;
    }
    return shifted;
}

/* The largest, the place of the first that is no position or else 0, and whether they look like
 * identifiers. */
SEXP position_range(SEXP positions) {
    R_xlen_t count = XLENGTH(positions);
    const int *integers = TYPEOF(positions) == INTSXP ? INTEGER_RO(positions) : NULL;
    const double *doubles = integers ? NULL : REAL_RO(positions);
    double least = INT32_MAX;
    double largest = 0;
    R_xlen_t k = 0;
    for (; k < count; k++) {
        double position = integers ? integers[k] : doubles[k];
        if (!(position >= 1 && position < INT32_MAX && position == (int)position)) {
            break;
        }
        least = position < least ? position : least;
        largest = position > largest ? position : largest;
    }
    SEXP range =
        PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"largest", "bad", "like_identifiers", ""}));
    SET_VECTOR_ELT(range, 0, Rf_ScalarReal(largest));
    SET_VECTOR_ELT(range, 1, Rf_ScalarReal(k < count ? (double)k + 1 : 0));
    SET_VECTOR_ELT(range, 2,
                   Rf_ScalarLogical(epsa_look_like_identifiers(least, largest, (double)count)));
    UNPROTECT(1);
    return range;
}

/* list(i, j, value) with room for `count` pairs. */
static SEXP new_listing(int64_t count) {
    SEXP listing = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"i", "j", "value", ""}));
    for (int field = 0; field < 3; field++) {
        SET_VECTOR_ELT(listing, field, new_vector(field < 2 ? INTSXP : REALSXP, (double)count));
    }
    UNPROTECT(1);
    return listing;
}

/* Completes one whose rows count from 0 and whose columns are not yet written. */
static void number_listing(SEXP listing, const int64_t *start, int64_t m) {
    int *rows = INTEGER(VECTOR_ELT(listing, 0));
    int *cols = INTEGER(VECTOR_ELT(listing, 1));
    for (int column = 0; column < m; column++) {
        for (int64_t k = start[column]; k < start[column + 1]; k++) {
            rows[k]++;
            cols[k] = column + 1;
        }
    }
}

/* The pairs in the order of columns. R has checked the types and the lengths. */
SEXP sort_pairs(SEXP i, SEXP j, SEXP value, SEXP dim) {
    core_call call;
    begin_call(&call, R_NilValue, R_NilValue, R_NilValue);
    epsa_pair_list pairs = {sizeof pairs, INTEGER(dim)[0], INTEGER(dim)[1], XLENGTH(i),
                            from_zero(i), from_zero(j),    REAL_RO(value)};
    int64_t *start = new_scratch(NULL, pairs.m + 1, sizeof *start);
    SEXP sorted = PROTECT(new_listing(pairs.count));
    finish_call(&call,
                epsa_compress_pairs(&pairs, &call.options, start, INTEGER(VECTOR_ELT(sorted, 0)),
                                    REAL(VECTOR_ELT(sorted, 2)), &call.error));
    number_listing(sorted, start, pairs.m);
    UNPROTECT(2);
    return sorted;
}

/* list(pairs, edits) from the pairs of a sparse matrix with a border. `stored` names the solver. */
SEXP split_border(SEXP x, SEXP stored) {
    epsa_problem whole = EPSA_PROBLEM_INIT;
    if (!read_pairs(x, &whole) || !whole.col_start) {
        raise_error(NULL, EPSA_ERROR_INPUT, "`x` is damaged. Make it again from its data.");
    }
    core_call call;
    begin_call(&call, stored, R_NilValue, R_NilValue);
    call.count = 1;
    epsa_note_border(call.notes = &(epsa_notes){0}, &whole);
    give_warnings(&call);
    SEXP parts = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"pairs", "edits", ""}));
    SEXP pairs = SET_VECTOR_ELT(parts, 0, new_listing(whole.col_start[whole.m]));
    double *edits =
        REAL(SET_VECTOR_ELT(parts, 1, new_vector(REALSXP, (double)(whole.n + whole.m - 2))));
    int64_t *start = new_scratch(NULL, whole.m, sizeof *start);
    epsa_problem inner = epsa_split_border(&whole, start, INTEGER(VECTOR_ELT(pairs, 0)),
                                           REAL(VECTOR_ELT(pairs, 2)), edits);
    number_listing(pairs, start, inner.m);
    for (int field = 0; field < 3; field++) {
        SET_VECTOR_ELT(pairs, field, Rf_xlengthgets(VECTOR_ELT(pairs, field), start[inner.m]));
    }
    UNPROTECT(2);
    return parts;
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
    int64_t *start = new_scratch(NULL, cells->m + 1, sizeof *start);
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
