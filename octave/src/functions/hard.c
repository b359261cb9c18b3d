/* The exact solvers. */
#include "../gateway.h"
#include "problem/assignment.h"
#include "wrapping/ranking.h"
#include "wrapping/refits.h"
#include "wrapping/table.h"

static epsa_hard_fit new_hard_fit(core_call *call, const epsa_problem *problem) {
    int32_t *partners = new_scratch(call, problem->n + problem->m, sizeof *partners);
    return (epsa_hard_fit){
        .size = sizeof(epsa_hard_fit), .row_to_col = partners, .col_to_row = partners + problem->n};
}

static mxArray *record_choices(core_call *call, const epsa_problem *problem,
                               const epsa_hard_fit *fit) {
    mxArray *record = new_record();
    add_field(record, "row_to_col", from_one(call, fit->row_to_col, 1, problem->n));
    add_field(record, "col_to_row", from_one(call, fit->col_to_row, 1, problem->m));
    add_number(record, "objective", fit->objective);
    return record;
}

void eps_assign(core_call *call) {
    parse_arguments(call, 1, (const int[]){DELETION, INSERTION, END},
                    (const int[]){DELETION, INSERTION, EPSA_SET_MAXIMIZE, EPSA_SET_THREADS,
                                  EPSA_SET_PROGRESS, EPSA_SET_MOST, END});
    batch b = read_batch(call, ZEROS_AMBIGUOUS, false);
    epsa_hard_fit *fits = new_scratch(call, b.all.count, sizeof *fits + 2 * sizeof(mxArray *));
    mxArray **potentials = (mxArray **)(fits + b.all.count);
    for (int64_t k = 0; k < b.all.count; k++) {
        fits[k] = new_hard_fit(call, &b.cells[k]);
        fits[k].row_potential = mxGetPr(potentials[2 * k] = new_matrix(call, b.cells[k].n, 1));
        fits[k].col_potential = mxGetPr(potentials[2 * k + 1] = new_matrix(call, b.cells[k].m, 1));
    }
    finish_call(call, epsa_assign_batch(b.all.count, b.cells, &call->options, fits, &call->error));
    begin_outputs(call, &b.all, 2);
    for (int64_t k = 0; k < b.all.count; k++) {
        set_output(call, 0, k, from_one(call, fits[k].row_to_col, 1, b.cells[k].n));
    }
    for (int64_t k = 0; call->wants_fit && k < b.all.count; k++) {
        mxArray *fit = record_choices(call, &b.cells[k], &fits[k]);
        add_field(fit, "row_potential", potentials[2 * k]);
        add_field(fit, "col_potential", potentials[2 * k + 1]);
        add_number(fit, "pair_bonus", fits[k].pair_bonus);
        add_problem(fit, &b.problems[k], "assign", &call->settings,
                    (const int[]){EPSA_SET_MAXIMIZE, EPSA_SET_MOST, END});
        set_output(call, 1, k, fit);
    }
    give_warnings(call, b.notes, b.all.count);
}

static void rank_member(core_call *call, const mex_problem *problem, int64_t member) {
    const epsa_problem *cells = &problem->cells;
    epsa_ranking ranking;
    finish_call(call, epsa_rank(cells, &call->options, (int64_t)call->settings.of[EPSA_SET_K],
                                new_scratch, call, &ranking, &call->error));
    require_memory(call, (double)ranking.found * (4000 + 24 * (double)(cells->n + cells->m)));
    mxArray *choices = new_matrix(call, ranking.found, cells->n);
    mxArray *fits = mxCreateCellMatrix(1, (mwSize)ranking.found);
    double *by_rank = mxGetPr(choices);
    epsa_hard_fit fit = new_hard_fit(call, cells);
    for (int64_t rank = 0; rank < ranking.found; rank++) {
        fit.row_to_col = ranking.row_to_col + rank * cells->n;
        fit.objective = ranking.objectives[rank];
        epsa_invert(cells, fit.row_to_col, fit.col_to_row);
        for (int64_t i = 0; i < cells->n; i++) {
            by_rank[rank + i * ranking.found] = fit.row_to_col[i] + 1;
        }
        mxArray *record = record_choices(call, cells, &fit);
        add_problem(record, problem, "kbest", &call->settings,
                    (const int[]){EPSA_SET_MAXIMIZE, END});
        mxSetCell(fits, (mwIndex)rank, record);
        finish_call(call, rank % 1024 == 1023 && poll_host(1, call) ? EPSA_INTERRUPTED : EPSA_OK);
    }
    set_output(call, 0, member, choices);
    set_output(call, 1, member, fits);
}

void eps_kbest(core_call *call) {
    required(call, 0, "x");
    parse_edits_then(call, EPSA_SET_K,
                     (const int[]){DELETION, INSERTION, EPSA_SET_K, EPSA_SET_MAXIMIZE,
                                   EPSA_SET_THREADS, EPSA_SET_PROGRESS, END});
    require_setting(call, EPSA_SET_K);
    batch b = read_batch(call, ZEROS_AMBIGUOUS, false);
    begin_outputs(call, &b.all, 2);
    for (int64_t k = 0; k < b.all.count; k++) {
        turn_to(call, k);
        rank_member(call, &b.problems[k], k);
    }
    give_warnings(call, b.notes, b.all.count);
}

void eps_regret(core_call *call) {
    parse_arguments(call, 1, (const int[]){END},
                    (const int[]){EPSA_SET_THREADS, EPSA_SET_PROGRESS, END});
    kept_batch b = reopen_batch(call, FIT_EXACT, "eps_assign");
    epsa_hard_fit *fits = new_scratch(call, b.all.count, sizeof *fits);
    double **regrets = new_scratch(call, b.all.count, sizeof *regrets);
    begin_outputs(call, &b.all, 1);
    for (int64_t k = 0; k < b.all.count; k++) {
        turn_to(call, k);
        const epsa_problem *cells = &b.kept[k].problem.cells;
        fits[k] = (epsa_hard_fit){
            .size = sizeof *fits,
            .row_to_col =
                read_partners(call, read_field(call, &b.kept[k], "row_to_col", cells->n), cells->n),
            .row_potential = (double *)read_field(call, &b.kept[k], "row_potential", cells->n),
            .col_potential = (double *)read_field(call, &b.kept[k], "col_potential", cells->m)};
        mxArray *regret = new_matrix(call, 1, cells->n);
        regrets[k] = mxGetPr(regret);
        set_output(call, 0, k, regret);
    }
    call->member = -1;
    finish_call(call, epsa_regret_each(&b.refits, fits, regrets, &call->error));
}

static mxArray *record_rounding(core_call *call, kept_fit *kept, const double *plan,
                                const epsa_hard_fit *hard) {
    const epsa_problem *cells = &kept->problem.cells;
    mxArray *fit = record_choices(call, cells, hard);
    double *row_mass = add_field(fit, "row_mass", new_matrix(call, 1, cells->n));
    epsa_chosen_masses(cells, plan, hard, row_mass,
                       add_field(fit, "col_mass", new_matrix(call, 1, cells->m)));
    kept->settings.of[EPSA_SET_MAXIMIZE] = kept->meaning != EPSA_COST;
    add_flag(add_problem(fit, &kept->problem, "round", &kept->settings,
                         (const int[]){EPSA_SET_MAXIMIZE, END}),
             "similarity", kept->meaning == EPSA_SIMILARITY);
    return fit;
}

void eps_round(core_call *call) {
    parse_arguments(call, 1, (const int[]){END},
                    (const int[]){EPSA_SET_THREADS, EPSA_SET_PROGRESS, END});
    kept_batch b = reopen_batch(call, FIT_WITH_PLAN, "eps_soft, eps_marginals or eps_sinkhorn");
    epsa_soft_fit *fits = new_scratch(call, b.all.count, sizeof *fits);
    epsa_hard_fit *rounded = new_scratch(call, b.all.count, sizeof *rounded);
    for (int64_t k = 0; k < b.all.count; k++) {
        turn_to(call, k);
        fits[k] = (epsa_soft_fit){.size = sizeof *fits, .temperature = b.refits.own[k].temperature};
        fits[k].plan = (double *)plan_of(call, &b.kept[k], &fits[k].residual);
        rounded[k] = new_hard_fit(call, &b.refits.problems[k]);
    }
    call->member = -1;
    finish_call(call, epsa_round_each(&b.refits, fits, rounded, &call->error));
    begin_outputs(call, &b.all, 2);
    for (int64_t k = 0; k < b.all.count; k++) {
        set_output(call, 0, k, from_one(call, rounded[k].row_to_col, 1, b.refits.problems[k].n));
        set_output(call, 1, k, record_rounding(call, &b.kept[k], fits[k].plan, &rounded[k]));
    }
}
