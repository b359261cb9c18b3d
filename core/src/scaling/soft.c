/* The public soft solvers. */
#include "scaling/prepare.h"

static epsa_matrix *open_matrix(epsa_run *run, const epsa_source *source) {
    if (run->options.backend == EPSA_BACKEND_CUDA) {
        epsa_fail(run, EPSA_ERROR_BACKEND, "This build has no CUDA. Use backend \"cpu\".");
        return NULL;
    }
    return source->cells.col_start ? epsa_open_sparse(run, source) : epsa_open_dense(run, source);
}

static void solve(epsa_run *run, const epsa_problem *problem, epsa_soft_fit *fit) {
    epsa_prepared prepared;
    if (!epsa_prepare(run, problem, EPSA_SIMILARITY, fit, &prepared)) {
        return;
    }
    double *space = EPSA_NEW(run, double, epsa_scaler_space(&prepared.task) + 7);
    epsa_matrix *matrix = open_matrix(run, &prepared.task.source);
    if (!matrix) {
        return;
    }
    if (fit->plan) {
        epsa_prefer_huge_pages(fit->plan, (size_t)epsa_plan_length(problem) * sizeof(double));
    }
    epsa_outcome outcome = epsa_scale(&prepared.task, matrix, epsa_next_cache_line(space));
    matrix->ops->close(matrix);
    if (outcome.overflowed) {
        epsa_fail(run, EPSA_ERROR_INPUT,
                  "The scalings of `x` overflow. Bring its similarities closer to 1.");
    }
    fit->objective = outcome.objective;
    fit->residual = outcome.residual;
    fit->iterations = outcome.iterations;
    fit->converged = outcome.residual <= run->options.tol;
    fit->dead_cells = prepared.dead_cells;
}

epsa_status epsa_sinkhorn(const epsa_problem *problem, const epsa_options *options,
                          epsa_soft_fit *fit, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) && epsa_accept_shape(&run, problem) &&
        epsa_accept_struct(&run, fit, sizeof *fit, "fit")) {
        solve(&run, problem, fit);
    }
    return epsa_end(&run);
}
