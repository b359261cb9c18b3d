/* The public soft solvers. */
#include "problem/shape.h"
#include "runtime/batch.h"
#include "runtime/call.h"
#include "soft/gpu_batch.h"
#include "soft/points.h"
#include "soft/solve.h"

static void prepare_and_solve(epsa_run *run, int64_t k, const void *first) {
    epsa_request request = epsa_member_request(first, k);
    if (epsa_is_points(request.problem)) {
        epsa_soft_on_points(run, &request, false);
    } else {
        epsa_solve_request(run, &request);
    }
}

/* `first` points at the first member of each array. */
static epsa_status solve_all(int64_t count, epsa_request *first, bool differentiating,
                             const epsa_options *options, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) &&
        (first->problem = epsa_accept_problems(&run, first->problem, count)) &&
        epsa_accept_members(&run, differentiating ? first->solved : first->fit, count,
                            sizeof(epsa_soft_fit), "fit") &&
        (!differentiating ||
         epsa_accept_members(&run, first->gradient, count, EPSA_FIRST_GRADIENT_SIZE, "gradient"))) {
        if (run.options.backend == EPSA_BACKEND_CUDA) {
            epsa_solve_gpu_batch(&run, count, first);
        } else {
            epsa_over_members(&run, count, prepare_and_solve, first);
        }
    }
    return epsa_end(&run);
}

epsa_status epsa_sinkhorn_batch(int64_t count, const epsa_problem *problems,
                                const epsa_options *options, epsa_soft_fit *fits,
                                epsa_error *error) {
    return solve_all(count, &(epsa_request){.problem = problems, .fit = fits}, false, options,
                     error);
}

epsa_status epsa_soft_batch(int64_t count, const epsa_problem *problems,
                            const epsa_options *options, epsa_soft_fit *fits, epsa_error *error) {
    return solve_all(count, &(epsa_request){.problem = problems, .costs = true, .fit = fits}, false,
                     options, error);
}

epsa_status epsa_grad_batch(int64_t count, const epsa_problem *problems,
                            const epsa_options *options, const epsa_soft_fit *fits,
                            epsa_gradient *gradients, epsa_error *error) {
    return solve_all(count,
                     &(epsa_request){.problem = problems, .solved = fits, .gradient = gradients},
                     true, options, error);
}

epsa_status epsa_sinkhorn(const epsa_problem *problem, const epsa_options *options,
                          epsa_soft_fit *fit, epsa_error *error) {
    return epsa_sinkhorn_batch(1, problem, options, fit, error);
}

epsa_status epsa_soft(const epsa_problem *problem, const epsa_options *options, epsa_soft_fit *fit,
                      epsa_error *error) {
    return epsa_soft_batch(1, problem, options, fit, error);
}

epsa_status epsa_grad(const epsa_problem *problem, const epsa_options *options,
                      const epsa_soft_fit *fit, epsa_gradient *gradient, epsa_error *error) {
    return epsa_grad_batch(1, problem, options, fit, gradient, error);
}
