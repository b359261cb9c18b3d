#include "backend/cpu/points.h"

#include "backend/cpu/row_sums.h"

/* Column j of the kernel goes after its costs, in the slot's scratch. */
static double *kernel_column(const epsa_host_matrix *host, int slot, const epsa_gibbs *gibbs,
                             int64_t j) {
    const epsa_source *source = &host->base.source;
    int64_t n = source->cells.n;
    const double *costs = epsa_signed_costs(&host->base, j, epsa_slot_scratch(host, slot)).values;
    double *kernel = epsa_slot_scratch(host, slot) + n;
    epsa_kernels_of(host->base.run)
        ->gibbs(costs, epsa_sign(source->meaning), gibbs->u, n, gibbs->v[j], gibbs->temperature,
                kernel);
    return kernel;
}

static void sweep_columns(void *context, int slot, int64_t first, int64_t last) {
    const epsa_host_matrix *host = context;
    const epsa_sweep *job = host->job;
    int64_t n = host->base.source.cells.n;
    double *ky = epsa_slot_rows(host, slot);
    for (int64_t j = first; j < last; j++) {
        const double *kernel = kernel_column(host, slot, &host->base.gibbs, j);
        epsa_kernels_of(host->base.run)->sweep(&(epsa_panel){kernel, n, n, j, 1}, job, ky);
    }
}

static void sweep(epsa_matrix *matrix, const epsa_sweep *job) {
    epsa_host_sum(matrix, sweep_columns, job, job->ky);
}

/* Points have no plan or gradient to write, so a pass only measures the plan. */
static void pass_columns(void *context, int slot, int64_t first, int64_t last) {
    const epsa_host_matrix *host = context;
    const epsa_pass *job = host->job;
    double *row_sums = epsa_slot_rows(host, slot);
    const double *costs = epsa_slot_scratch(host, slot);
    for (int64_t j = first; j < last; j++) {
        double *kernel = kernel_column(host, slot, &job->gibbs, j);
        job->col_sums[j] = epsa_kernels_of(host->base.run)
                               ->plan(kernel, costs, host->base.source.cells.n, job->x, job->y[j],
                                      kernel, row_sums, epsa_slot_objective(host, slot));
    }
}

static void pass(epsa_matrix *matrix, epsa_pass *job) {
    job->objective = epsa_host_sum(matrix, pass_columns, job, job->row_sums);
}

static void lower_columns(void *context, int slot, int64_t first, int64_t last) {
    const epsa_host_matrix *host = context;
    const epsa_gibbs *gibbs = &host->base.gibbs;
    for (int64_t j = first; j < last; j++) {
        epsa_line costs = epsa_signed_costs(&host->base, j, epsa_slot_scratch(host, slot));
        gibbs->v[j] =
            epsa_min(epsa_kernels_of(host->base.run)
                         ->least_reduced(costs.values, epsa_sign(host->base.source.meaning),
                                         gibbs->u, costs.count),
                     gibbs->v[j]);
    }
}

static void exponentiate(epsa_matrix *matrix, const epsa_gibbs *gibbs, double *spare) {
    (void)spare;
    matrix->gibbs = *gibbs;
    epsa_over_columns(matrix->run, &matrix->source.cells, lower_columns, matrix);
}

epsa_matrix *epsa_open_points(epsa_run *run, const epsa_source *source) {
    static const epsa_matrix_ops ops = {sweep, pass, epsa_host_row_minima, exponentiate,
                                        epsa_close_host};
    return (epsa_matrix *)epsa_open_host(run, source, &ops, 2 * source->cells.n);
}
