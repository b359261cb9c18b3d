/* The probability of each choice. */
#include "glue.h"

static const char *const fields[] = {"plan",       "exact",     "objective", "value",   "residual",
                                     "iterations", "converged", "error",     "problem", ""};

static void record_outcome(SEXP record, const r_problem *problem, const epsa_marginal_fit *fit) {
    set_field(record, "plan", finished_plan(problem, list_field(record, "plan")));
    int *exact = LOGICAL(set_field(record, "exact", new_side_vector(problem, 0, LGLSXP)));
    for (int64_t i = 0; i < problem->cells.n; i++) {
        exact[i] = fit->exact[i];
    }
    set_field(record, "objective", Rf_ScalarReal(fit->objective));
    set_field(record, "value", Rf_ScalarReal(fit->value));
    set_field(record, "residual", Rf_ScalarReal(fit->residual));
    set_field(record, "iterations", Rf_ScalarInteger((int)fit->iterations));
    set_field(record, "converged", Rf_ScalarLogical((int)fit->converged));
    set_field(list_field(record, "problem"), "temperature", Rf_ScalarReal(fit->temperature));
}

SEXP marginals(SEXP x, SEXP deletion, SEXP insertion, SEXP stored, SEXP threads, SEXP progress) {
    core_call call;
    begin_call(&call, stored, threads, progress);
    read_arguments(&call, x, deletion, insertion, true);
    SEXP template = PROTECT(
        new_template(fields, (const char *[]){call.caller, "eps_soft_fit", "eps_fit", ""}, stored));
    SEXP records = PROTECT(Rf_allocVector(VECSXP, call.count));
    epsa_marginal_fit *fits = new_scratch(NULL, call.count, sizeof *fits);
    for (R_xlen_t k = 0; k < call.count; k++) {
        call.member = k;
        list_points(&call, &call.options, NULL, NULL);
        SEXP record = SET_VECTOR_ELT(records, k, new_fit(template, &call.problems[k]));
        fits[k] =
            (epsa_marginal_fit){.size = sizeof *fits,
                                .method = (epsa_inference)call.settings.of[EPSA_SET_INFERENCE],
                                .accuracy = call.settings.of[EPSA_SET_ACCURACY]};
        fits[k].error =
            REAL(set_field(record, "error", new_side_vector(&call.problems[k], 0, REALSXP)));
        fits[k].plan = REAL(set_field(record, "plan", new_plan(&call.problems[k])));
        fits[k].exact = new_scratch(NULL, call.cells[k].n, 1);
    }
    call.member = -1;
    finish_call(&call,
                epsa_marginals_batch(call.count, call.cells, &call.options, fits, &call.error));
    for (R_xlen_t k = 0; k < call.count; k++) {
        record_outcome(VECTOR_ELT(records, k), &call.problems[k], &fits[k]);
        epsa_note_marginal_fit(&call.notes[k], &fits[k], call.cells[k].n, &call.options);
    }
    SEXP result = deliver(&call, records);
    UNPROTECT(4);
    return result;
}
