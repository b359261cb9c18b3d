/* The soft solvers. */
#include "glue.h"

enum { PLAN, ROW, COL };
static const char *const scaling_fields[] = {"plan",      "row_scaling", "col_scaling",
                                             "objective", "residual",    "iterations",
                                             "converged", "problem",     ""};
static const char *const cost_fields[] = {
    "plan",     "row_potential", "col_potential", "objective", "value", "bound",
    "residual", "iterations",    "converged",     "problem",   ""};

static const char *const *fields_at(double temperature) {
    return temperature > 0 ? cost_fields : scaling_fields;
}

static void read_init(const core_call *call, SEXP init, epsa_soft_fit *fit) {
    SEXP row = list_field(init, fields_at(call->options.temperature)[ROW]);
    SEXP col = list_field(init, fields_at(call->options.temperature)[COL]);
    SEXP temperature = list_field(list_field(init, "problem"), "temperature");
    fit->init_row = read_numbers(row);
    fit->init_col = read_numbers(col);
    fit->init_temperature = Rf_isNumeric(temperature) ? Rf_asReal(temperature) : 0;
    const epsa_problem *cells = &call->cells[call->member];
    if (!fit->init_row || !fit->init_col || XLENGTH(row) != cells->n || XLENGTH(col) != cells->m) {
        raise_error(call, EPSA_ERROR_INPUT,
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

static void record_outcome(SEXP record, const r_problem *problem, const epsa_soft_fit *fit,
                           double asked_temperature) {
    SET_VECTOR_ELT(record, PLAN, finished_plan(problem, VECTOR_ELT(record, PLAN)));
    set_field(record, "objective", Rf_ScalarReal(fit->objective));
    if (asked_temperature > 0) {
        set_field(record, "value", Rf_ScalarReal(fit->value));
        set_field(record, "bound", Rf_ScalarReal(fit->bound));
    }
    set_field(record, "residual", Rf_ScalarReal(fit->residual));
    set_field(record, "iterations", Rf_ScalarInteger((int)fit->iterations));
    set_field(record, "converged", Rf_ScalarLogical((int)fit->converged));
    if (fit->temperature > asked_temperature) {
        set_field(list_field(record, "problem"), "temperature", Rf_ScalarReal(fit->temperature));
    }
}

/* `more` holds `plan` and `init`. */
SEXP solve_soft(SEXP x, SEXP deletion, SEXP insertion, SEXP stored, SEXP more, SEXP threads,
                SEXP progress) {
    core_call call;
    begin_call(&call, stored, threads, progress);
    read_settings(more, &call.settings);
    bool with_plan = call.settings.of[EPSA_SET_PLAN] != 0;
    read_arguments(&call, x, deletion, insertion, with_plan);
    SEXP init = list_field(more, "init");
    SEXP inits =
        PROTECT(call.is_batch ? ask_r("inits_of", 2, (SEXP[]){init, call.inputs}) : R_NilValue);
    SEXP template =
        PROTECT(new_template(fields_at(call.options.temperature),
                             (const char *[]){call.caller, "eps_soft_fit", "eps_fit", ""}, stored));
    SEXP records = PROTECT(Rf_allocVector(VECSXP, call.count));
    epsa_soft_fit *fits = new_scratch(NULL, call.count, sizeof *fits);
    epsa_soft_fit *first = new_scratch(NULL, with_plan ? call.count : 0, sizeof *first);
    for (R_xlen_t k = 0; k < call.count; k++) {
        call.member = k;
        fits[k] = (epsa_soft_fit)EPSA_SOFT_FIT_INIT;
        init = call.is_batch ? member_of(inits, k) : init;
        if (init != R_NilValue) {
            read_init(&call, init, &fits[k]);
        }
        if (with_plan) {
            finish_call(&call, epsa_soft_view(&call.cells[k], &call.options, &fits[k], &first[k],
                                              new_scratch, NULL, &call.error));
            call.problems[k].cells = call.cells[k];
        }
        attach_outputs(SET_VECTOR_ELT(records, k, new_fit(template, &call.problems[k])),
                       &call.problems[k], with_plan, &fits[k]);
    }
    call.member = -1;
    finish_call(&call, (call.options.temperature > 0 ? epsa_soft_batch : epsa_sinkhorn_batch)(
                           call.count, call.cells, &call.options, fits, &call.error));
    for (R_xlen_t k = 0; k < call.count; k++) {
        if (with_plan) {
            epsa_add_first_solve(&fits[k], &first[k]);
        }
        record_outcome(VECTOR_ELT(records, k), &call.problems[k], &fits[k],
                       call.options.temperature);
        epsa_note_soft_fit(&call.notes[k], &fits[k], &call.options);
    }
    SEXP result = deliver(&call, records);
    UNPROTECT(5);
    return result;
}

epsa_soft_fit read_soft_state(const core_call *call, SEXP fit, const epsa_options *own) {
    const epsa_problem *cells = &call->cells[call->member];
    const char *const *fields = fields_at(own->temperature);
    return (epsa_soft_fit){.size = sizeof(epsa_soft_fit),
                           .row = (double *)read_field(call, fit, fields[ROW], cells->n),
                           .col = (double *)read_field(call, fit, fields[COL], cells->m),
                           .temperature = own->temperature};
}
