#include "wrapping/listed_view.h"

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
