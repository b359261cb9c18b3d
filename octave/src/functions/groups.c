/* Matching with several partners. */
#include "../gateway.h"

/* `kept` gets it as the fit keeps it. */
static epsa_bound read_bound(core_call *call, int which, const members *all, int64_t k,
                             const mxArray **kept) {
    const mxArray *given = all->is_batch
                               ? per_member(call, name_of(which), call->given[which], all, k)
                               : call->given[which];
    if (given && (!is_numbers(given) || !is_vector(given))) {
        refuse_value(call, name_of(which), "one whole number, or one for each element", given);
    }
    *kept = given ? as_full(call, given) : mxCreateDoubleMatrix(0, 0, mxREAL);
    return (epsa_bound){numbers_in(*kept), length_of(*kept)};
}

static mxArray *counts_of(core_call *call, const int32_t *counts, int64_t length) {
    mxArray *numbers = new_matrix(call, 1, length);
    double *out = mxGetPr(numbers);
    for (int64_t k = 0; k < length; k++) {
        out[k] = counts[k];
    }
    return numbers;
}

static mxArray *record_groups(core_call *call, const mex_problem *problem,
                              const epsa_group_fit *fit, const mxArray *const *bounds) {
    mxArray *record = new_record();
    add_field(record, "row_group", from_one(call, fit->row_group, 1, problem->cells.n));
    add_field(record, "col_group", from_one(call, fit->col_group, 1, problem->cells.m));
    add_field(record, "row_count", counts_of(call, fit->row_count, problem->cells.n));
    add_field(record, "col_count", counts_of(call, fit->col_count, problem->cells.m));
    add_number(record, "objective", fit->objective);
    add_number(record, "short_rows", (double)fit->short_rows);
    add_number(record, "short_cols", (double)fit->short_cols);
    mxArray *settings = add_problem(record, problem, "groups", &call->settings,
                                    (const int[]){EPSA_SET_MAXIMIZE, END});
    for (int k = 0; k < 4; k++) {
        add_field(settings, name_of(ROW_MIN + k), share(bounds[k]));
    }
    add_field(settings, "pairs",
              fit->pairs < 0 ? mxCreateDoubleMatrix(0, 0, mxREAL)
                             : mxCreateDoubleScalar((double)fit->pairs));
    return record;
}

void eps_groups(core_call *call) {
    parse_arguments(call, 1, (const int[]){ROW_MIN, ROW_MAX, COL_MIN, COL_MAX, EPSA_SET_PAIRS, END},
                    (const int[]){ROW_MIN, ROW_MAX, COL_MIN, COL_MAX, EPSA_SET_PAIRS,
                                  EPSA_SET_MAXIMIZE, EPSA_SET_THREADS, EPSA_SET_PROGRESS, END});
    call->given[DELETION] = call->given[INSERTION] = mxCreateDoubleScalar(0);
    batch b = read_batch(call, ZEROS_AMBIGUOUS, false);
    epsa_group_fit *fits = new_scratch(call, b.all.count, sizeof *fits);
    const mxArray **bounds = new_scratch(call, 4 * b.all.count, sizeof(mxArray *));
    for (int64_t k = 0; k < b.all.count; k++) {
        turn_to(call, k);
        epsa_bound given[4];
        int32_t *outputs[4];
        for (int which = 0; which < 4; which++) {
            given[which] = read_bound(call, ROW_MIN + which, &b.all, k, &bounds[4 * k + which]);
            outputs[which] =
                new_scratch(call, which % 2 ? b.cells[k].m : b.cells[k].n, sizeof(int32_t));
        }
        fits[k] = (epsa_group_fit){sizeof *fits,
                                   given[0],
                                   given[1],
                                   given[2],
                                   given[3],
                                   (int64_t)call->settings.of[EPSA_SET_PAIRS],
                                   outputs[0],
                                   outputs[1],
                                   outputs[2],
                                   outputs[3],
                                   0,
                                   0,
                                   0};
    }
    call->member = -1;
    finish_call(call, epsa_groups_batch(b.all.count, b.cells, &call->options, fits, &call->error));
    begin_outputs(call, &b.all, 2);
    for (int64_t k = 0; k < b.all.count; k++) {
        set_output(call, 0, k, from_one(call, fits[k].row_group, 1, b.cells[k].n));
        if (call->wants_fit) {
            set_output(call, 1, k, record_groups(call, &b.problems[k], &fits[k], bounds + 4 * k));
        }
    }
}
