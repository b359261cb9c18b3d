#include "exact/assign.h"

#include "exact/solve.h"
#include "problem/assignment.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/batch.h"
#include "runtime/call.h"

void epsa_find_optimum(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                       epsa_demand demand, epsa_hard_fit *fit) {
    const struct epsa_allocation *before = run->allocations;
    epsa_exact_job job = {.kind = EPSA_JOB_ASSIGN,
                          .meaning = meaning,
                          .most = demand == EPSA_OPTIMUM_OF_MOST,
                          .rough = demand == EPSA_ROUGH_OPTIMUM,
                          .row_to_col = fit->row_to_col,
                          .row_potential = fit->row_potential,
                          .col_potential = fit->col_potential};
    if (epsa_solve_exactly(run, problem, &job)) {
        epsa_score(run, problem, job.row_to_col, 1, &fit->objective);
        if (fit->col_to_row) {
            epsa_invert(problem, job.row_to_col, fit->col_to_row);
        }
        if (fit->size > EPSA_FIRST_HARD_FIT_SIZE) {
            fit->pair_bonus = job.pair_bonus;
        }
    }
    epsa_release_since(run, before);
}

typedef struct {
    const epsa_problem *problems;
    epsa_hard_fit *fits;
} members;

static void assign_member(epsa_run *run, int64_t k, const void *context) {
    const members *all = context;
    const epsa_problem *problem = epsa_member(all->problems, k);
    if (epsa_accept_shape(run, problem)) {
        epsa_find_optimum(run, problem, epsa_cost_meaning(run), epsa_demand_of(&run->options),
                          epsa_member(all->fits, k));
    }
}

epsa_status epsa_assign_batch(int64_t count, const epsa_problem *problems,
                              const epsa_options *options, epsa_hard_fit *fits, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) &&
        (problems = epsa_accept_problems(&run, problems, count)) &&
        epsa_accept_members(&run, fits, count, EPSA_FIRST_HARD_FIT_SIZE, "fit")) {
        epsa_over_members(&run, count, assign_member, &(members){problems, fits});
    }
    return epsa_end(&run);
}

epsa_status epsa_assign(const epsa_problem *problem, const epsa_options *options,
                        epsa_hard_fit *fit, epsa_error *error) {
    return epsa_assign_batch(1, problem, options, fit, error);
}
