/* Reading and making R's vectors. */
#include <string.h>

#include "glue.h"

typedef struct {
    SEXPTYPE type;
    R_xlen_t length;
} request;

static SEXP allocate(void *data) {
    const request *wanted = data;
    return Rf_allocVector(wanted->type, wanted->length);
}

static SEXP allocation_failed(SEXP condition, void *data) {
    (void)condition;
    (void)data;
    return R_NilValue;
}

void require_memory(double bytes) {
    epsa_error error;
    if (epsa_check_memory(bytes, &error) != EPSA_OK) {
        raise_error(NULL, EPSA_ERROR_MEMORY, error.message);
    }
}

void *new_scratch(void *host, int64_t count, size_t size) {
    (void)host;
    require_memory((double)count * (double)size);
    return R_alloc((size_t)count + 1, (int)size);
}

SEXP new_vector(SEXPTYPE type, double length) {
    /* Catching an error costs more than a small allocation. */
    if (length < 1e5) {
        return Rf_allocVector(type, (R_xlen_t)length);
    }
    require_memory(length * (type == INTSXP ? 4 : 8));
    request wanted = {type, (R_xlen_t)length};
    SEXP vector = R_tryCatchError(allocate, &wanted, allocation_failed, NULL);
    if (vector == R_NilValue) {
        raise_error(NULL, EPSA_ERROR_MEMORY,
                    "R could not allocate the memory that the problem needs.");
    }
    return vector;
}

SEXP new_matrix(int64_t rows, int64_t cols) {
    SEXP matrix = PROTECT(new_vector(REALSXP, (double)rows * (double)cols));
    SEXP dim = PROTECT(Rf_allocVector(INTSXP, 2));
    INTEGER(dim)[0] = (int)rows;
    INTEGER(dim)[1] = (int)cols;
    Rf_setAttrib(matrix, R_DimSymbol, dim);
    UNPROTECT(2);
    return matrix;
}

SEXP list_field(SEXP list, const char *name) {
    SEXP names = TYPEOF(list) == VECSXP ? Rf_getAttrib(list, R_NamesSymbol) : R_NilValue;
    for (R_xlen_t k = 0; k < Rf_xlength(names); k++) {
        if (strcmp(CHAR(STRING_ELT(names, k)), name) == 0) {
            return VECTOR_ELT(list, k);
        }
    }
    return R_NilValue;
}

SEXP make_names(const char *const *names) {
    R_xlen_t count = 0;
    while (names[count][0]) {
        count++;
    }
    SEXP vector = PROTECT(Rf_allocVector(STRSXP, count));
    for (R_xlen_t k = 0; k < count; k++) {
        SET_STRING_ELT(vector, k, Rf_mkChar(names[k]));
    }
    UNPROTECT(1);
    return vector;
}

const double *read_numbers(SEXP vector) {
    if (TYPEOF(vector) == REALSXP) {
        return REAL_RO(vector);
    }
    if (TYPEOF(vector) != INTSXP && TYPEOF(vector) != LGLSXP) {
        return NULL;
    }
    R_xlen_t length = XLENGTH(vector);
    double *numbers = new_scratch(NULL, length, sizeof *numbers);
    const int *integers = TYPEOF(vector) == INTSXP ? INTEGER_RO(vector) : LOGICAL_RO(vector);
    for (R_xlen_t k = 0; k < length; k++) {
        numbers[k] = integers[k] == NA_INTEGER ? NA_REAL : integers[k];
    }
    return numbers;
}

int32_t *partners_from_zero(const double *partners, int64_t n) {
    int32_t *shifted = new_scratch(NULL, n, sizeof *shifted);
    for (int64_t i = 0; i < n; i++) {
        double j = partners[i];
        bool is_index = j >= 1 && j <= INT32_MAX && j == (int32_t)j;
        shifted[i] = is_index ? (int32_t)j - 1 : (ISNAN(j) ? -1 : -2);
    }
    return shifted;
}

void count_from_one(SEXP positions) {
    int *at = INTEGER(positions);
    for (R_xlen_t k = XLENGTH(positions); k-- > 0;) {
        at[k] = at[k] < 0 ? NA_INTEGER : at[k] + 1;
    }
}
