/* The measures of a list of fits. */
#include "glue.h"

static const int32_t *read_partners(SEXP matching, const char *name, int64_t n, R_xlen_t member) {
    return list_field(matching, name) == R_NilValue
               ? NULL
               : partners_from_zero(read_field(matching, name, n, member), n);
}

/* Each of `matchings` is list(meaning, plan or row_to_col, truth). Gives a column for each. */
SEXP quality(SEXP inputs, SEXP matchings, SEXP settings) {
    R_xlen_t count = XLENGTH(matchings);
    core_call call;
    begin_call(&call, settings);
    epsa_problem *cells = NULL;
    const r_problem *problems = read_members(inputs, false, &cells);
    epsa_measures *measures = new_scratch(count, sizeof *measures);
    for (R_xlen_t k = 0; k < count; k++) {
        SEXP matching = VECTOR_ELT(matchings, k);
        SEXP plan = list_field(matching, "plan");
        measures[k] = (epsa_measures){
            .size = sizeof *measures,
            .most = Rf_asLogical(list_field(matching, "most")),
            .meaning = (epsa_meaning)Rf_asInteger(list_field(matching, "meaning")),
            .plan = plan == R_NilValue ? NULL : read_like_plan(plan, &problems[k], "fit$plan", k),
            .row_to_col = read_partners(matching, "row_to_col", cells[k].n, k),
            .truth = read_partners(matching, "truth", cells[k].n, k)};
    }
    finish_call(&call, epsa_quality_batch(count, cells, &call.options, measures, &call.error));
    enum { measure_count = 13 };
    SEXP table = new_matrix(measure_count, count);
    for (R_xlen_t k = 0; k < count; k++) {
        const epsa_measures *q = &measures[k];
        const double column[measure_count] = {
            q->objective, q->optimum, q->relative_error, q->rounded_error, q->agreement,
            q->entropy,   q->matched, q->deleted,        q->inserted,      q->precision,
            q->recall,    q->f1,      q->brier};
        for (int row = 0; row < measure_count; row++) {
            REAL(table)[k * measure_count + row] = ISNAN(column[row]) ? NA_REAL : column[row];
        }
    }
    UNPROTECT(1);
    return table;
}
