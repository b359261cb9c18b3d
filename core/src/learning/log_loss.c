/* The log loss. Each element is in one true cell, and the log of a mass is (u + v - cost) over the
 * temperature. So the loss is the true cost less all the potentials, over the temperature, and no
 * mass need be formed. For probabilities their `value` takes the place of the potentials. */
#include "learning/pull.h"
#include "learning/response.h"
#include "learning/truth.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/batch.h"
#include "runtime/call.h"
#include "soft/weights.h"

static void score_soft_fit(epsa_run *run, const epsa_problem *problem, const epsa_soft_fit *fit,
                           epsa_loss *loss) {
    epsa_truth truth;
    if (!epsa_accept_solved(run, problem, fit) ||
        !epsa_read_truth(run, problem, epsa_meaning_of_fit(run, fit), loss, &truth)) {
        return;
    }
    int64_t count = problem->n + problem->m;
    epsa_adjoint adjoint = {.duals = EPSA_NEW(run, double, 2 * count)};
    epsa_problem points = epsa_unlisted(problem);
    if (adjoint.duals) {
        loss->converged = loss->by_points
                              ? epsa_respond_by_points(run, &points, fit, &adjoint, loss->by_points)
                              : epsa_respond_by_cells(run, problem, fit, &adjoint, loss->gradient);
    }
    if (epsa_ok(run)) {
        loss->loss =
            epsa_max(epsa_excess_of_truth(&truth, adjoint.duals, count), 0) / adjoint.temperature;
        epsa_add_truth(run, problem, &truth, adjoint.temperature, loss);
    }
}

typedef struct {
    const epsa_problem *problems;
    const epsa_soft_fit *fits;
    epsa_loss *losses;
} members;

static void score_member(epsa_run *run, int64_t k, const void *context) {
    const members *all = context;
    score_soft_fit(run, epsa_member(all->problems, k), epsa_member(all->fits, k),
                   epsa_member(all->losses, k));
}

epsa_status epsa_log_loss_batch(int64_t count, const epsa_problem *problems,
                                const epsa_options *options, const epsa_soft_fit *fits,
                                epsa_loss *losses, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) &&
        (problems = epsa_accept_problems(&run, problems, count)) &&
        epsa_accept_members(&run, fits, count, sizeof *fits, "fit") &&
        epsa_accept_members(&run, losses, count, sizeof *losses, "loss")) {
        epsa_take_turns_on_device(&run, count, run.options.backend);
        epsa_over_members(&run, count, score_member, &(members){problems, fits, losses});
    }
    return epsa_end(&run);
}

epsa_status epsa_log_loss(const epsa_problem *problem, const epsa_options *options,
                          const epsa_soft_fit *fit, epsa_loss *loss, epsa_error *error) {
    return epsa_log_loss_batch(1, problem, options, fit, loss, error);
}

typedef struct {
    const epsa_problem *problem;
    const double *plan;
    double slope; /* for each unit of probability */
} expectation;

static void expected_slopes(const void *context, int64_t j, epsa_line costs, double *slopes) {
    const expectation *e = context;
    for (int64_t k = 0; k < costs.count; k++) {
        slopes[k] = e->slope * e->plan[epsa_plan_column(e->problem, j) + k];
    }
}

static void score_marginals(epsa_run *run, const epsa_problem *problem,
                            const epsa_marginal_fit *fit, epsa_loss *loss) {
    epsa_meaning meaning = epsa_cost_meaning(run);
    epsa_truth truth;
    if (!fit->plan || !(fit->temperature > 0)) {
        epsa_fail(run, EPSA_ERROR_INPUT, "The fit needs its `plan` and its `temperature`.");
        return;
    }
    if (!epsa_read_truth(run, problem, meaning, loss, &truth)) {
        return;
    }
    double value = epsa_sign(meaning) * fit->value;
    loss->loss = epsa_max(epsa_excess_of_truth(&truth, &value, 1), 0) / fit->temperature;
    loss->converged = fit->exact || problem->n == 0;
    for (int64_t i = 0; fit->exact && i < problem->n; i++) {
        loss->converged &= fit->exact[i] != 0;
    }
    expectation e = {problem, fit->plan, -epsa_sign(meaning) / fit->temperature};
    int64_t corner = epsa_plan_length(problem) - 1;
    for (int64_t place = 0; loss->gradient && place <= corner; place++) {
        loss->gradient[place] = place < corner ? epsa_weighed(e.slope, fit->plan[place]) : 0;
    }
    if (loss->by_points) {
        epsa_pull_on_points(run, &(epsa_pull){problem, problem, true, expected_slopes, &e},
                            loss->by_points);
    }
    epsa_add_truth(run, problem, &truth, fit->temperature, loss);
}

epsa_status epsa_marginal_log_loss(const epsa_problem *problem, const epsa_options *options,
                                   const epsa_marginal_fit *fit, epsa_loss *loss,
                                   epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) && epsa_accept_problem(&run, &problem) &&
        (!epsa_is_points(problem) || epsa_refuse_points(&run, problem)) &&
        epsa_accept_struct(&run, fit, EPSA_FIRST_MARGINAL_FIT_SIZE, "fit") &&
        epsa_accept_struct(&run, loss, sizeof *loss, "loss")) {
        score_marginals(&run, problem, fit, loss);
    }
    return epsa_end(&run);
}
