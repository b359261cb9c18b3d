/* The soft solvers. */
#include "../gateway.h"

static const char *const scalings[] = {"row_scaling", "col_scaling"};
static const char *const potentials[] = {"row_potential", "col_potential"};

static void read_init(core_call *call, const mxArray *init, const char *const *fields,
                      const epsa_problem *problem, epsa_soft_fit *fit) {
    fit->init_row = read_numbers(field_of(init, fields[0]), problem->n);
    fit->init_col = read_numbers(field_of(init, fields[1]), problem->m);
    const double *temperature = read_numbers(field_of(field_of(init, "problem"), "temperature"), 1);
    fit->init_temperature = temperature ? *temperature : 0;
    if (!fit->init_row || !fit->init_col) {
        refuse(call, "`init` must be a fit from the same solver, on a problem of the same size.");
    }
}

/* The plan, and the vectors of the two sides. */
typedef struct {
    mxArray *plan, *sides[2];
} soft_arrays;

static mxArray *record_soft_fit(const core_call *call, const mex_problem *problem,
                                const soft_arrays *arrays, const epsa_soft_fit *fit) {
    bool costs = call->options.temperature > 0;
    mxArray *record = new_record();
    add_field(record, "plan", share(arrays->plan));
    for (int side = 0; side < 2; side++) {
        add_field(record, (costs ? potentials : scalings)[side], arrays->sides[side]);
    }
    add_number(record, "objective", fit->objective);
    if (costs) {
        add_number(record, "value", fit->value);
        add_number(record, "bound", fit->bound);
    }
    add_number(record, "residual", fit->residual);
    add_number(record, "iterations", (double)fit->iterations);
    add_flag(record, "converged", fit->converged);
    epsa_settings used = call->settings;
    used.of[EPSA_SET_TEMPERATURE] = fit->temperature;
    add_problem(record, problem, costs ? "soft" : "sinkhorn", &used,
                (const int[]){costs ? EPSA_SET_TEMPERATURE : EPSA_SET_METHOD,
                              costs ? EPSA_SET_MAXIMIZE : EPSA_SET_SIMPLIFY, EPSA_SET_TOL,
                              EPSA_SET_MAX_ITER, EPSA_SET_BACKEND, END});
    return record;
}

static void solve_softly(core_call *call) {
    bool costs = call->options.temperature > 0;
    bool with_plans = call->settings.of[EPSA_SET_PLAN] != 0;
    batch b = read_batch(call, costs ? ZEROS_AMBIGUOUS : ZEROS_FORBID, with_plans);
    epsa_soft_fit *fits = new_scratch(call, b.all.count, sizeof *fits + sizeof(soft_arrays));
    epsa_soft_fit *first = new_scratch(call, b.all.count, sizeof *first);
    soft_arrays *arrays = (soft_arrays *)(fits + b.all.count);
    for (int64_t k = 0; k < b.all.count; k++) {
        turn_to(call, k);
        fits[k] = (epsa_soft_fit)EPSA_SOFT_FIT_INIT;
        const mxArray *init = per_member(call, "init", call->given[INIT], &b.all, k);
        if (init && length_of(init) > 0) {
            read_init(call, init, costs ? potentials : scalings, &b.cells[k], &fits[k]);
        }
        if (with_plans) {
            finish_call(call, epsa_soft_view(&b.cells[k], &call->options, &fits[k], &first[k],
                                             new_scratch, call, &call->error));
        }
        arrays[k].plan =
            with_plans ? new_plan(call, &b.cells[k], &fits[k].plan) : new_matrix(call, 0, 0);
        fits[k].row = mxGetPr(arrays[k].sides[0] = new_matrix(call, b.cells[k].n, 1));
        fits[k].col = mxGetPr(arrays[k].sides[1] = new_matrix(call, b.cells[k].m, 1));
    }
    call->member = -1;
    finish_call(call, (costs ? epsa_soft_batch : epsa_sinkhorn_batch)(
                          b.all.count, b.cells, &call->options, fits, &call->error));
    begin_outputs(call, &b.all, 2);
    for (int64_t k = 0; k < b.all.count; k++) {
        if (with_plans) {
            epsa_add_first_solve(&fits[k], &first[k]);
        }
        arrays[k].plan = finished_plan(arrays[k].plan);
        if (call->wants_fit) {
            set_output(call, 1, k, record_soft_fit(call, &b.problems[k], &arrays[k], &fits[k]));
        }
        set_output(call, 0, k, arrays[k].plan);
        epsa_note_soft_fit(&b.notes[k], &fits[k], &call->options);
    }
    give_warnings(call, b.notes, b.all.count);
}

#define SHARED_OPTIONS                                                                             \
    EPSA_SET_TOL, EPSA_SET_MAX_ITER, INIT, EPSA_SET_PLAN, EPSA_SET_BACKEND, EPSA_SET_THREADS,      \
        EPSA_SET_PROGRESS, END

void eps_soft(core_call *call) {
    required(call, 0, "x");
    parse_edits_then(call, EPSA_SET_TEMPERATURE,
                     (const int[]){DELETION, INSERTION, EPSA_SET_TEMPERATURE, EPSA_SET_MAXIMIZE,
                                   SHARED_OPTIONS});
    require_setting(call, EPSA_SET_TEMPERATURE);
    solve_softly(call);
}

void eps_sinkhorn(core_call *call) {
    parse_arguments(
        call, 1, (const int[]){DELETION, INSERTION, END},
        (const int[]){DELETION, INSERTION, EPSA_SET_METHOD, EPSA_SET_SIMPLIFY, SHARED_OPTIONS});
    solve_softly(call);
}
