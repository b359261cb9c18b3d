/* The soft solvers and their gradients. */
#include "gateway.h"

/* Each problem is followed by the rows, columns and temperature of a fit: the one to start from,
 * or the one to differentiate, which is followed in turn by g and by whether it converged. */
enum {
    ROW = PROBLEM_ARGUMENTS,
    COL,
    TEMPERATURE,
    SOLVE_ARGUMENTS,
    G = SOLVE_ARGUMENTS,
    CONVERGED,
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
                           const epsa_soft_fit *fit) {
    int notes = fit->converged ? 0 : NOTE_NOT_CONVERGED;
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
    add_notes(records, k, notes);
}

mxArray *solve_soft(core_call *call) {
    int64_t count = call->argument_count / SOLVE_ARGUMENTS;
    mxArray *records = mxCreateStructMatrix(1, count, 0, NULL);
    const epsa_problem *problems =
        read_members(call, SOLVE_ARGUMENTS, setting(call, "plan", 1) != 0, records);
    epsa_soft_fit *fits = new_scratch(call, count, sizeof *fits);
    for (int64_t k = 0; k < count; k++) {
        const mxArray *const *arguments = call->arguments + k * SOLVE_ARGUMENTS;
        fits[k] = (epsa_soft_fit)EPSA_SOFT_FIT_INIT;
        if (!mxIsEmpty(arguments[TEMPERATURE])) {
            read_init(call, arguments, k, &problems[k], &fits[k]);
        }
        attach_outputs(call, records, k, &problems[k], &fits[k]);
    }
    finish_call(call, (call->options.temperature > 0 ? epsa_soft_batch : epsa_sinkhorn_batch)(
                          count, problems, &call->options, fits, &call->error));
    for (int64_t k = 0; k < count; k++) {
        record_outcome(call, records, k, &fits[k]);
    }
    return records;
}

mxArray *grad(core_call *call) {
    int64_t count = call->argument_count / GRAD_ARGUMENTS;
    mxArray *records = mxCreateStructMatrix(1, count, 0, NULL);
    const epsa_problem *problems = read_members(call, GRAD_ARGUMENTS, true, records);
    epsa_soft_fit *fits = new_scratch(call, count, sizeof *fits);
    epsa_gradient *jobs = new_scratch(call, count, sizeof *jobs);
    for (int64_t k = 0; k < count; k++) {
        const mxArray *const *arguments = call->arguments + k * GRAD_ARGUMENTS;
        fits[k] = (epsa_soft_fit)EPSA_SOFT_FIT_INIT;
        fits[k].row = (double *)read_field(call, arguments[ROW], problems[k].n, k);
        fits[k].col = (double *)read_field(call, arguments[COL], problems[k].m, k);
        fits[k].temperature = *read_field(call, arguments[TEMPERATURE], 1, k);
        jobs[k] =
            (epsa_gradient){sizeof *jobs, read_like_plan(call, arguments[G], &problems[k], "g", k),
                            set_field(records, k, "gradient", new_plan(call, &problems[k])), 0};
    }
    finish_call(call, epsa_grad_batch(count, problems, &call->options, fits, jobs, &call->error));
    for (int64_t k = 0; k < count; k++) {
        bool converged = mxIsLogicalScalarTrue(call->arguments[k * GRAD_ARGUMENTS + CONVERGED]);
        /* The solve has already warned about the corner. */
        *mxGetPr(mxGetField(records, k, "notes")) =
            converged && jobs[k].converged ? 0 : NOTE_ROUGH_GRADIENT;
    }
    return records;
}
