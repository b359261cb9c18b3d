#include "backend/cpu/row_sums.h"

#include <string.h>

epsa_host_matrix *epsa_open_host(epsa_run *run, const epsa_source *source,
                                 const epsa_matrix_ops *ops, int64_t scratch_length) {
    int slots = epsa_slots_for(run, &source->cells);
    /* Whole cache lines, and some to spare, keep the threads out of each other's way. */
    int64_t slot_length = (source->cells.n + scratch_length + 32) / 8 * 8;
    epsa_host_matrix *host = EPSA_NEW(run, epsa_host_matrix, 1);
    double *space = EPSA_NEW(run, double, slot_length *slots);
    if (!space) {
        return NULL;
    }
    *host = (epsa_host_matrix){.base = {.ops = ops, .run = run, .source = *source},
                               .slots = slots,
                               .slot_length = slot_length,
                               .space = space};
    return host;
}

void epsa_close_host(epsa_matrix *matrix) {
    epsa_release(matrix->run, ((epsa_host_matrix *)matrix)->space);
    epsa_release(matrix->run, matrix);
}

double epsa_host_sum(epsa_matrix *matrix, epsa_column_task task, const void *job,
                     double *row_sums) {
    epsa_host_matrix *host = (epsa_host_matrix *)matrix;
    int64_t n = matrix->source.cells.n;
    for (int slot = 0; slot < host->slots; slot++) {
        memset(epsa_slot_rows(host, slot), 0, (size_t)(n + 1) * sizeof(double));
    }
    host->job = job;
    epsa_over_columns(matrix->run, &matrix->source.cells, task, host);
    double *total = epsa_slot_rows(host, 0);
    for (int slot = 1; slot < host->slots; slot++) {
        const double *part = epsa_slot_rows(host, slot);
        for (int64_t i = 0; i <= n; i++) {
            total[i] += part[i];
        }
    }
    memcpy(row_sums, total, (size_t)n * sizeof(double));
    return total[n];
}

static void lower_row_minima(void *context, int slot, int64_t first, int64_t last) {
    const epsa_host_matrix *host = context;
    const epsa_source *source = &host->base.source;
    const double *v = host->job;
    for (int64_t j = first; j < last; j++) {
        epsa_lower_minima(epsa_kernels_of(host->base.run),
                          epsa_signed_costs(&host->base, j, epsa_slot_scratch(host, slot)),
                          epsa_sign(source->meaning), v[j], epsa_slot_rows(host, slot));
    }
}

void epsa_host_row_minima(epsa_matrix *matrix, const double *v, double *u) {
    epsa_host_matrix *host = (epsa_host_matrix *)matrix;
    int64_t n = matrix->source.cells.n;
    for (int slot = 0; slot < host->slots; slot++) {
        for (int64_t i = 0; i < n; i++) {
            u[i] = epsa_slot_rows(host, slot)[i] = INFINITY;
        }
    }
    host->job = v;
    epsa_over_columns(matrix->run, &matrix->source.cells, lower_row_minima, host);
    for (int slot = 0; slot < host->slots; slot++) {
        for (int64_t i = 0; i < n; i++) {
            u[i] = epsa_min(epsa_slot_rows(host, slot)[i], u[i]);
        }
    }
}

void epsa_measure_column(const epsa_run *run, const epsa_problem *points, int64_t j,
                         double forbidden, double *costs) {
    const epsa_points *set = points->points;
    epsa_probe probe = {set->metric, set->dim, points->n, set->x, NULL, {set->y + j, points->m},
                        INFINITY};
    epsa_kernels_of(run)->distances(&probe, 0, points->n, costs);
    epsa_forbid_in_column(points, j, forbidden, costs);
}
