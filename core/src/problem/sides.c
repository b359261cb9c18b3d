#include "problem/sides.h"

#include "runtime/memory.h"

epsa_side epsa_row_edits(const epsa_problem *problem) {
    return (epsa_side){.cells = {.size = sizeof(epsa_problem),
                                 .n = problem->m,
                                 .m = problem->n,
                                 .values = problem->values,
                                 .ld = problem->ld,
                                 .deletion = problem->insertion,
                                 .deletion_stride = problem->insertion_stride,
                                 .insertion = problem->deletion,
                                 .insertion_stride = problem->deletion_stride},
                       .strided = !problem->col_start};
}

void epsa_transpose(epsa_run *run, const epsa_problem *cells, int64_t *start, int32_t *index,
                    double *values) {
    for (int64_t i = 0; i <= cells->n && epsa_tick(run, 1); i++) {
        start[i] = 0;
    }
    for (int64_t k = 0; k < cells->col_start[cells->m] && epsa_tick(run, 10); k++) {
        start[cells->row_index[k]]++;
    }
    for (int64_t i = 0; i < cells->n && epsa_tick(run, 1); i++) {
        start[i + 1] += start[i];
    }
    /* Each row fills from its end, which leaves start[i] at its beginning. */
    for (int64_t j = cells->m - 1; j >= 0 && epsa_tick(run, 100); j--) {
        for (int64_t k = cells->col_start[j]; k < cells->col_start[j + 1]; k++) {
            int64_t place = --start[cells->row_index[k]];
            index[place] = (int32_t)j;
            values[place] = cells->values[k];
        }
    }
}

bool epsa_row_side(epsa_run *run, const epsa_problem *problem, epsa_side *side) {
    *side = epsa_row_edits(problem);
    if (!problem->col_start) {
        return true;
    }
    int64_t count = problem->col_start[problem->m];
    int64_t *start = EPSA_NEW(run, int64_t, problem->n + 1);
    int32_t *index = EPSA_NEW(run, int32_t, count);
    double *values = EPSA_NEW(run, double, count);
    if (!values) {
        return false;
    }
    epsa_transpose(run, problem, start, index, values);
    side->cells.col_start = start;
    side->cells.row_index = index;
    side->cells.values = values;
    return epsa_ok(run);
}

void epsa_release_row_side(epsa_run *run, const epsa_side *side) {
    if (side->cells.col_start) {
        epsa_release(run, (void *)side->cells.values);
        epsa_release(run, (void *)side->cells.row_index);
        epsa_release(run, (void *)side->cells.col_start);
    }
}
