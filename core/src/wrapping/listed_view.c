#include "wrapping/listed_view.h"

#include <string.h>

#include "runtime/call.h"
#include "soft/points.h"

epsa_status epsa_list_view(epsa_problem *cells, const epsa_options *options, const double *u,
                           const double *v, epsa_host_memory allocate, void *host,
                           epsa_error *error) {
    if (!epsa_is_points(cells)) {
        return EPSA_OK;
    }
    int64_t *start = allocate(host, cells->m + 1, sizeof *start);
    epsa_status status = epsa_list_pairs(cells, options, u, v, start, NULL, NULL, error);
    if (status == EPSA_OK) {
        int32_t *rows = allocate(host, start[cells->m] + 1, sizeof *rows);
        double *values = allocate(host, start[cells->m] + 1, sizeof *values);
        epsa_prefer_huge_pages(rows, (size_t)start[cells->m] * sizeof *rows);
        epsa_prefer_huge_pages(values, (size_t)start[cells->m] * sizeof *values);
        status = epsa_list_pairs(cells, options, u, v, start, rows, values, error);
        cells->col_start = start;
        cells->row_index = rows;
        cells->values = values;
    }
    return status;
}

void epsa_list_truth(epsa_problem *cells, const int32_t *truth, epsa_host_memory allocate,
                     void *host) {
    if (!cells->points || !cells->col_start || !cells->values) {
        return;
    }
    epsa_problem points = epsa_unlisted(cells);
    int32_t *omitted = allocate(host, cells->m + 1, sizeof *omitted);
    memset(omitted, -1, (size_t)cells->m * sizeof *omitted);
    int64_t count = epsa_pair_count(cells);
    for (int32_t i = 0; i < cells->n; i++) {
        int32_t j = truth[i];
        if (j >= 0 && j < cells->m && epsa_find_pair(epsa_column(cells, j), i) < 0 &&
            isfinite(epsa_pair_value(&points, i, j))) {
            omitted[j] = i;
            count++;
        }
    }
    if (count == epsa_pair_count(cells)) {
        return;
    }
    int64_t *start = allocate(host, cells->m + 1, sizeof *start);
    int32_t *rows = allocate(host, count, sizeof *rows);
    double *values = allocate(host, count, sizeof *values);
    count = start[0] = 0;
    for (int64_t j = 0; j < cells->m; start[++j] = count) {
        epsa_line column = epsa_column(cells, j);
        for (int64_t k = 0; k < column.count || omitted[j] >= 0; count++) {
            bool is_next =
                omitted[j] >= 0 && (k == column.count || omitted[j] < epsa_listed_index(column, k));
            rows[count] = is_next ? omitted[j] : epsa_listed_index(column, k);
            values[count] = is_next ? epsa_pair_value(&points, omitted[j], j)
                                    : cells->values[cells->col_start[j] + k++];
            omitted[j] = is_next ? -1 : omitted[j];
        }
    }
    cells->col_start = start;
    cells->row_index = rows;
    cells->values = values;
}

epsa_status epsa_soft_view(epsa_problem *cells, const epsa_options *options, epsa_soft_fit *fit,
                           epsa_soft_fit *first, epsa_host_memory allocate, void *host,
                           epsa_error *error) {
    *first = *fit;
    first->converged = 1;
    if (!epsa_is_points(cells)) {
        return EPSA_OK;
    }
    first->row = allocate(host, cells->n + cells->m + 1, sizeof(double));
    first->col = first->row + cells->n;
    epsa_run run;
    if (epsa_begin(&run, options, error) &&
        (options->backend == EPSA_BACKEND_CPU ||
         epsa_fail(&run, EPSA_ERROR_BACKEND,
                   "The CUDA back end forms no plan of points. Ask for no `plan`, or use backend "
                   "\"cpu\"."))) {
        epsa_soft_on_points(
            &run,
            &(epsa_request){.problem = cells, .costs = options->temperature > 0, .fit = first},
            true);
    }
    epsa_status status = epsa_end(&run);
    epsa_options used = *options;
    fit->init_row = first->row;
    fit->init_col = first->col;
    fit->init_temperature = used.temperature = first->temperature;
    return status == EPSA_OK
               ? epsa_list_view(cells, &used, first->row, first->col, allocate, host, error)
               : status;
}
