/* The exact solvers. */
#include "gateway.h"

/* Frees `partners`. */
static mxArray *from_one(core_call *call, int32_t *partners, int64_t rows, int64_t cols) {
    mxArray *numbers = new_matrix(call, rows, cols);
    double *out = mxGetPr(numbers);
    for (int64_t k = 0; k < rows * cols; k++) {
        out[k] = partners[k] + 1;
    }
    mxFree(partners);
    return numbers;
}

static epsa_hard_fit new_hard_fit(core_call *call, const epsa_problem *problem) {
    return (epsa_hard_fit){sizeof(epsa_hard_fit),
                           new_scratch(call, problem->n, sizeof(int32_t)),
                           new_scratch(call, problem->m, sizeof(int32_t)),
                           NULL,
                           NULL,
                           0,
                           0};
}

static void record_choices(core_call *call, mxArray *records, int64_t k,
                           const epsa_problem *problem, const epsa_hard_fit *fit) {
    set_field(records, k, "row_to_col", from_one(call, fit->row_to_col, 1, problem->n));
    set_field(records, k, "col_to_row", from_one(call, fit->col_to_row, 1, problem->m));
    set_number(records, k, "objective", fit->objective);
}

mxArray *assign(core_call *call) {
    int64_t count = call->argument_count / PROBLEM_ARGUMENTS;
    const char *fields[] = {"row_to_col", "col_to_row", "objective"};
    mxArray *records = mxCreateStructMatrix(1, count, 3, fields);
    const epsa_problem *problems = read_members(call, PROBLEM_ARGUMENTS, false, records);
    epsa_hard_fit *fits = new_scratch(call, count, sizeof *fits);
    for (int64_t k = 0; k < count; k++) {
        fits[k] = new_hard_fit(call, &problems[k]);
        fits[k].row_potential =
            set_field(records, k, "row_potential", new_matrix(call, problems[k].n, 1));
        fits[k].col_potential =
            set_field(records, k, "col_potential", new_matrix(call, problems[k].m, 1));
    }
    finish_call(call, epsa_assign_batch(count, problems, &call->options, fits, &call->error));
    for (int64_t k = 0; k < count; k++) {
        record_choices(call, records, k, &problems[k], &fits[k]);
        set_number(records, k, "pair_bonus", fits[k].pair_bonus);
    }
    return records;
}

mxArray *kbest(core_call *call) {
    epsa_problem problem;
    mxArray *result = new_result(read_problem(call, call->arguments, -1, &problem));
    int64_t k = (int64_t)setting(call, "k", 1);
    int64_t found = 0;
    int32_t *choices = new_scratch(call, k * problem.n, sizeof(int32_t));
    double *objectives = set_field(result, 0, "objectives", new_matrix(call, 1, k));
    finish_call(call,
                epsa_kbest(&problem, &call->options, k, choices, objectives, &found, &call->error));
    set_field(result, 0, "choices", from_one(call, choices, problem.n, found));
    set_number(result, 0, "m", (double)problem.m);
    return result;
}

int32_t *read_partners(core_call *call, const mxArray *array, int64_t n, int64_t member) {
    const double *partners = read_field(call, array, n, member);
    int32_t *shifted = new_scratch(call, n, sizeof *shifted);
    for (int64_t i = 0; i < n; i++) {
        double j = partners[i];
        shifted[i] = j >= 0 && j <= INT32_MAX && j == (int32_t)j ? (int32_t)j - 1 : -2;
    }
    return shifted;
}

/* The problem is followed by the fit's row_to_col and its two potentials. */
mxArray *regret(core_call *call) {
    epsa_problem problem;
    read_problem(call, call->arguments, -1, &problem);
    const mxArray *const *fields = call->arguments + PROBLEM_ARGUMENTS;
    epsa_hard_fit fit = EPSA_HARD_FIT_INIT;
    fit.row_potential = (double *)read_field(call, fields[1], problem.n, -1);
    fit.col_potential = (double *)read_field(call, fields[2], problem.m, -1);
    fit.row_to_col = read_partners(call, fields[0], problem.n, -1);
    mxArray *result = new_result(0);
    double *out = set_field(result, 0, "regret", new_matrix(call, 1, problem.n));
    finish_call(call, epsa_regret(&problem, &call->options, &fit, out, &call->error));
    return result;
}

/* The problem is followed by the plan. */
mxArray *round_plan(core_call *call) {
    epsa_problem problem;
    read_problem(call, call->arguments, -1, &problem);
    epsa_soft_fit soft = {.size = sizeof soft, .temperature = call->options.temperature};
    soft.plan = (double *)read_like_plan(call, call->arguments[PROBLEM_ARGUMENTS], &problem,
                                         "fit.plan", -1);
    epsa_hard_fit hard = new_hard_fit(call, &problem);
    finish_call(call, epsa_round(&problem, &call->options, &soft, &hard, &call->error));
    mxArray *result = new_result(0);
    record_choices(call, result, 0, &problem, &hard);
    return result;
}
