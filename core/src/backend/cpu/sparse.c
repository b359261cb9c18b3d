#include "backend/cpu/sparse.h"

#include "backend/cpu/row_sums.h"

static inline double entry_of(const epsa_source *source, bool simplify, int32_t i, int64_t j,
                              double value) {
    return simplify ? epsa_source_pair(source, i, j, value) : value;
}

static inline __attribute__((always_inline)) void
sweep_range(const epsa_host_matrix *host, int slot, int64_t first, int64_t last, bool simplify) {
    const epsa_source *source = &host->base.source;
    const epsa_sweep job = *(const epsa_sweep *)host->job;
    const int64_t *start = source->cells.col_start;
    const int32_t *row = source->cells.row_index;
    const double *values = source->cells.values;
    double *ky = epsa_slot_rows(host, slot);
    for (int64_t j = first; j < last; j++) {
        double even = 0;
        double odd = 0;
        int64_t end = start[j + 1];
        int64_t k = start[j];
        for (; k + 1 < end; k += 2) {
            even += entry_of(source, simplify, row[k], j, values[k]) * job.x[row[k]];
            odd += entry_of(source, simplify, row[k + 1], j, values[k + 1]) * job.x[row[k + 1]];
        }
        if (k < end) {
            even += entry_of(source, simplify, row[k], j, values[k]) * job.x[row[k]];
        }
        job.y[j] = epsa_sweep_column(&job, j, even + odd);
        /* Adding the column before this one keeps the division off the critical path. */
        for (int64_t l = epsa_max_int(j - 1, first); l < j + (j + 1 == last); l++) {
            double y = job.y[l];
            for (k = start[l], end = start[l + 1]; k < end; k++) {
                ky[row[k]] += entry_of(source, simplify, row[k], l, values[k]) * y;
            }
        }
    }
}

static void sweep_columns(void *context, int slot, int64_t first, int64_t last) {
    const epsa_host_matrix *host = context;
    if (host->base.source.simplify) {
        sweep_range(host, slot, first, last, true);
    } else {
        sweep_range(host, slot, first, last, false);
    }
}

static void sweep(epsa_matrix *matrix, const epsa_sweep *job) {
    epsa_host_sum(matrix, sweep_columns, job, job->ky);
}

static void pass_columns(void *context, int slot, int64_t first, int64_t last) {
    const epsa_host_matrix *host = context;
    const epsa_source *source = &host->base.source;
    const epsa_pass *job = host->job;
    double *row_sums = epsa_slot_rows(host, slot);
    for (int64_t j = first; j < last; j++) {
        epsa_line column = epsa_column(&source->cells, j);
        double sum = 0;
        for (int64_t k = 0; k < column.count; k++) {
            int64_t i = epsa_line_index(column, k);
            double mass = epsa_pass_cell(source, job, i, j, epsa_plan_column(&source->cells, j) + k,
                                         column.values[k], epsa_slot_objective(host, slot));
            row_sums[i] += mass;
            sum += mass;
        }
        job->col_sums[j] = sum;
    }
}

static void pass(epsa_matrix *matrix, epsa_pass *job) {
    job->objective = epsa_host_sum(matrix, pass_columns, job, job->row_sums);
}

epsa_matrix *epsa_open_sparse(epsa_run *run, const epsa_source *source) {
    static const epsa_matrix_ops ops = {sweep, pass, epsa_host_row_minima, NULL, epsa_close_host};
    return (epsa_matrix *)epsa_open_host(run, source, &ops, source->cells.n);
}
