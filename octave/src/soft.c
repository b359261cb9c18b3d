/* The soft solvers and their gradients. */
#include "gateway.h"

/* Each problem is followed by the rows, columns and temperature of a fit: the one to start from,
 * or the one to differentiate, which is followed in turn by g. */
enum {
    ROW = PROBLEM_ARGUMENTS,
    COL,
    TEMPERATURE,
    SOLVE_ARGUMENTS,
    G = SOLVE_ARGUMENTS,
    GRAD_ARGUMENTS
};

static void read_init(core_call *call, const mxArray *const *arguments, int64_t member,
                      const epsa_problem *problem, epsa_soft_fit *fit) {
    fit->init_row = read_numbers(arguments[ROW], problem->n);
    fit->init_col = read_numbers(arguments[COL], problem->m);
    const double *temperature = read_numbers(arguments[TEMPERATURE], 1);
    if (!fit->init_row || !fit->init_col || !temperature) {
        raise_error(call, EPSA_ERROR_INPUT, member,
                    "`init` must be a fit from the same solver, on a problem of the same size.");
    }
    fit->init_temperature = *temperature;
}

static void attach_outputs(core_call *call, mxArray *records, int64_t k,
                           const epsa_problem *problem, epsa_soft_fit *fit) {
    bool costs = call->options.temperature > 0;
    if (setting(call, "plan", 1) != 0) {
        fit->plan = set_field(records, k, "plan", new_plan(call, problem));
    } else {
        set_field(records, k, "plan", new_matrix(call, 0, 0));
    }
    fit->row = set_field(records, k, costs ? "row_potential" : "row_scaling",
                         new_matrix(call, problem->n, 1));
    fit->col = set_field(records, k, costs ? "col_potential" : "col_scaling",
                         new_matrix(call, problem->m, 1));
}

static void record_outcome(const core_call *call, mxArray *records, int64_t k,
                           const epsa_soft_fit *fit, int notes) {
    set_number(records, k, "objective", fit->objective);
    if (call->options.temperature > 0) {
        set_number(records, k, "value", fit->value);
        set_number(records, k, "bound", fit->bound);
        set_number(records, k, "temperature", fit->temperature);
        notes |= fit->temperature > call->options.temperature ? NOTE_TOO_COLD : 0;
    } else if (fit->dead_cells > 0) {
        notes |= NOTE_DEAD_CELLS;
    }
    set_number(records, k, "residual", fit->residual);
    set_number(records, k, "iterations", (double)fit->iterations);
    set_flag(records, k, "converged", fit->converged);
    set_number(records, k, "notes", notes | (fit->converged ? 0 : NOTE_NOT_CONVERGED));
}

mxArray *solve_soft(core_call *call) {
    int64_t count = call->argument_count / SOLVE_ARGUMENTS;
    mxArray *records = mxCreateStructMatrix(1, count, 0, NULL);
    for (int64_t k = 0; k < count; k++) {
        const mxArray *const *arguments = call->arguments + k * SOLVE_ARGUMENTS;
        epsa_problem problem;
        epsa_soft_fit fit = EPSA_SOFT_FIT_INIT;
        int notes = read_problem(call, arguments, k, &problem);
        if (setting(call, "init", 0) != 0) {
            read_init(call, arguments, k, &problem, &fit);
        }
        attach_outputs(call, records, k, &problem, &fit);
        raise_if_failed(call,
                        (call->options.temperature > 0 ? epsa_soft : epsa_sinkhorn)(
                            &problem, &call->options, &fit, &call->error),
                        k);
        record_outcome(call, records, k, &fit, notes);
    }
    return records;
}

mxArray *grad(core_call *call) {
    int64_t count = call->argument_count / GRAD_ARGUMENTS;
    mxArray *records = mxCreateStructMatrix(1, count, 0, NULL);
    for (int64_t k = 0; k < count; k++) {
        const mxArray *const *arguments = call->arguments + k * GRAD_ARGUMENTS;
        epsa_problem problem;
        read_problem(call, arguments, k, &problem);
        epsa_soft_fit fit = EPSA_SOFT_FIT_INIT;
        fit.row = (double *)read_field(call, arguments[ROW], problem.n, k);
        fit.col = (double *)read_field(call, arguments[COL], problem.m, k);
        fit.temperature = *read_field(call, arguments[TEMPERATURE], 1, k);
        epsa_gradient job = {sizeof job, read_like_plan(call, arguments[G], &problem, "g", k),
                             set_field(records, k, "gradient", new_plan(call, &problem)), 0};
        raise_if_failed(call, epsa_grad(&problem, &call->options, &fit, &job, &call->error), k);
        set_flag(records, k, "converged", job.converged);
        set_number(records, k, "notes", 0);
    }
    return records;
}
