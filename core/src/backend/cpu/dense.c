#include "backend/cpu/dense.h"

#include "backend/cpu/row_sums.h"

enum { scratch_columns = 4 };

/* Column j of the source after any simplification, which goes to `scratch`. */
static const double *source_column(const epsa_matrix *matrix, int64_t j, double *scratch) {
    const epsa_problem *cells = &matrix->source.cells;
    const double *pairs = epsa_column(cells, j).values;
    if (!matrix->source.simplify) {
        return pairs;
    }
    epsa_kernels_of(matrix->run)
        ->simplify(pairs, cells->n, cells->deletion, cells->insertion[j], scratch);
    return scratch;
}

static void sweep_columns(void *context, int slot, int64_t first, int64_t last) {
    const epsa_host_matrix *host = context;
    const epsa_problem *cells = &host->base.source.cells;
    const epsa_kernels *kernels = epsa_kernels_of(host->base.run);
    double *ky = epsa_slot_rows(host, slot);
    if (host->kept || !host->base.source.simplify) {
        /* Without rows, `values` may be NULL. */
        const double *values = host->kept ? host->kept : (cells->n ? cells->values : ky);
        int64_t ld = host->kept ? cells->n + 1 : (cells->n ? cells->ld : 0);
        epsa_panel panel = {values + first * ld, ld, cells->n, first, last - first};
        kernels->sweep(&panel, host->job, ky);
        return;
    }
    double *scratch = epsa_slot_scratch(host, slot);
    for (int64_t j = first; j < last; j += scratch_columns) {
        epsa_panel panel = {scratch, cells->n, cells->n, j,
                            epsa_min_int(scratch_columns, last - j)};
        for (int64_t c = 0; c < panel.count; c++) {
            source_column(&host->base, j + c, scratch + c * cells->n);
        }
        kernels->sweep(&panel, host->job, ky);
    }
}

static void sweep(epsa_matrix *matrix, const epsa_sweep *job) {
    epsa_host_sum(matrix, sweep_columns, job, job->ky);
}

static const double *kernel_column(const epsa_host_matrix *host, const epsa_gibbs *gibbs, int64_t j,
                                   double *scratch) {
    const epsa_source *source = &host->base.source;
    if (gibbs->temperature == 0) {
        return source_column(&host->base, j, scratch);
    }
    if (host->base.exponentiated) {
        return host->kept + epsa_plan_column(&source->cells, j);
    }
    epsa_kernels_of(host->base.run)
        ->gibbs(epsa_signed_costs(&host->base, j, scratch).values, epsa_sign(source->meaning),
                gibbs->u, source->cells.n, gibbs->v[j], gibbs->temperature, scratch);
    return scratch;
}

static void pass_columns(void *context, int slot, int64_t first, int64_t last) {
    const epsa_host_matrix *host = context;
    const epsa_kernels *kernels = epsa_kernels_of(host->base.run);
    const epsa_pass *job = host->job;
    const epsa_problem *cells = &host->base.source.cells;
    double *scratch = epsa_slot_scratch(host, slot);
    double *row_sums = epsa_slot_rows(host, slot);
    for (int64_t j = first; j < last; j++) {
        const double *k = kernel_column(host, &job->gibbs, j, scratch);
        int64_t place = epsa_plan_column(cells, j);
        if (job->kind == EPSA_PASS_PLAN) {
            job->col_sums[j] = kernels->plan(k, epsa_column(cells, j).values, cells->n, job->x,
                                             job->y[j], job->out ? job->out + place : scratch,
                                             row_sums, epsa_slot_objective(host, slot));
        } else if (job->kind == EPSA_PASS_WEIGH) {
            job->col_sums[j] =
                kernels->weigh(k, job->g + place, cells->n, job->x, job->y[j], row_sums);
        } else {
            kernels->gradient(k, &host->base.source, job, j);
        }
    }
}

static void pass(epsa_matrix *matrix, epsa_pass *job) {
    job->objective = epsa_host_sum(matrix, pass_columns, job, job->row_sums);
}

static void exponentiate_columns(void *context, int slot, int64_t first, int64_t last) {
    const epsa_host_matrix *host = context;
    const epsa_kernels *kernels = epsa_kernels_of(host->base.run);
    const epsa_source *source = &host->base.source;
    const epsa_gibbs *gibbs = host->job;
    double sign = epsa_sign(source->meaning);
    for (int64_t j = first; j < last; j++) {
        epsa_line costs = epsa_signed_costs(&host->base, j, epsa_slot_scratch(host, slot));
        gibbs->v[j] = epsa_min(kernels->least_reduced(costs.values, sign, gibbs->u, costs.count),
                               gibbs->v[j]);
        kernels->gibbs(costs.values, sign, gibbs->u, costs.count, gibbs->v[j], gibbs->temperature,
                       host->kept + epsa_plan_column(&source->cells, j));
    }
}

static void exponentiate(epsa_matrix *matrix, const epsa_gibbs *gibbs, double *spare) {
    epsa_host_matrix *host = (epsa_host_matrix *)matrix;
    if (!host->kept) {
        host->kept =
            spare ? spare : EPSA_NEW(matrix->run, double, epsa_plan_length(&matrix->source.cells));
    }
    host->job = gibbs;
    epsa_over_columns(matrix->run, &matrix->source.cells, exponentiate_columns, host);
}

epsa_matrix *epsa_open_dense(epsa_run *run, const epsa_source *source) {
    static const epsa_matrix_ops ops = {sweep, pass, epsa_host_row_minima, exponentiate,
                                        epsa_close_host};
    return (epsa_matrix *)epsa_open_host(run, source, &ops, scratch_columns * source->cells.n);
}
