/* The probability of each choice. */
#include "../gateway.h"

static mxArray *record_marginals(core_call *call, const mex_problem *problem, const mxArray *plan,
                                 const epsa_marginal_fit *fit) {
    mxArray *record = new_record();
    add_field(record, "plan", share(plan));
    mxArray *exact = mxCreateLogicalMatrix((mwSize)problem->cells.n, 1);
    for (int64_t i = 0; i < problem->cells.n; i++) {
        mxGetLogicals(exact)[i] = fit->exact[i];
    }
    add_field(record, "exact", exact);
    add_number(record, "objective", fit->objective);
    add_number(record, "value", fit->value);
    add_number(record, "residual", fit->residual);
    add_number(record, "iterations", (double)fit->iterations);
    add_flag(record, "converged", fit->converged);
    double *error = add_field(record, "error", new_matrix(call, problem->cells.n, 1));
    for (int64_t i = 0; i < problem->cells.n; i++) {
        error[i] = fit->error[i];
    }
    epsa_settings used = call->settings;
    used.of[EPSA_SET_TEMPERATURE] = fit->temperature;
    add_problem(record, problem, "marginals", &used,
                (const int[]){EPSA_SET_TEMPERATURE, EPSA_SET_MAXIMIZE, EPSA_SET_INFERENCE,
                              EPSA_SET_TOL, EPSA_SET_MAX_ITER, EPSA_SET_ACCURACY, END});
    return record;
}

void eps_marginals(core_call *call) {
    required(call, 0, "x");
    call->settings.of[EPSA_SET_TEMPERATURE] = 1;
    parse_edits_then(call, EPSA_SET_TEMPERATURE,
                     (const int[]){DELETION, INSERTION, EPSA_SET_TEMPERATURE, EPSA_SET_MAXIMIZE,
                                   EPSA_SET_INFERENCE, EPSA_SET_TOL, EPSA_SET_MAX_ITER,
                                   EPSA_SET_THREADS, EPSA_SET_PROGRESS, EPSA_SET_ACCURACY, END});
    batch b = read_batch(call, ZEROS_AMBIGUOUS, true);
    epsa_marginal_fit *fits = new_scratch(call, b.all.count, sizeof *fits);
    mxArray **plans = new_scratch(call, b.all.count, sizeof(mxArray *));
    for (int64_t k = 0; k < b.all.count; k++) {
        turn_to(call, k);
        finish_call(call, epsa_list_view(&b.cells[k], &call->options, NULL, NULL, new_scratch, call,
                                         &call->error));
        fits[k] =
            (epsa_marginal_fit){.size = sizeof *fits,
                                .method = (epsa_inference)call->settings.of[EPSA_SET_INFERENCE],
                                .exact = new_scratch(call, b.cells[k].n, 1),
                                .accuracy = call->settings.of[EPSA_SET_ACCURACY],
                                .error = new_scratch(call, b.cells[k].n, sizeof(double))};
        plans[k] = new_plan(call, &b.cells[k], &fits[k].plan);
    }
    call->member = -1;
    finish_call(call,
                epsa_marginals_batch(b.all.count, b.cells, &call->options, fits, &call->error));
    begin_outputs(call, &b.all, 2);
    for (int64_t k = 0; k < b.all.count; k++) {
        plans[k] = finished_plan(plans[k]);
        if (call->wants_fit) {
            set_output(call, 1, k, record_marginals(call, &b.problems[k], plans[k], &fits[k]));
        }
        set_output(call, 0, k, plans[k]);
        epsa_note_marginal_fit(&b.notes[k], &fits[k], b.cells[k].n, &call->options);
    }
    give_warnings(call, b.notes, b.all.count);
}
