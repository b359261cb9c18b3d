/* What the dense and sparse CPU back ends share: each thread sums rows into a vector of its own. */
#ifndef EPSA_ROW_SUMS_H
#define EPSA_ROW_SUMS_H

#include "backend/simd/kernels.h"
#include "problem/over_columns.h"
#include "problem/points.h"

typedef struct epsa_host_matrix {
    epsa_matrix base;
    int slots;
    int64_t slot_length;
    double *space; /* for each slot: n row sums, an objective, then scratch */
    double *kept;  /* dense: the Gibbs kernel, laid out like a plan, once there is one */
    const void *job;
} epsa_host_matrix;

epsa_host_matrix *epsa_open_host(epsa_run *run, const epsa_source *source,
                                 const epsa_matrix_ops *ops, int64_t scratch_length);
void epsa_close_host(epsa_matrix *matrix);

static inline double *epsa_slot_rows(const epsa_host_matrix *host, int slot) {
    return epsa_next_cache_line(host->space) + slot * host->slot_length;
}
static inline double *epsa_slot_objective(const epsa_host_matrix *host, int slot) {
    return epsa_slot_rows(host, slot) + host->base.source.cells.n;
}
static inline double *epsa_slot_scratch(const epsa_host_matrix *host, int slot) {
    return epsa_next_cache_line(epsa_slot_objective(host, slot) + 1);
}

/* Runs `task` over the columns with the host as context. Totals the slots' row sums into
 * `row_sums`, and returns the total of their objectives. */
double epsa_host_sum(epsa_matrix *matrix, epsa_column_task task, const void *job, double *row_sums);

void epsa_host_row_minima(epsa_matrix *matrix, const double *v, double *u);

/* As epsa_point_column, with the CPU's widest vectors. */
void epsa_measure_column(const epsa_run *run, const epsa_problem *points, int64_t j,
                         double forbidden, double *costs);

/* Column j such that epsa_sign times its values are costs. Those of a similarity or of points go to
 * `scratch` [n]. */
static inline epsa_line epsa_signed_costs(const epsa_matrix *matrix, int64_t j, double *scratch) {
    const epsa_source *source = &matrix->source;
    if (epsa_is_points(&source->cells)) {
        epsa_measure_column(matrix->run, &source->cells, j, epsa_forbidden(source->meaning),
                            scratch);
        return (epsa_line){scratch, 1, NULL, source->cells.n};
    }
    epsa_line column = epsa_column(&source->cells, j);
    if (source->meaning == EPSA_SIMILARITY) {
        for (int64_t k = 0; k < column.count; k++) {
            scratch[k] = epsa_source_cost(source, epsa_line_index(column, k), j, column.values[k]);
        }
        column.values = scratch;
    }
    return column;
}

#endif
