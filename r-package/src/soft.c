/* The soft solvers: a list of problems in, a list of fits out. */
#include "glue.h"

enum { PLAN, ROW, COL, OBJECTIVE, RESIDUAL, ITERATIONS, CONVERGED };
static const char *const fields[] = {"plan",      "row_scaling", "col_scaling",
                                     "objective", "residual",    "iterations",
                                     "converged", "problem",     ""};

static void read_init(SEXP init, SEXP names, const epsa_problem *cells, R_xlen_t member,
                      epsa_soft_fit *fit) {
    SEXP row = list_field(init, CHAR(STRING_ELT(names, ROW)));
    SEXP col = list_field(init, CHAR(STRING_ELT(names, COL)));
    fit->init_row = read_numbers(row);
    fit->init_col = read_numbers(col);
    if (!fit->init_row || !fit->init_col || XLENGTH(row) != cells->n || XLENGTH(col) != cells->m) {
        raise_error(EPSA_ERROR_INPUT, member,
                    "`init` must be a fit from the same solver, on a problem of the same size.");
    }
}

static void attach_outputs(SEXP record, const r_problem *problem, bool with_plan,
                           epsa_soft_fit *fit) {
    if (with_plan) {
        fit->plan = REAL(SET_VECTOR_ELT(record, PLAN, new_plan(problem)));
    }
    fit->row = REAL(SET_VECTOR_ELT(record, ROW, new_side_vector(problem, 0, REALSXP)));
    fit->col = REAL(SET_VECTOR_ELT(record, COL, new_side_vector(problem, 1, REALSXP)));
}

static int record_outcome(SEXP record, const epsa_soft_fit *fit) {
    SET_VECTOR_ELT(record, OBJECTIVE, Rf_ScalarReal(fit->objective));
    SET_VECTOR_ELT(record, RESIDUAL, Rf_ScalarReal(fit->residual));
    SET_VECTOR_ELT(record, ITERATIONS, Rf_ScalarInteger((int)fit->iterations));
    SET_VECTOR_ELT(record, CONVERGED, Rf_ScalarLogical((int)fit->converged));
    return (fit->dead_cells > 0 ? NOTE_DEAD_CELLS : 0) | (fit->converged ? 0 : NOTE_NOT_CONVERGED);
}

SEXP solve_soft(SEXP inputs, SEXP inits, SEXP settings) {
    R_xlen_t count = XLENGTH(VECTOR_ELT(inputs, 0));
    core_call call;
    begin_call(&call, settings);
    SEXP names = PROTECT(make_names(fields));
    SEXP records = PROTECT(Rf_allocVector(VECSXP, count));
    SEXP notes = PROTECT(Rf_allocVector(INTSXP, count));
    bool with_plan = Rf_asLogical(list_field(settings, "plan"));
    for (R_xlen_t k = 0; k < count; k++) {
        r_problem problem;
        epsa_soft_fit fit = EPSA_SOFT_FIT_INIT;
        read_member(inputs, k, &problem);
        SEXP record = SET_VECTOR_ELT(records, k, new_fit(names, settings, &problem));
        if (inits != R_NilValue) {
            read_init(VECTOR_ELT(inits, k), names, &problem.cells, k, &fit);
        }
        attach_outputs(record, &problem, with_plan, &fit);
        finish_call(&call, epsa_sinkhorn(&problem.cells, &call.options, &fit, &call.error), k);
        INTEGER(notes)[k] = problem.notes | record_outcome(record, &fit);
    }
    UNPROTECT(4);
    return with_notes(records, notes);
}
