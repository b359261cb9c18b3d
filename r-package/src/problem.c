/* Reads a problem in place, and makes results of its shape that carry its names. */
#include "glue.h"

const double *read_numbers(SEXP vector) {
    if (TYPEOF(vector) == REALSXP) {
        return REAL_RO(vector);
    }
    if (TYPEOF(vector) != INTSXP && TYPEOF(vector) != LGLSXP) {
        return NULL;
    }
    R_xlen_t length = XLENGTH(vector);
    double *numbers = new_scratch(length, sizeof *numbers);
    const int *integers = TYPEOF(vector) == INTSXP ? INTEGER_RO(vector) : LOGICAL_RO(vector);
    for (R_xlen_t k = 0; k < length; k++) {
        numbers[k] = integers[k] == NA_INTEGER ? NA_REAL : integers[k];
    }
    return numbers;
}

const double *read_field(SEXP fit, const char *name, int64_t length, R_xlen_t member) {
    SEXP field = list_field(fit, name);
    const double *numbers = read_numbers(field);
    if (!numbers || XLENGTH(field) != length) {
        char message[128];
        (void)snprintf(message, sizeof message, "`fit$%s` does not fit its problem.", name);
        raise_error(EPSA_ERROR_INPUT, member, message);
    }
    return numbers;
}

const double *read_like_plan(SEXP cells, const r_problem *problem, const char *name,
                             R_xlen_t member) {
    const double *numbers = read_numbers(cells);
    if (!numbers || XLENGTH(cells) != epsa_plan_length(&problem->cells) ||
        (!problem->cells.col_start &&
         (!Rf_isMatrix(cells) || Rf_nrows(cells) != problem->cells.n + 1))) {
        char message[128];
        (void)snprintf(message, sizeof message,
                       "`%s` must be a numeric matrix shaped like the plan, %d x %d.", name,
                       (int)problem->cells.n + 1, (int)problem->cells.m + 1);
        raise_error(EPSA_ERROR_INPUT, member, message);
    }
    return numbers;
}

/* R has explained every such fault in a fresh input. This guards against a damaged fit. */
static void require(bool holds, R_xlen_t member) {
    if (!holds) {
        raise_error(EPSA_ERROR_INPUT, member,
                    "The problem is damaged. Make it again from its data.");
    }
}

void read_problem(SEXP x, SEXP deletion, SEXP insertion, R_xlen_t member, r_problem *problem) {
    *problem = (r_problem){EPSA_PROBLEM_INIT, x, deletion, insertion, R_NilValue, 0};
    epsa_problem *cells = &problem->cells;
    epsa_error error;
    if (TYPEOF(x) == VECSXP) {
        SEXP dimnames = problem->dimnames = list_field(x, "dimnames");
        require(read_pairs(x, cells) && (dimnames == R_NilValue ||
                                         (TYPEOF(dimnames) == VECSXP && XLENGTH(dimnames) == 2)),
                member);
    } else {
        const double *values = cells->values = read_numbers(x);
        SEXP dim = Rf_getAttrib(x, R_DimSymbol);
        require(values && Rf_xlength(dim) == 2, member);
        cells->n = cells->ld = INTEGER(dim)[0];
        cells->m = INTEGER(dim)[1];
        problem->dimnames = Rf_getAttrib(x, R_DimNamesSymbol);
        if (deletion == R_NilValue && insertion == R_NilValue) {
            raise_if_failed(epsa_set_bordered(cells, values, cells->n, cells->m, &error), &error,
                            member);
            double corner = values[XLENGTH(x) - 1];
            problem->notes = corner == 0 || corner == 1 || ISNAN(corner) ? 0 : NOTE_CORNER;
            return;
        }
    }
    const double *deletions = read_numbers(deletion);
    const double *insertions = read_numbers(insertion);
    require(deletions && insertions, member);
    raise_if_failed(
        epsa_set_edits(cells, deletions, XLENGTH(deletion), insertions, XLENGTH(insertion), &error),
        &error, member);
}

SEXP member_of(SEXP list, R_xlen_t k) { return VECTOR_ELT(list, XLENGTH(list) == 1 ? 0 : k); }

void read_member(SEXP inputs, R_xlen_t k, r_problem *problem) {
    read_problem(VECTOR_ELT(VECTOR_ELT(inputs, 0), k), member_of(VECTOR_ELT(inputs, 1), k),
                 member_of(VECTOR_ELT(inputs, 2), k), k, problem);
}

r_problem *read_members(SEXP inputs, bool with_plans, epsa_problem **cells) {
    R_xlen_t count = XLENGTH(VECTOR_ELT(inputs, 0));
    r_problem *problems = new_scratch(count, sizeof *problems);
    *cells = new_scratch(count, sizeof **cells);
    double results = 0;
    double workspace = 0;
    for (R_xlen_t k = 0; k < count; k++) {
        read_member(inputs, k, &problems[k]);
        const epsa_problem *member = &problems[k].cells;
        (*cells)[k] = *member;
        double elements = (double)(member->n + member->m);
        results += 1000 + 12 * elements + (with_plans ? 8 * (double)epsa_plan_length(member) : 0);
        workspace = 100 * elements > workspace ? 100 * elements : workspace;
    }
    /* Results are allocated before any is filled, so none of them would fail by itself. */
    require_memory(results + workspace);
    return problems;
}

static R_xlen_t side_length(const r_problem *problem, int side) {
    return side == 0 ? problem->cells.n : problem->cells.m;
}

SEXP side_names(const r_problem *problem, int side) {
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

SEXP new_fit(SEXP names, SEXP settings, const r_problem *problem) {
    SEXP fit = PROTECT(Rf_allocVector(VECSXP, XLENGTH(names)));
    Rf_setAttrib(fit, R_NamesSymbol, names);
    Rf_setAttrib(fit, R_ClassSymbol, list_field(settings, "class"));
    SEXP record = SET_VECTOR_ELT(fit, XLENGTH(names) - 1,
                                 Rf_shallow_duplicate(list_field(settings, "problem")));
    SET_VECTOR_ELT(record, 0, problem->x);
    SET_VECTOR_ELT(record, 1, problem->deletion);
    SET_VECTOR_ELT(record, 2, problem->insertion);
    UNPROTECT(1);
    return fit;
}

SEXP with_notes(SEXP value, SEXP notes) {
    PROTECT(value);
    PROTECT(notes);
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"value", "notes", ""}));
    SET_VECTOR_ELT(result, 0, value);
    SET_VECTOR_ELT(result, 1, notes);
    UNPROTECT(3);
    return result;
}

SEXP noted_once(SEXP value, const r_problem *problem) {
    PROTECT(value);
    SEXP result = with_notes(value, Rf_ScalarInteger(problem->notes));
    UNPROTECT(1);
    return result;
}
