#include "learning/response.h"

#include <string.h>

#include "backend/cuda/backend.h"
#include "backend/simd/kernels.h"
#include "learning/pull.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "soft/points.h"
#include "soft/solve.h"
#include "soft/solve_member.h"

static bool are_finite(const double *values, int64_t count) {
    bool finite = values || count == 0;
    for (int64_t k = 0; finite && k < count; k++) {
        finite = isfinite(values[k]);
    }
    return finite;
}

bool epsa_accept_solved(epsa_run *run, const epsa_problem *problem, const epsa_soft_fit *fit) {
    if (!epsa_accept_shape(run, problem) ||
        (run->options.backend == EPSA_BACKEND_CUDA && !epsa_cuda_require(run))) {
        return false;
    }
    run->options.temperature = fit->temperature;
    bool sound = fit->temperature > 0 && are_finite(fit->row, problem->n) &&
                 are_finite(fit->col, problem->m);
    if (problem->points && !sound) {
        return epsa_fail(run, EPSA_ERROR_INPUT,
                         "A fit of points needs its temperature and finite potentials.");
    }
    epsa_problem points = epsa_unlisted(problem);
    return !problem->points ||
           epsa_accept_cells(run, &points, epsa_complaint_for(epsa_cost_meaning(run)));
}

bool epsa_respond_by_cells(epsa_run *run, const epsa_problem *problem, const epsa_soft_fit *fit,
                           epsa_adjoint *adjoint, double *gradient) {
    epsa_gradient job = EPSA_GRADIENT_INIT;
    job.gradient = gradient;
    epsa_request request = {problem, fit->temperature != 0, NULL, fit, &job, adjoint};
    epsa_backend backend = run->options.backend;
    epsa_prepared prepared;
    if (!epsa_is_points(problem) && (problem->col_start || backend == EPSA_BACKEND_CPU)) {
        /* The device takes no lists. */
        run->options.backend = EPSA_BACKEND_CPU;
        epsa_solve_request(run, &request);
        run->options.backend = backend;
    } else if (epsa_prepare(run, &request, &prepared)) {
        epsa_solve_member(run, &request, &prepared);
    }
    return job.converged;
}

typedef struct {
    const epsa_run *run;
    const epsa_problem *form;
    const epsa_adjoint *adjoint;
    const double *stored; /* the gradient by the cells of `form`, unless it is points */
} response;

static void read_slopes(const void *context, int64_t j, epsa_line costs, double *slopes) {
    const response *r = context;
    memcpy(slopes, r->stored + epsa_plan_column(r->form, j), (size_t)costs.count * sizeof *slopes);
}

static void form_slopes(const void *context, int64_t j, epsa_line costs, double *slopes) {
    const response *r = context;
    int64_t n = r->form->n;
    const double *u = r->adjoint->duals;
    const double *alpha = u + n + r->form->m;
    double temperature = r->adjoint->temperature;
    double sign = epsa_sign(epsa_cost_meaning(r->run));
    epsa_kernels_of(r->run)->gibbs(costs.values, sign, u, n, u[n + j], temperature, slopes);
    double beta = alpha[n + j];
#pragma omp simd
    for (int64_t i = 0; i < n; i++) {
        slopes[i] *= (alpha[i] + beta) * (sign / temperature);
    }
}

bool epsa_respond_by_points(epsa_run *run, const epsa_problem *points, const epsa_soft_fit *fit,
                            epsa_adjoint *adjoint, epsa_point_gradient *gradient) {
    epsa_problem form = epsa_form_for_gradient(run, points, fit, gradient->store_pairs);
    bool stores = !epsa_is_points(&form);
    double *stored = stores ? EPSA_NEW(run, double, epsa_plan_length(&form)) : NULL;
    bool converged = epsa_ok(run) && epsa_respond_by_cells(run, &form, fit, adjoint, stored);
    response r = {run, &form, adjoint, stored};
    epsa_pull pull = {points, &form, stores, stores ? read_slopes : form_slopes, &r};
    if (epsa_ok(run)) {
        epsa_pull_on_points(run, &pull, gradient);
    }
    return converged;
}
