/* The public function for the probability of each pair and edit. */
#include "marginals/inference.h"
#include "marginals/tuning.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/batch.h"
#include "runtime/call.h"
#include "structure/near_pairs.h"

static bool has_accuracy(const epsa_marginal_fit *fit) { return fit->size >= sizeof *fit; }

static void report(const epsa_run *run, const epsa_problem *problem, const epsa_question *question,
                   const epsa_answer *answer, epsa_marginal_fit *fit) {
    bool propagated = question->method == EPSA_INFER_BETHE && answer->iterations > 0;
    fit->objective = answer->objective;
    fit->value = answer->value;
    fit->temperature = question->temperature;
    fit->residual = answer->residual;
    fit->iterations = answer->iterations;
    fit->converged =
        answer->residual <= epsa_max(run->options.tol, propagated ? 0 : EPSA_ROUNDING_OF_SUMS);
    for (int64_t i = 0; i < problem->n; i++) {
        fit->converged &= !(answer->error[i] > question->accuracy);
        if (fit->exact) {
            fit->exact[i] = answer->error[i] == 0;
        }
    }
    if (fit->plan) {
        fit->plan[epsa_plan_length(problem) - 1] = 1;
    }
}

static void infer(epsa_run *run, const epsa_problem *problem, double accuracy,
                  epsa_marginal_fit *fit) {
    epsa_question question = {epsa_cost_meaning(run),
                              fit->method,
                              run->options.temperature,
                              accuracy,
                              epsa_negligible_depth(run, problem),
                              problem->n + problem->m};
    epsa_answer answer = {
        .plan = fit->plan,
        .error = has_accuracy(fit) && fit->error ? fit->error : EPSA_NEW(run, double, problem->n)};
    do {
        question.temperature = epsa_max(answer.least_temperature, question.temperature);
        epsa_infer(run, problem, &question, &answer);
    } while (epsa_ok(run) && answer.least_temperature > question.temperature);
    if (answer.error && epsa_ok(run)) {
        report(run, problem, &question, &answer, fit);
    }
}

typedef struct {
    const epsa_problem *problems;
    epsa_marginal_fit *fits;
} members;

static void infer_member(epsa_run *run, int64_t k, const void *context) {
    const members *all = context;
    const epsa_problem *problem = epsa_member(all->problems, k);
    epsa_marginal_fit *fit = epsa_member(all->fits, k);
    double accuracy =
        has_accuracy(fit) && fit->accuracy != 0 ? fit->accuracy : EPSA_DEFAULT_ACCURACY;
    if (!(run->options.temperature > 0) || isinf(run->options.temperature)) {
        epsa_fail(run, EPSA_ERROR_INPUT, "`temperature` must be positive and finite.");
    } else if ((unsigned)fit->method > EPSA_INFER_SAMPLE) {
        epsa_fail(run, EPSA_ERROR_INPUT, "`method` is not an epsa_inference.");
    } else if (!(accuracy > 0) || isinf(accuracy)) {
        epsa_fail(run, EPSA_ERROR_INPUT, "`accuracy` must be positive and finite.");
    } else if (epsa_accept_shape(run, problem) && !epsa_is_points(problem)) {
        infer(run, problem, accuracy, fit);
    } else if (epsa_ok(run) && (!fit->plan || epsa_refuse_points(run, problem))) {
        epsa_nearness near = epsa_nearness_for_mass(run, problem, NULL, NULL);
        epsa_problem listed;
        if (epsa_accept_cells(run, problem, epsa_complaint_for(epsa_cost_meaning(run))) &&
            epsa_list_near(run, problem, &near, &listed)) {
            infer(run, &listed, accuracy, fit);
        }
    }
}

epsa_status epsa_marginals_batch(int64_t count, const epsa_problem *problems,
                                 const epsa_options *options, epsa_marginal_fit *fits,
                                 epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) &&
        (problems = epsa_accept_problems(&run, problems, count)) &&
        epsa_accept_members(&run, fits, count, EPSA_FIRST_MARGINAL_FIT_SIZE, "fit")) {
        epsa_over_members(&run, count, infer_member, &(members){problems, fits});
    }
    return epsa_end(&run);
}

epsa_status epsa_marginals(const epsa_problem *problem, const epsa_options *options,
                           epsa_marginal_fit *fit, epsa_error *error) {
    return epsa_marginals_batch(1, problem, options, fit, error);
}
