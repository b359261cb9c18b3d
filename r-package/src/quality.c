/* The measures of a list of fits, and their cells. */
#include <string.h>

#include "glue.h"
#include "wrapping/measures.h"
#include "wrapping/table.h"

static const int32_t *read_partners(const core_call *call, SEXP list, const char *name) {
    int64_t n = call->cells[call->member].n;
    return list_field(list, name) == R_NilValue
               ? NULL
               : partners_from_zero(read_field(call, list, name, n), n);
}

static const double *read_plan(const core_call *call, SEXP fit) {
    return Rf_inherits(fit, "eps_soft_fit")
               ? read_like_plan(call, list_field(fit, "plan"), "fit$plan")
               : NULL;
}

/* Each of `matchings` is list(meaning, truth, outside). Gives a list of columns. */
SEXP quality(SEXP fits, SEXP is_batch, SEXP matchings, SEXP threads, SEXP progress) {
    core_call call;
    begin_call(&call, R_NilValue, threads, progress);
    epsa_refits all = read_fits(&call, fits, is_batch, false);
    epsa_measures *measures = new_scratch(NULL, call.count, sizeof *measures);
    for (R_xlen_t k = 0; k < call.count; k++) {
        call.member = k;
        SEXP matching = VECTOR_ELT(matchings, k);
        measures[k] =
            (epsa_measures){.size = sizeof *measures,
                            .meaning = (epsa_meaning)Rf_asInteger(list_field(matching, "meaning")),
                            .plan = read_plan(&call, VECTOR_ELT(fits, k)),
                            .row_to_col = read_partners(&call, VECTOR_ELT(fits, k), "row_to_col"),
                            .truth = read_partners(&call, matching, "truth"),
                            .most = all.own[k].most,
                            .outside_truth = Rf_asInteger(list_field(matching, "outside"))};
    }
    call.member = -1;
    finish_call(&call,
                epsa_quality_batch(call.count, call.cells, &call.options, measures, &call.error));
    SEXP columns = PROTECT(Rf_allocVector(VECSXP, EPSA_MEASURE_COUNT));
    SEXP names = PROTECT(Rf_allocVector(STRSXP, EPSA_MEASURE_COUNT));
    for (int which = 0; which < EPSA_MEASURE_COUNT; which++) {
        SET_STRING_ELT(names, which, Rf_mkChar(epsa_measure_names[which]));
        double *column = REAL(SET_VECTOR_ELT(columns, which, Rf_allocVector(REALSXP, call.count)));
        for (R_xlen_t k = 0; k < call.count; k++) {
            double residual =
                measures[k].plan ? Rf_asReal(list_field(VECTOR_ELT(fits, k), "residual")) : 0;
            column[k] = epsa_measure(&measures[k], residual, which);
            column[k] = ISNAN(column[k]) ? NA_REAL : column[k];
        }
    }
    Rf_setAttrib(columns, R_NamesSymbol, names);
    UNPROTECT(4);
    return columns;
}

static const double *optional_field(const core_call *call, SEXP fit, const char *name,
                                    int64_t length) {
    return list_field(fit, name) == R_NilValue ? NULL : read_field(call, fit, name, length);
}

static SEXP as_columns(const epsa_table *table) {
    SEXP columns = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"row", "col", "cost", "mass", ""}));
    const void *const parts[] = {table->row, table->col, table->cost, table->mass};
    for (int which = 0; which < 4; which++) {
        SEXP column = SET_VECTOR_ELT(
            columns, which, new_vector(which < 2 ? INTSXP : REALSXP, (double)table->count));
        if (which < 2) {
            memcpy(INTEGER(column), parts[which], (size_t)table->count * sizeof(int));
            count_from_one(column);
        } else {
            memcpy(REAL(column), parts[which], (size_t)table->count * sizeof(double));
        }
    }
    UNPROTECT(1);
    return columns;
}

static epsa_table table_of(const core_call *call, SEXP fit, const int32_t *row_to_col) {
    const epsa_problem *cells = &call->cells[call->member];
    if (row_to_col) {
        return epsa_table_of_choices(
            cells, row_to_col, optional_field(call, fit, "row_mass", cells->n),
            optional_field(call, fit, "col_mass", cells->m), new_scratch, NULL);
    }
    if (!Rf_inherits(fit, "eps_groups")) {
        return epsa_table_of_plan(cells, read_plan(call, fit), call->settings.of[EPSA_SET_LEAST],
                                  new_scratch, NULL);
    }
    epsa_table table = epsa_table_of_groups(
        cells, read_partners(call, fit, "row_group"),
        partners_from_zero(read_field(call, fit, "col_group", cells->m), cells->m), new_scratch,
        NULL);
    if (table.count < 0) {
        raise_error(call, EPSA_ERROR_INPUT,
                    "The fit's groups are damaged. Solve the problem again.");
    }
    return table;
}

/* A list of columns for each fit. A bare `problem` gives its pairs. */
SEXP list_cells(SEXP fits, SEXP is_batch, SEXP least) {
    core_call call;
    begin_call(&call, least, R_NilValue, R_NilValue);
    read_fits(&call, fits, is_batch, false);
    SEXP tables = PROTECT(Rf_allocVector(VECSXP, call.count));
    for (R_xlen_t k = 0; k < call.count; k++) {
        call.member = k;
        const void *scratch_before = vmaxget();
        SEXP fit = VECTOR_ELT(fits, k);
        const epsa_problem *cells = &call.cells[k];
        const int32_t *row_to_col = read_partners(&call, fit, "row_to_col");
        finish_call(&call, epsa_check_listable(cells, row_to_col, &call.error));
        epsa_table table = table_of(&call, fit, row_to_col);
        SET_VECTOR_ELT(tables, k, as_columns(&table));
        vmaxset(scratch_before);
    }
    UNPROTECT(3);
    return tables;
}
