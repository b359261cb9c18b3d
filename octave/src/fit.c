/* What a fit keeps of its problem, and reading it back. Users edit, cut and reload fits. */
#include <string.h>

#include "gateway.h"

enum { FORMAT_VERSION = 3 };

/* A full double array, listed pairs, or points. */
static mxArray *share_input(const mxArray *x) {
    if (!mxIsStruct(x)) {
        return share(x);
    }
    mxArray *copy = new_record();
    for (int k = 0; k < mxGetNumberOfFields(x); k++) {
        const mxArray *field = mxGetFieldByNumber(x, 0, k);
        /* What else a user has added may be of any type, and is left out. */
        if (field && mxIsChar(field)) {
            add_field(copy, mxGetFieldNameByNumber(x, k), mxDuplicateArray(field));
        } else if (field && mxIsDouble(field) && !mxIsComplex(field)) {
            add_field(copy, mxGetFieldNameByNumber(x, k), share(field));
        }
    }
    return copy;
}

mxArray *add_problem(mxArray *fit, const mex_problem *problem, const char *solver,
                     const epsa_settings *settings, const int *kept) {
    mxArray *record = new_record();
    add_field(record, "x", share_input(problem->x));
    add_field(record, "deletion", share(problem->deletion));
    add_field(record, "insertion", share(problem->insertion));
    add_field(record, "solver", mxCreateString(solver));
    for (; *kept != END; kept++) {
        const epsa_rule *rule = &epsa_rules[*kept];
        double value = settings->of[*kept];
        if (rule->kind == EPSA_RULE_CHOICE) {
            add_field(record, rule->name, mxCreateString(rule->choices[(int)value]));
        } else {
            add_field(record, rule->name,
                      rule->kind == EPSA_RULE_FLAG ? mxCreateLogicalScalar(value != 0)
                                                   : mxCreateDoubleScalar(value));
        }
    }
    add_number(record, "format_version", FORMAT_VERSION);
    add_field(fit, "problem", record);
    return record;
}

/* The settings that every fit of a solver has kept, since the first format. */
static const struct {
    const char *solver;
    fit_kind kind;
    int kept[8];
} solvers[] = {
    {"assign", FIT_EXACT, {EPSA_SET_MAXIMIZE, END}},
    {"kbest", FIT_HARD, {EPSA_SET_MAXIMIZE, END}},
    {"groups", FIT_GROUPS, {EPSA_SET_MAXIMIZE, END}},
    {"round", FIT_HARD, {EPSA_SET_MAXIMIZE, END}},
    {"soft",
     FIT_SOFT,
     {EPSA_SET_TEMPERATURE, EPSA_SET_MAXIMIZE, EPSA_SET_TOL, EPSA_SET_MAX_ITER, EPSA_SET_BACKEND,
      END}},
    {"marginals",
     FIT_MARGINALS,
     {EPSA_SET_TEMPERATURE, EPSA_SET_MAXIMIZE, EPSA_SET_INFERENCE, EPSA_SET_TOL, EPSA_SET_MAX_ITER,
      END}},
    {"sinkhorn",
     FIT_SCALING,
     {EPSA_SET_METHOD, EPSA_SET_SIMPLIFY, EPSA_SET_TOL, EPSA_SET_MAX_ITER, EPSA_SET_BACKEND, END}},
};

/* False if they are damaged. */
static bool read_settings(const mxArray *record, kept_fit *kept) {
    char solver[16] = "";
    const double *version = read_numbers(field_of(record, "format_version"), 1);
    bool sound = version && *version >= 1 && *version <= FORMAT_VERSION &&
                 field_of(record, "solver") &&
                 read_text(field_of(record, "solver"), solver, sizeof solver);
    for (size_t k = 0; sound && k < sizeof solvers / sizeof *solvers; k++) {
        for (const int *which = solvers[k].kept;
             *which != END && strcmp(solver, solvers[k].solver) == 0; which++) {
            const mxArray *value = field_of(record, epsa_rules[*which].name);
            sound &= value && read_setting(&kept->settings, (epsa_setting)*which, value);
            kept->kind = solvers[k].kind;
        }
    }
    const mxArray *most = field_of(record, "most");
    return sound && kept->kind && (!most || read_setting(&kept->settings, EPSA_SET_MOST, most));
}

kept_fit reopen_fit(core_call *call, const mxArray *fit, int kinds, const char *maker) {
    kept_fit kept = {.fit = fit, .settings = epsa_default_settings()};
    const mxArray *record = field_of(fit, "problem");
    const mxArray *input[] = {field_of(record, "x"), field_of(record, "deletion"),
                              field_of(record, "insertion")};
    if (record && !(input[0] && input[1] && input[2] && read_settings(record, &kept))) {
        refuse(call, "`fit` is damaged, or comes from a later epsassign.");
    }
    if (kept.kind == FIT_GROUPS && !(kinds & FIT_GROUPS)) {
        refuse(call, "This does not take a fit of eps_groups, whose elements may have several "
                     "partners. Use eps_table.");
    }
    if (!record || !(kinds & (int)kept.kind)) {
        refuse(call, "`fit` must be the second output of %s. It is %s.", maker, describe(fit));
    }
    const mxArray *similarity = field_of(record, "similarity");
    bool is_similarity =
        kept.kind == FIT_SCALING || (similarity && mxIsLogicalScalarTrue(similarity));
    kept.meaning = is_similarity
                       ? EPSA_SIMILARITY
                       : (kept.settings.of[EPSA_SET_MAXIMIZE] != 0 ? EPSA_REWARD : EPSA_COST);
    kept.problem = read_problem(call, input[0], input[1], input[2], ZEROS_ARE_VALUES, NULL);
    int listed = call->settings.of[EPSA_SET_BY] != 0 ? FIT_MARGINALS : FIT_WITH_PLAN;
    if (kept.problem.cells.points && ((int)kept.kind & listed)) {
        epsa_soft_fit state = kept.kind == FIT_SOFT ? read_soft_state(call, &kept)
                                                    : (epsa_soft_fit)EPSA_SOFT_FIT_INIT;
        epsa_options options = epsa_options_of(&kept.settings);
        options.poll = poll_host;
        options.poll_data = call;
        finish_call(call, epsa_list_view(&kept.problem.cells, &options, state.row, state.col,
                                         new_scratch, call, &call->error));
    }
    return kept;
}

kept_batch reopen_batch(core_call *call, int kinds, const char *maker) {
    kept_batch b = {.all = open_batch(call, required(call, 0, "fit"))};
    b.kept = new_scratch(call, b.all.count, sizeof *b.kept);
    epsa_problem *problems = new_scratch(call, b.all.count, sizeof *problems);
    epsa_options *own = new_scratch(call, b.all.count, sizeof *own);
    for (int64_t k = 0; k < b.all.count; k++) {
        turn_to(call, k);
        b.kept[k] = reopen_fit(call, member_of(call, &b.all, k), kinds, maker);
        problems[k] = b.kept[k].problem.cells;
        own[k] = epsa_options_of(&b.kept[k].settings);
        own[k].backend = call->given[EPSA_SET_BACKEND] ? call->options.backend : own[k].backend;
    }
    call->member = -1;
    b.refits = (epsa_refits){b.all.count, problems, &call->options, own};
    return b;
}

const double *read_field(core_call *call, const kept_fit *kept, const char *name, int64_t count) {
    const double *numbers = read_numbers(field_of(kept->fit, name), count);
    if (!numbers) {
        refuse(call, "`fit.%s` is missing or damaged. Solve the problem again.", name);
    }
    return numbers;
}

epsa_soft_fit read_soft_state(core_call *call, const kept_fit *kept) {
    bool costs = kept->kind != FIT_SCALING;
    epsa_soft_fit state = EPSA_SOFT_FIT_INIT;
    state.row = (double *)read_field(call, kept, costs ? "row_potential" : "row_scaling",
                                     kept->problem.cells.n);
    state.col = (double *)read_field(call, kept, costs ? "col_potential" : "col_scaling",
                                     kept->problem.cells.m);
    state.temperature = costs ? kept->settings.of[EPSA_SET_TEMPERATURE] : 0;
    return state;
}

const double *plan_of(core_call *call, const kept_fit *kept, double *residual) {
    const epsa_problem *cells = &kept->problem.cells;
    const mxArray *plan = field_of(kept->fit, "plan");
    if (plan && length_of(plan) > 0) {
        *residual = *read_field(call, kept, "residual", 1);
        return read_like_plan(call, plan, cells, "fit.plan");
    }
    if (kept->kind == FIT_MARGINALS) {
        refuse(call, "`fit.plan` is missing or damaged. Solve the problem again.");
    }
    epsa_soft_fit state = read_soft_state(call, kept);
    epsa_soft_fit fit = {.size = sizeof fit,
                         .init_row = state.row,
                         .init_col = state.col,
                         .init_temperature = state.temperature};
    fit.plan = new_scratch(call, epsa_plan_length(cells), sizeof(double));
    epsa_options options = epsa_options_of(&kept->settings);
    options.backend = EPSA_BACKEND_CPU;
    options.threads = call->options.threads;
    options.poll = poll_host;
    options.poll_data = call;
    finish_call(call, (kept->kind == FIT_SCALING ? epsa_sinkhorn : epsa_soft)(cells, &options, &fit,
                                                                              &call->error));
    epsa_notes notes = {0};
    epsa_note_soft_fit(&notes, &fit, &options);
    give_warnings(call, &notes, 1);
    *residual = fit.residual;
    return fit.plan;
}
