/* Matching with several partners. */
#include "glue.h"

static const char *const fields[] = {"row_group", "col_group", "row_count", "col_count",
                                     "objective", "problem",   ""};
static const char *const bound_names[] = {"row_min", "row_max", "col_min", "col_max"};

/* The fit keeps the member's own bounds. */
static epsa_group_fit attach(SEXP record, const r_problem *problem, SEXP bounds, R_xlen_t member) {
    epsa_bound given[4];
    int32_t *outputs[4];
    for (int k = 0; k < 4; k++) {
        SEXP bound = set_field(list_field(record, "problem"), bound_names[k],
                               member_of(VECTOR_ELT(bounds, k), member));
        given[k] = (epsa_bound){read_numbers(bound), Rf_xlength(bound)};
        outputs[k] = INTEGER(SET_VECTOR_ELT(record, k, new_side_vector(problem, k % 2, INTSXP)));
    }
    return (epsa_group_fit){sizeof(epsa_group_fit),
                            given[0],
                            given[1],
                            given[2],
                            given[3],
                            -1,
                            outputs[0],
                            outputs[1],
                            outputs[2],
                            outputs[3],
                            0,
                            0,
                            0};
}

SEXP groups(SEXP x, SEXP stored, SEXP threads, SEXP progress) {
    core_call call;
    begin_call(&call, stored, threads, progress);
    SEXP zero = PROTECT(Rf_ScalarReal(0));
    read_arguments(&call, x, zero, zero, false);
    SEXP bounds = PROTECT(ask_r("bounds_of", 2, (SEXP[]){stored, call.inputs}));
    SEXP template =
        PROTECT(new_template(fields, (const char *[]){"eps_groups", "eps_fit", ""}, stored));
    SEXP records = PROTECT(Rf_allocVector(VECSXP, call.count));
    epsa_group_fit *fits = new_scratch(NULL, call.count, sizeof *fits);
    for (R_xlen_t k = 0; k < call.count; k++) {
        fits[k] = attach(SET_VECTOR_ELT(records, k, new_fit(template, &call.problems[k])),
                         &call.problems[k], bounds, k);
        fits[k].pairs = (int64_t)call.settings.of[EPSA_SET_PAIRS];
    }
    finish_call(&call, epsa_groups_batch(call.count, call.cells, &call.options, fits, &call.error));
    for (R_xlen_t k = 0; k < call.count; k++) {
        count_from_one(list_field(VECTOR_ELT(records, k), "row_group"));
        count_from_one(list_field(VECTOR_ELT(records, k), "col_group"));
        set_field(VECTOR_ELT(records, k), "objective", Rf_ScalarReal(fits[k].objective));
    }
    SEXP result = deliver(&call, records);
    UNPROTECT(6);
    return result;
}
