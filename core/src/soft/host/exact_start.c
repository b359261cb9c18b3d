#include "soft/host/exact_start.h"

#include "exact/assign.h"
#include "problem/copy.h"

bool epsa_do_exact_potentials(epsa_matrix *matrix, const double *deletion, const double *insertion,
                              double *u, double *v) {
    epsa_run *run = matrix->run;
    const epsa_source *source = &matrix->source;
    const struct epsa_allocation *before = run->allocations;
    epsa_hard_fit fit = {.size = sizeof fit, .row_potential = u, .col_potential = v};
    epsa_problem costs = source->cells;
    if (epsa_is_points(&costs)) {
        epsa_find_optimum(run, &costs, source->meaning, EPSA_OPTIMUM, &fit);
        for (int64_t k = 0; epsa_ok(run) && k < costs.n + costs.m; k++) {
            *(k < costs.n ? &u[k] : &v[k - costs.n]) *= epsa_sign(source->meaning);
        }
        return epsa_ok(run);
    }
    costs.deletion = deletion;
    costs.insertion = insertion;
    double *next = source->meaning == EPSA_COST ? NULL : epsa_new_values(run, &costs);
    for (int64_t j = 0; next && j < costs.m && epsa_tick(run, epsa_column(&costs, j).count); j++) {
        epsa_line column = epsa_column(&source->cells, j);
        for (int64_t k = 0; k < column.count; k++) {
            *next++ = epsa_source_cost(source, epsa_line_index(column, k), j, column.values[k]);
        }
    }
    epsa_find_optimum(run, &costs, EPSA_COST, EPSA_ROUGH_OPTIMUM, &fit);
    epsa_release_since(run, before);
    return epsa_ok(run);
}
