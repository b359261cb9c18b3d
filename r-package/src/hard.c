/* The exact solvers. */
#include "glue.h"

#include <string.h>

enum { ROW_TO_COL, COL_TO_ROW, OBJECTIVE, ROW_POTENTIAL, COL_POTENTIAL, PAIR_BONUS };
static const char *const proved_fields[] = {
    "row_to_col",    "col_to_row", "objective", "row_potential",
    "col_potential", "pair_bonus", "problem",   ""};
static const char *const plain_fields[] = {"row_to_col", "col_to_row", "objective", "problem", ""};

static SEXP new_hard_record(SEXP names, SEXP settings, const r_problem *problem,
                            epsa_hard_fit *fit) {
    SEXP record = PROTECT(new_fit(names, settings, problem));
    *fit = (epsa_hard_fit)EPSA_HARD_FIT_INIT;
    fit->row_to_col =
        INTEGER(SET_VECTOR_ELT(record, ROW_TO_COL, new_side_vector(problem, 0, INTSXP)));
    fit->col_to_row =
        INTEGER(SET_VECTOR_ELT(record, COL_TO_ROW, new_side_vector(problem, 1, INTSXP)));
    if (XLENGTH(names) > COL_POTENTIAL) {
        fit->row_potential =
            REAL(SET_VECTOR_ELT(record, ROW_POTENTIAL, new_side_vector(problem, 0, REALSXP)));
        fit->col_potential =
            REAL(SET_VECTOR_ELT(record, COL_POTENTIAL, new_side_vector(problem, 1, REALSXP)));
    }
    UNPROTECT(1);
    return record;
}

static void record_outcome(SEXP record, const epsa_hard_fit *fit) {
    for (int field = ROW_TO_COL; field <= COL_TO_ROW; field++) {
        int *partners = INTEGER(VECTOR_ELT(record, field));
        for (R_xlen_t k = XLENGTH(VECTOR_ELT(record, field)); k-- > 0;) {
            partners[k] = partners[k] < 0 ? NA_INTEGER : partners[k] + 1;
        }
    }
    SET_VECTOR_ELT(record, OBJECTIVE, Rf_ScalarReal(fit->objective));
}

SEXP assign(SEXP inputs, SEXP settings) {
    R_xlen_t count = XLENGTH(VECTOR_ELT(inputs, 0));
    core_call call;
    begin_call(&call, settings);
    SEXP names = PROTECT(make_names(proved_fields));
    SEXP records = PROTECT(Rf_allocVector(VECSXP, count));
    SEXP notes = PROTECT(Rf_allocVector(INTSXP, count));
    epsa_problem *cells = NULL;
    const r_problem *problems = read_members(inputs, false, &cells);
    epsa_hard_fit *fits = new_scratch(count, sizeof *fits);
    for (R_xlen_t k = 0; k < count; k++) {
        SET_VECTOR_ELT(records, k, new_hard_record(names, settings, &problems[k], &fits[k]));
    }
    finish_call(&call, epsa_assign_batch(count, cells, &call.options, fits, &call.error));
    for (R_xlen_t k = 0; k < count; k++) {
        record_outcome(VECTOR_ELT(records, k), &fits[k]);
        SET_VECTOR_ELT(VECTOR_ELT(records, k), PAIR_BONUS, Rf_ScalarReal(fits[k].pair_bonus));
        INTEGER(notes)[k] = problems[k].notes;
    }
    UNPROTECT(4);
    return with_notes(records, notes);
}

SEXP kbest(SEXP inputs, SEXP most, SEXP settings) {
    r_problem problem;
    core_call call;
    read_member(inputs, 0, &problem);
    begin_call(&call, settings);
    int64_t n = problem.cells.n;
    int64_t k = Rf_asInteger(most);
    int64_t found = 0;
    int *choices = INTEGER(PROTECT(new_vector(INTSXP, (double)k * (double)n)));
    double *objectives = REAL(PROTECT(new_vector(REALSXP, (double)k)));
    finish_call(&call, epsa_kbest(&problem.cells, &call.options, k, choices, objectives, &found,
                                  &call.error));
    require_memory((double)found * (1000 + 4 * (double)(n + problem.cells.m)));
    SEXP names = PROTECT(make_names(plain_fields));
    SEXP records = PROTECT(Rf_allocVector(VECSXP, found));
    for (int64_t rank = 0; rank < found; rank++) {
        epsa_hard_fit fit;
        SET_VECTOR_ELT(records, rank, new_hard_record(names, settings, &problem, &fit));
        memset(fit.col_to_row, -1, (size_t)problem.cells.m * sizeof(int));
        for (int i = 0; i < n; i++) {
            fit.row_to_col[i] = choices[rank * n + i];
            if (fit.row_to_col[i] >= 0) {
                fit.col_to_row[fit.row_to_col[i]] = i;
            }
        }
        fit.objective = objectives[rank];
        record_outcome(VECTOR_ELT(records, rank), &fit);
    }
    UNPROTECT(5);
    return noted_once(records, &problem);
}

int32_t *partners_from_zero(const double *partners, int64_t n) {
    int32_t *shifted = new_scratch(n, sizeof *shifted);
    for (int64_t i = 0; i < n; i++) {
        double j = partners[i];
        bool is_index = j >= 1 && j <= INT32_MAX && j == (int32_t)j;
        shifted[i] = is_index ? (int32_t)j - 1 : (ISNAN(j) ? -1 : -2);
    }
    return shifted;
}

SEXP regret(SEXP inputs, SEXP record, SEXP settings) {
    r_problem problem;
    core_call call;
    read_member(inputs, 0, &problem);
    begin_call(&call, settings);
    int64_t n = problem.cells.n;
    const double *partners = read_field(record, "row_to_col", n, 0);
    epsa_hard_fit fit = EPSA_HARD_FIT_INIT;
    fit.row_potential = (double *)read_field(record, "row_potential", n, 0);
    fit.col_potential = (double *)read_field(record, "col_potential", problem.cells.m, 0);
    fit.row_to_col = partners_from_zero(partners, n);
    SEXP out = PROTECT(new_side_vector(&problem, 0, REALSXP));
    finish_call(&call, epsa_regret(&problem.cells, &call.options, &fit, REAL(out), &call.error));
    UNPROTECT(2);
    return out;
}

SEXP round_plan(SEXP inputs, SEXP record, SEXP plan, SEXP settings) {
    r_problem problem;
    core_call call;
    read_member(inputs, 0, &problem);
    begin_call(&call, settings);
    epsa_soft_fit soft = {.size = sizeof soft,
                          .plan = (double *)read_like_plan(plan, &problem, "fit$plan", 0),
                          .temperature = fit_temperature(record)};
    epsa_hard_fit hard;
    SEXP rounded =
        PROTECT(new_hard_record(PROTECT(make_names(plain_fields)), settings, &problem, &hard));
    finish_call(&call, epsa_round(&problem.cells, &call.options, &soft, &hard, &call.error));
    record_outcome(rounded, &hard);
    UNPROTECT(3);
    return rounded;
}
