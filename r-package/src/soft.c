/* The soft solvers and their gradients: a list of problems in, a list of results out. */
#include "glue.h"

enum { PLAN, ROW, COL, OBJECTIVE };
static const char *const scaling_fields[] = {"plan",      "row_scaling", "col_scaling",
                                             "objective", "residual",    "iterations",
                                             "converged", "problem",     ""};
static const char *const cost_fields[] = {
    "plan",     "row_potential", "col_potential", "objective", "value", "bound",
    "residual", "iterations",    "converged",     "problem",   ""};

double fit_temperature(SEXP record) {
    SEXP temperature = list_field(list_field(record, "problem"), "temperature");
    return temperature == R_NilValue ? 0 : Rf_asReal(temperature);
}

static void read_init(SEXP init, const char *const *fields, const epsa_problem *cells,
                      R_xlen_t member, epsa_soft_fit *fit) {
    SEXP row = list_field(init, fields[ROW]);
    SEXP col = list_field(init, fields[COL]);
    fit->init_row = read_numbers(row);
    fit->init_col = read_numbers(col);
    fit->init_temperature = fit_temperature(init);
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

/* Returns the notes. */
static int record_outcome(SEXP record, const epsa_soft_fit *fit, double asked_temperature) {
    int notes = fit->converged ? 0 : NOTE_NOT_CONVERGED;
    int field = OBJECTIVE;
    SET_VECTOR_ELT(record, field++, Rf_ScalarReal(fit->objective));
    if (asked_temperature > 0) {
        SET_VECTOR_ELT(record, field++, Rf_ScalarReal(fit->value));
        SET_VECTOR_ELT(record, field++, Rf_ScalarReal(fit->bound));
    } else if (fit->dead_cells > 0) {
        notes |= NOTE_DEAD_CELLS;
    }
    SET_VECTOR_ELT(record, field++, Rf_ScalarReal(fit->residual));
    SET_VECTOR_ELT(record, field++, Rf_ScalarInteger((int)fit->iterations));
    SET_VECTOR_ELT(record, field++, Rf_ScalarLogical((int)fit->converged));
    if (fit->temperature > asked_temperature) {
        /* eps_soft() puts the temperature right after the input. */
        SET_VECTOR_ELT(VECTOR_ELT(record, field), 3, Rf_ScalarReal(fit->temperature));
        notes |= NOTE_TOO_COLD;
    }
    return notes;
}

SEXP solve_soft(SEXP inputs, SEXP inits, SEXP settings) {
    R_xlen_t count = XLENGTH(VECTOR_ELT(inputs, 0));
    core_call call;
    begin_call(&call, settings);
    bool costs = call.options.temperature > 0;
    const char *const *fields = costs ? cost_fields : scaling_fields;
    SEXP names = PROTECT(make_names(fields));
    SEXP records = PROTECT(Rf_allocVector(VECSXP, count));
    SEXP notes = PROTECT(Rf_allocVector(INTSXP, count));
    bool with_plan = Rf_asLogical(list_field(settings, "plan"));
    epsa_problem *cells = NULL;
    const r_problem *problems = read_members(inputs, with_plan, &cells);
    epsa_soft_fit *fits = new_scratch(count, sizeof *fits);
    for (R_xlen_t k = 0; k < count; k++) {
        fits[k] = (epsa_soft_fit)EPSA_SOFT_FIT_INIT;
        if (member_of(inits, k) != R_NilValue) {
            read_init(member_of(inits, k), fields, &cells[k], k, &fits[k]);
        }
        attach_outputs(SET_VECTOR_ELT(records, k, new_fit(names, settings, &problems[k])),
                       &problems[k], with_plan, &fits[k]);
    }
    finish_call(&call, (costs ? epsa_soft_batch : epsa_sinkhorn_batch)(count, cells, &call.options,
                                                                       fits, &call.error));
    for (R_xlen_t k = 0; k < count; k++) {
        INTEGER(notes)
        [k] = problems[k].notes |
              record_outcome(VECTOR_ELT(records, k), &fits[k], call.options.temperature);
    }
    UNPROTECT(4);
    return with_notes(records, notes);
}

SEXP grad(SEXP inputs, SEXP records, SEXP weights, SEXP settings) {
    R_xlen_t count = XLENGTH(records);
    core_call call;
    begin_call(&call, settings);
    SEXP gradients = PROTECT(Rf_allocVector(VECSXP, count));
    SEXP notes = PROTECT(Rf_allocVector(INTSXP, count));
    epsa_problem *cells = NULL;
    const r_problem *problems = read_members(inputs, true, &cells);
    epsa_soft_fit *fits = new_scratch(count, sizeof *fits);
    epsa_gradient *jobs = new_scratch(count, sizeof *jobs);
    for (R_xlen_t k = 0; k < count; k++) {
        SEXP record = VECTOR_ELT(records, k);
        fits[k] = (epsa_soft_fit){.size = sizeof *fits, .temperature = fit_temperature(record)};
        const char *const *fields = fits[k].temperature != 0 ? cost_fields : scaling_fields;
        fits[k].row = (double *)read_field(record, fields[ROW], cells[k].n, k);
        fits[k].col = (double *)read_field(record, fields[COL], cells[k].m, k);
        jobs[k] = (epsa_gradient){sizeof *jobs,
                                  read_like_plan(VECTOR_ELT(weights, k), &problems[k], "g", k),
                                  REAL(SET_VECTOR_ELT(gradients, k, new_plan(&problems[k]))), 0};
    }
    finish_call(&call, epsa_grad_batch(count, cells, &call.options, fits, jobs, &call.error));
    for (R_xlen_t k = 0; k < count; k++) {
        bool converged = Rf_asLogical(list_field(VECTOR_ELT(records, k), "converged")) == TRUE;
        INTEGER(notes)[k] = converged && jobs[k].converged ? 0 : NOTE_ROUGH_GRADIENT;
    }
    UNPROTECT(3);
    return with_notes(gradients, notes);
}
