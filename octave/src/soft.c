/* The soft solvers. Each problem is followed by the rows and columns of its `init`. */
#include "gateway.h"

enum { MEMBER_ARGUMENTS = PROBLEM_ARGUMENTS + 2 };

static void read_init(core_call *call, const mxArray *const *arguments, int64_t member,
                      const epsa_problem *problem, epsa_soft_fit *fit) {
    fit->init_row = read_numbers(arguments[0], problem->n);
    fit->init_col = read_numbers(arguments[1], problem->m);
    if (!fit->init_row || !fit->init_col) {
        raise_error(call, EPSA_ERROR_INPUT, member,
                    "`init` must be a fit from the same solver, on a problem of the same size.");
    }
}

static void attach_outputs(core_call *call, mxArray *records, int64_t k,
                           const epsa_problem *problem, epsa_soft_fit *fit) {
    if (setting(call, "plan", 1) != 0) {
        fit->plan = set_field(records, k, "plan", new_plan(call, problem));
    } else {
        set_field(records, k, "plan", new_matrix(call, 0, 0));
    }
    fit->row = set_field(records, k, "row_scaling", new_matrix(call, problem->n, 1));
    fit->col = set_field(records, k, "col_scaling", new_matrix(call, problem->m, 1));
}

static void record_outcome(mxArray *records, int64_t k, const epsa_soft_fit *fit, int notes) {
    set_number(records, k, "objective", fit->objective);
    set_number(records, k, "residual", fit->residual);
    set_number(records, k, "iterations", (double)fit->iterations);
    set_flag(records, k, "converged", fit->converged);
    notes |= fit->dead_cells > 0 ? NOTE_DEAD_CELLS : 0;
    notes |= fit->converged ? 0 : NOTE_NOT_CONVERGED;
    set_number(records, k, "notes", notes);
}

mxArray *solve_soft(core_call *call) {
    int64_t count = call->argument_count / MEMBER_ARGUMENTS;
    mxArray *records = mxCreateStructMatrix(1, count, 0, NULL);
    for (int64_t k = 0; k < count; k++) {
        const mxArray *const *arguments = call->arguments + k * MEMBER_ARGUMENTS;
        epsa_problem problem;
        epsa_soft_fit fit = EPSA_SOFT_FIT_INIT;
        int notes = read_problem(call, arguments, k, &problem);
        if (setting(call, "init", 0) != 0) {
            read_init(call, arguments + PROBLEM_ARGUMENTS, k, &problem, &fit);
        }
        attach_outputs(call, records, k, &problem, &fit);
        raise_if_failed(call, epsa_sinkhorn(&problem, &call->options, &fit, &call->error), k);
        record_outcome(records, k, &fit, notes);
    }
    return records;
}
