/* The dense CPU back end. It reads the caller's matrix in place, and simplifies as it reads. */
#include "cpu/host.h"

enum { scratch_columns = 4 };

/* Column j of the source after any simplification, which goes to `scratch`. */
static const double *source_column(const epsa_matrix *matrix, int64_t j, double *scratch) {
    const epsa_problem *cells = &matrix->source.cells;
    const double *pairs = epsa_column(cells, j).values;
    if (!matrix->source.simplify) {
        return pairs;
    }
    matrix->run->kernels->simplify(pairs, cells->n, cells->deletion, cells->insertion[j], scratch);
    return scratch;
}

static void sweep_columns(void *context, int slot, int64_t first, int64_t last) {
    const epsa_host_matrix *host = context;
    const epsa_problem *cells = &host->base.source.cells;
    const epsa_kernels *kernels = host->base.run->kernels;
    double *ky = epsa_slot_rows(host, slot);
    if (!host->base.source.simplify) {
        /* Without rows, `values` may be NULL. */
        epsa_panel panel = {cells->n ? cells->values + first * cells->ld : ky,
                            cells->n ? cells->ld : 0, cells->n, first, last - first};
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

static void pass_columns(void *context, int slot, int64_t first, int64_t last) {
    const epsa_host_matrix *host = context;
    const epsa_pass *job = host->job;
    const epsa_problem *cells = &host->base.source.cells;
    double *scratch = epsa_slot_scratch(host, slot);
    for (int64_t j = first; j < last; j++) {
        double *out = job->out ? job->out + epsa_plan_column(cells, j) : scratch + cells->n;
        job->col_sums[j] = host->base.run->kernels->plan(
            source_column(&host->base, j, scratch), epsa_column(cells, j).values, cells->n, job->x,
            job->y[j], out, epsa_slot_rows(host, slot), epsa_slot_objective(host, slot));
    }
}

static void pass(epsa_matrix *matrix, epsa_pass *job) {
    job->objective = epsa_host_sum(matrix, pass_columns, job, job->row_sums);
}

epsa_matrix *epsa_open_dense(epsa_run *run, const epsa_source *source) {
    static const epsa_matrix_ops ops = {sweep, pass, epsa_close_host};
    return (epsa_matrix *)epsa_open_host(run, source, &ops, scratch_columns * source->cells.n);
}
