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
    /* Each pair goes to a place of its own in memory, which is fetched this many pairs ahead. */
    const int64_t ahead = 12;
    const int32_t *row = cells->row_index;
    int64_t count = cells->col_start[cells->m];
    for (int64_t i = 0; i <= cells->n && epsa_tick(run, 1); i++) {
        start[i] = 0;
    }
    for (int64_t k = 0; k < count && epsa_tick(run, 10); k++) {
        __builtin_prefetch(start + row[epsa_min_int(k + 2 * ahead, count - 1)]);
        start[row[k]]++;
    }
    for (int64_t i = 0; i < cells->n && epsa_tick(run, 1); i++) {
        start[i + 1] += start[i];
    }
    /* Each row fills from its end, which leaves start[i] at its beginning. */
    for (int64_t j = cells->m - 1; j >= 0 && epsa_tick(run, 100); j--) {
        for (int64_t k = cells->col_start[j + 1]; k-- > cells->col_start[j];) {
            int64_t soon = start[row[epsa_max_int(k - ahead, 0)]] - 1;
            int64_t place = --start[row[k]];
            __builtin_prefetch(start + row[epsa_max_int(k - 2 * ahead, 0)]);
            __builtin_prefetch(index + soon);
            index[place] = (int32_t)j;
            if (values) {
                __builtin_prefetch(values + soon);
                values[place] = cells->values[k];
            }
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
