#include "marginals/guide.h"

#include "marginals/tuning.h"
#include "soft/solve.h"

bool epsa_find_guide(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                     double tol, const epsa_soft_fit *earlier, epsa_soft_fit *fit) {
    double *row = EPSA_NEW(run, double, costs->n + costs->m + epsa_plan_length(costs));
    if (!row) {
        return false;
    }
    *fit = (epsa_soft_fit){.size = sizeof *fit,
                           .plan = row + costs->n + costs->m,
                           .row = row,
                           .col = row + costs->n,
                           .init_row = earlier ? earlier->row : NULL,
                           .init_col = earlier ? earlier->col : NULL};
    const struct epsa_allocation *kept = run->allocations;
    epsa_options given = run->options;
    run->options.threads = 1;
    run->options.backend = EPSA_BACKEND_CPU;
    run->options.temperature = question->temperature;
    run->options.tol = tol;
    run->options.max_iter = EPSA_GUIDE_ITERATIONS;
    epsa_solve_request(run, &(epsa_request){.problem = costs, .costs = true, .fit = fit});
    run->options = given;
    epsa_release_since(run, kept);
    return epsa_ok(run);
}
