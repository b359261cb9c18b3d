/* Reads problems in place. */
#include <string.h>

#include "glue.h"
#include "wrapping/sparse_plan.h"

enum { X, DELETION, INSERTION, PAIRS_ONLY, IS_BATCH, INPUT_FIELDS };

SEXP member_of(SEXP list, R_xlen_t k) { return VECTOR_ELT(list, XLENGTH(list) == 1 ? 0 : k); }

/* Numbers that need no preparing in R. */
static bool is_plain(SEXP value, bool as_matrix) {
    return (TYPEOF(value) == REALSXP || TYPEOF(value) == INTSXP) && !Rf_isObject(value) &&
           (as_matrix ? Rf_isMatrix(value)
                      : !Rf_isArray(value) && Rf_getAttrib(value, R_NamesSymbol) == R_NilValue);
}

/* For a batch, where a loop in R over thousands would outlast the solver. */
SEXP are_plain(SEXP list, SEXP as_matrices) {
    SEXP plain = Rf_allocVector(LGLSXP, XLENGTH(list));
    int *each = LOGICAL(plain);
    for (R_xlen_t k = 0; k < XLENGTH(list); k++) {
        each[k] = is_plain(VECTOR_ELT(list, k), LOGICAL(as_matrices)[0]);
    }
    return plain;
}

/* R has explained every such fault in a fresh input. This guards against a damaged fit. */
static void require(const core_call *call, bool holds) {
    if (!holds) {
        raise_error(call, EPSA_ERROR_INPUT, "The problem is damaged. Make it again from its data.");
    }
}

static void read_problem(core_call *call, r_problem *problem, epsa_notes *notes) {
    SEXP x = problem->x;
    epsa_problem *cells = &problem->cells;
    if (TYPEOF(x) == VECSXP) {
        SEXP dimnames = problem->dimnames = list_field(x, "dimnames");
        require(call, (Rf_inherits(x, "eps_points") ? read_points : read_pairs)(x, cells) &&
                          (dimnames == R_NilValue ||
                           (TYPEOF(dimnames) == VECSXP && XLENGTH(dimnames) == 2)));
    } else {
        cells->values = read_numbers(x);
        SEXP dim = Rf_getAttrib(x, R_DimSymbol);
        require(call, cells->values && Rf_xlength(dim) == 2);
        cells->n = cells->ld = INTEGER(dim)[0];
        cells->m = INTEGER(dim)[1];
        problem->dimnames = Rf_getAttrib(x, R_DimNamesSymbol);
        if (problem->deletion == R_NilValue && problem->insertion == R_NilValue) {
            epsa_note_border(notes, cells);
            finish_call(call,
                        epsa_set_bordered(cells, cells->values, cells->n, cells->m, &call->error));
            return;
        }
    }
    const double *deletion = read_numbers(problem->deletion);
    const double *insertion = read_numbers(problem->insertion);
    require(call, deletion && insertion);
    finish_call(call, epsa_set_edits(cells, deletion, XLENGTH(problem->deletion), insertion,
                                     XLENGTH(problem->insertion), &call->error));
}

static void read_inputs(core_call *call, SEXP inputs, bool with_plans) {
    call->inputs = inputs;
    call->is_batch = Rf_asLogical(VECTOR_ELT(inputs, IS_BATCH)) == TRUE;
    R_xlen_t count = call->count = XLENGTH(VECTOR_ELT(inputs, X));
    call->problems = new_scratch(
        NULL, count, sizeof *call->problems + sizeof *call->cells + sizeof *call->notes);
    call->cells = (epsa_problem *)(call->problems + count);
    call->notes = memset(call->cells + count, 0, (size_t)count * sizeof *call->notes);
    SEXP pairs_only = VECTOR_ELT(inputs, PAIRS_ONLY);
    double results = 0;
    double workspace = 0;
    double listed = 0;
    for (R_xlen_t k = 0; k < count; k++) {
        call->member = k;
        call->problems[k] = (r_problem){EPSA_PROBLEM_INIT, VECTOR_ELT(VECTOR_ELT(inputs, X), k),
                                        member_of(VECTOR_ELT(inputs, DELETION), k),
                                        member_of(VECTOR_ELT(inputs, INSERTION), k), R_NilValue};
        read_problem(call, &call->problems[k], &call->notes[k]);
        call->notes[k].has[EPSA_NOTE_PAIRS_ONLY] =
            pairs_only != R_NilValue && LOGICAL(pairs_only)[k];
        const epsa_problem *cells =
            memcpy(&call->cells[k], &call->problems[k].cells, sizeof *cells);
        double elements = (double)(cells->n + cells->m);
        results += 1000 + 12 * elements +
                   (with_plans && !cells->points ? 8 * (double)epsa_plan_length(cells) : 0);
        workspace = 100 * elements > workspace ? 100 * elements : workspace;
        listed +=
            cells->col_start || cells->points ? (double)(cells->n + 1) * (double)(cells->m + 1) : 0;
    }
    call->member = -1;
    /* Results are allocated before any is filled, so none of them would fail by itself. */
    require_memory(results + workspace);
    if (listed > 0 && with_plans) {
        ask_r("need_matrix_package", 1, (SEXP[]){PROTECT(Rf_ScalarReal(listed))});
        UNPROTECT(1);
    }
}

static SEXP new_inputs(R_xlen_t count) {
    SEXP inputs = PROTECT(Rf_allocVector(VECSXP, INPUT_FIELDS));
    for (int field = X; field <= INSERTION; field++) {
        SET_VECTOR_ELT(inputs, field, Rf_allocVector(VECSXP, count));
    }
    UNPROTECT(1);
    return inputs;
}

void read_arguments(core_call *call, SEXP x, SEXP deletion, SEXP insertion, bool with_plans) {
    SEXP zero = PROTECT(call->options.most ? Rf_ScalarReal(0) : R_NilValue);
    SEXP given[] = {x, deletion == R_NilValue ? zero : deletion,
                    insertion == R_NilValue ? zero : insertion, list_field(call->stored, "solver")};
    bool bordered = given[DELETION] == R_NilValue && given[INSERTION] == R_NilValue;
    bool ordinary =
        is_plain(x, true) &&
        (bordered || (is_plain(given[DELETION], false) && is_plain(given[INSERTION], false)));
    SEXP inputs = ordinary ? new_inputs(1) : ask_r("as_inputs", 4, given);
    for (int field = X; ordinary && field <= INSERTION; field++) {
        SET_VECTOR_ELT(VECTOR_ELT(inputs, field), 0, given[field]);
    }
    UNPROTECT(1);
    read_inputs(call, PROTECT(inputs), with_plans);
}

epsa_refits read_unlisted_fits(core_call *call, SEXP fits, SEXP is_batch, bool with_plans) {
    static const char *const fields[] = {"x", "deletion", "insertion"};
    R_xlen_t count = XLENGTH(fits);
    SEXP inputs = PROTECT(new_inputs(count));
    SET_VECTOR_ELT(inputs, IS_BATCH, is_batch);
    Rf_setAttrib(VECTOR_ELT(inputs, X), R_NamesSymbol, Rf_getAttrib(fits, R_NamesSymbol));
    epsa_options *own = new_scratch(NULL, count, sizeof *own);
    for (R_xlen_t k = 0; k < count; k++) {
        SEXP record = list_field(VECTOR_ELT(fits, k), "problem");
        for (int field = X; field <= INSERTION; field++) {
            SET_VECTOR_ELT(VECTOR_ELT(inputs, field), k, list_field(record, fields[field]));
        }
        epsa_settings settings = epsa_default_settings();
        read_settings(record, &settings);
        own[k] = epsa_options_of(&settings);
    }
    read_inputs(call, inputs, with_plans);
    /* The solve has already warned about a border. */
    memset(call->notes, 0, (size_t)count * sizeof *call->notes);
    return (epsa_refits){count, call->cells, &call->options, own};
}

void list_fit(core_call *call, SEXP fit, const epsa_options *own) {
    const epsa_problem *cells = &call->cells[call->member];
    if (cells->points && Rf_inherits(fit, "eps_soft")) {
        list_points(call, own, read_field(call, fit, "row_potential", cells->n),
                    read_field(call, fit, "col_potential", cells->m));
    } else if (cells->points && Rf_inherits(fit, "eps_soft_fit")) {
        list_points(call, own, NULL, NULL);
    }
}

epsa_refits read_fits(core_call *call, SEXP fits, SEXP is_batch, bool with_plans) {
    epsa_refits all = read_unlisted_fits(call, fits, is_batch, with_plans);
    for (call->member = 0; call->member < all.count; call->member++) {
        list_fit(call, VECTOR_ELT(fits, call->member), &all.own[call->member]);
    }
    call->member = -1;
    return all;
}

const double *read_field(const core_call *call, SEXP fit, const char *name, int64_t length) {
    SEXP field = list_field(fit, name);
    const double *numbers = read_numbers(field);
    if (!numbers || XLENGTH(field) != length) {
        char message[128];
        (void)snprintf(message, sizeof message, "`fit$%s` does not fit its problem.", name);
        raise_error(call, EPSA_ERROR_INPUT, message);
    }
    return numbers;
}

/* False unless it is a sound dgCMatrix of the size that `matrix` has. */
static bool read_compressed(SEXP sparse, epsa_problem *matrix) {
    SEXP dim = Rf_getAttrib(sparse, Rf_install("Dim"));
    SEXP p = Rf_getAttrib(sparse, Rf_install("p"));
    SEXP i = Rf_getAttrib(sparse, Rf_install("i"));
    SEXP x = Rf_getAttrib(sparse, Rf_install("x"));
    bool sound = TYPEOF(dim) == INTSXP && XLENGTH(dim) == 2 && INTEGER(dim)[0] == matrix->n &&
                 TYPEOF(p) == INTSXP && XLENGTH(p) == matrix->m + 1 && TYPEOF(i) == INTSXP &&
                 TYPEOF(x) == REALSXP && XLENGTH(i) == XLENGTH(x);
    int64_t *start = new_scratch(NULL, matrix->m + 1, sizeof *start);
    for (int64_t j = 0; sound && j <= matrix->m; j++) {
        start[j] = INTEGER(p)[j];
        sound = start[j] >= (j > 0 ? start[j - 1] : 0) && start[j] <= XLENGTH(x);
    }
    const int *rows = sound ? INTEGER(i) : NULL;
    for (int64_t k = 0; sound && k < start[matrix->m]; k++) {
        sound = rows[k] >= 0 && rows[k] < matrix->n;
    }
    matrix->col_start = start;
    matrix->row_index = rows;
    matrix->values = sound ? REAL(x) : NULL;
    return sound;
}

epsa_problem read_plan_shaped(const core_call *call, SEXP cells, const char *name) {
    const epsa_problem *problem = &call->cells[call->member];
    epsa_problem matrix = {.n = problem->n + 1,
                           .m = problem->m + 1,
                           .ld = problem->n + 1,
                           .values = read_numbers(cells)};
    if (matrix.values
            ? !Rf_isMatrix(cells) || Rf_nrows(cells) != matrix.n || Rf_ncols(cells) != matrix.m
            : !read_compressed(cells, &matrix)) {
        char message[128];
        (void)snprintf(message, sizeof message,
                       "`%s` must be a numeric matrix shaped like the plan, %d x %d.", name,
                       (int)matrix.n, (int)matrix.m);
        raise_error(call, EPSA_ERROR_INPUT, message);
    }
    return matrix;
}

const double *read_like_plan(const core_call *call, SEXP cells, const char *name) {
    const epsa_problem *problem = &call->cells[call->member];
    epsa_problem matrix = read_plan_shaped(call, cells, name);
    if (!matrix.col_start && epsa_pair_count(problem) == problem->n * problem->m) {
        return matrix.values;
    }
    double *gathered = new_scratch(NULL, epsa_plan_length(problem), sizeof *gathered);
    epsa_gather_plan(problem, &matrix, gathered);
    return gathered;
}
