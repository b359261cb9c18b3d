/* The exact solvers. */
#include <string.h>

#include "glue.h"
#include "problem/assignment.h"
#include "wrapping/table.h"

static const char *const hard_classes[] = {"eps_assign", "eps_hard_fit", "eps_fit", ""};

static SEXP new_hard_record(SEXP template, const r_problem *problem, epsa_hard_fit *fit) {
    SEXP record = PROTECT(new_fit(template, problem));
    *fit = (epsa_hard_fit)EPSA_HARD_FIT_INIT;
    fit->row_to_col = INTEGER(set_field(record, "row_to_col", new_side_vector(problem, 0, INTSXP)));
    fit->col_to_row = INTEGER(set_field(record, "col_to_row", new_side_vector(problem, 1, INTSXP)));
    UNPROTECT(1);
    return record;
}

static void record_outcome(SEXP record, const epsa_hard_fit *fit) {
    count_from_one(list_field(record, "row_to_col"));
    count_from_one(list_field(record, "col_to_row"));
    set_field(record, "objective", Rf_ScalarReal(fit->objective));
}

SEXP assign(SEXP x, SEXP deletion, SEXP insertion, SEXP stored, SEXP threads, SEXP progress) {
    static const char *const fields[] = {
        "row_to_col",    "col_to_row", "objective", "row_potential",
        "col_potential", "pair_bonus", "problem",   ""};
    core_call call;
    begin_call(&call, stored, threads, progress);
    read_arguments(&call, x, deletion, insertion, false);
    SEXP template = PROTECT(new_template(fields, hard_classes, stored));
    SEXP records = PROTECT(Rf_allocVector(VECSXP, call.count));
    epsa_hard_fit *fits = new_scratch(NULL, call.count, sizeof *fits);
    for (R_xlen_t k = 0; k < call.count; k++) {
        SEXP record =
            SET_VECTOR_ELT(records, k, new_hard_record(template, &call.problems[k], &fits[k]));
        fits[k].row_potential = REAL(
            set_field(record, "row_potential", new_side_vector(&call.problems[k], 0, REALSXP)));
        fits[k].col_potential = REAL(
            set_field(record, "col_potential", new_side_vector(&call.problems[k], 1, REALSXP)));
    }
    finish_call(&call, epsa_assign_batch(call.count, call.cells, &call.options, fits, &call.error));
    for (R_xlen_t k = 0; k < call.count; k++) {
        record_outcome(VECTOR_ELT(records, k), &fits[k]);
        set_field(VECTOR_ELT(records, k), "pair_bonus", Rf_ScalarReal(fits[k].pair_bonus));
    }
    SEXP result = deliver(&call, records);
    UNPROTECT(4);
    return result;
}

static SEXP rank_member(core_call *call, SEXP template) {
    const r_problem *problem = &call->problems[call->member];
    const epsa_problem *cells = &problem->cells;
    const void *scratch_before = vmaxget();
    epsa_ranking ranking;
    finish_call(call, epsa_rank(cells, &call->options, (int64_t)call->settings.of[EPSA_SET_K],
                                new_scratch, NULL, &ranking, &call->error));
    require_memory((double)ranking.found * (1000 + 4 * (double)(cells->n + cells->m)));
    SEXP records = PROTECT(Rf_allocVector(VECSXP, ranking.found));
    for (int64_t rank = 0; rank < ranking.found; rank++) {
        epsa_hard_fit fit;
        SET_VECTOR_ELT(records, rank, new_hard_record(template, problem, &fit));
        memcpy(fit.row_to_col, ranking.row_to_col + rank * cells->n,
               (size_t)cells->n * sizeof(int32_t));
        epsa_invert(cells, fit.row_to_col, fit.col_to_row);
        fit.objective = ranking.objectives[rank];
        record_outcome(VECTOR_ELT(records, rank), &fit);
        if (rank % 1024 == 1023) {
            R_CheckUserInterrupt();
        }
    }
    vmaxset(scratch_before);
    UNPROTECT(1);
    return records;
}

/* `more` holds k. */
SEXP kbest(SEXP x, SEXP deletion, SEXP insertion, SEXP stored, SEXP more, SEXP threads,
           SEXP progress) {
    static const char *const fields[] = {"row_to_col", "col_to_row", "objective", "problem", ""};
    core_call call;
    begin_call(&call, stored, threads, progress);
    read_settings(more, &call.settings);
    read_arguments(&call, x, deletion, insertion, false);
    SEXP template = PROTECT(new_template(fields, hard_classes + 1, stored));
    SEXP rankings = PROTECT(Rf_allocVector(VECSXP, call.count));
    for (call.member = 0; call.member < call.count; call.member++) {
        SET_VECTOR_ELT(rankings, call.member, rank_member(&call, template));
    }
    SEXP result = deliver(&call, rankings);
    UNPROTECT(4);
    return result;
}

SEXP regret(SEXP fits, SEXP is_batch, SEXP threads, SEXP progress) {
    core_call call;
    begin_call(&call, R_NilValue, threads, progress);
    epsa_refits all = read_fits(&call, fits, is_batch, false);
    SEXP results = PROTECT(Rf_allocVector(VECSXP, call.count));
    epsa_hard_fit *given = new_scratch(NULL, call.count, sizeof *given);
    double **regrets = new_scratch(NULL, call.count, sizeof *regrets);
    for (R_xlen_t k = 0; k < call.count; k++) {
        call.member = k;
        SEXP fit = VECTOR_ELT(fits, k);
        int64_t n = call.cells[k].n;
        given[k] = (epsa_hard_fit){
            .size = sizeof *given,
            .row_to_col = partners_from_zero(read_field(&call, fit, "row_to_col", n), n),
            .row_potential = (double *)read_field(&call, fit, "row_potential", n),
            .col_potential = (double *)read_field(&call, fit, "col_potential", call.cells[k].m)};
        regrets[k] =
            REAL(SET_VECTOR_ELT(results, k, new_side_vector(&call.problems[k], 0, REALSXP)));
    }
    call.member = -1;
    finish_call(&call, epsa_regret_each(&all, given, regrets, &call.error));
    SEXP result = deliver(&call, results);
    UNPROTECT(3);
    return result;
}

/* `stored` has the settings of each result. */
SEXP round_plans(SEXP fits, SEXP is_batch, SEXP stored, SEXP threads, SEXP progress) {
    static const char *const fields[] = {"row_to_col", "col_to_row", "objective", "row_mass",
                                         "col_mass",   "problem",    ""};
    core_call call;
    begin_call(&call, R_NilValue, threads, progress);
    epsa_refits all = read_fits(&call, fits, is_batch, false);
    SEXP records = PROTECT(Rf_allocVector(VECSXP, call.count));
    epsa_soft_fit *soft = new_scratch(NULL, call.count, sizeof *soft);
    epsa_hard_fit *hard = new_scratch(NULL, call.count, sizeof *hard);
    for (R_xlen_t k = 0; k < call.count; k++) {
        call.member = k;
        soft[k] = (epsa_soft_fit){.size = sizeof *soft,
                                  .temperature = all.own[k].temperature,
                                  .plan = (double *)read_like_plan(
                                      &call, list_field(VECTOR_ELT(fits, k), "plan"), "fit$plan")};
        SEXP template = PROTECT(new_template(fields, hard_classes + 1, VECTOR_ELT(stored, k)));
        SET_VECTOR_ELT(records, k, new_hard_record(template, &call.problems[k], &hard[k]));
        UNPROTECT(1);
    }
    call.member = -1;
    finish_call(&call, epsa_round_each(&all, soft, hard, &call.error));
    for (R_xlen_t k = 0; k < call.count; k++) {
        SEXP record = VECTOR_ELT(records, k);
        double *row_mass =
            REAL(set_field(record, "row_mass", new_side_vector(&call.problems[k], 0, REALSXP)));
        double *col_mass =
            REAL(set_field(record, "col_mass", new_side_vector(&call.problems[k], 1, REALSXP)));
        epsa_chosen_masses(&call.cells[k], soft[k].plan, &hard[k], row_mass, col_mass);
        record_outcome(record, &hard[k]);
    }
    SEXP result = deliver(&call, records);
    UNPROTECT(3);
    return result;
}
