#include "sides.h"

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

bool epsa_row_side(epsa_run *run, const epsa_problem *problem, epsa_side *side) {
    *side = epsa_row_edits(problem);
    if (!problem->col_start) {
        return true;
    }
    int64_t count = epsa_pair_count(problem);
    int64_t *start = EPSA_NEW_ZERO(run, int64_t, problem->n + 2);
    int32_t *index = EPSA_NEW(run, int32_t, count);
    double *values = EPSA_NEW(run, double, count);
    if (!values) {
        return false;
    }
    /* Counted two places on, so that filling leaves start[i] at the beginning of row i. */
    for (int64_t k = 0; k < count && epsa_tick(run, 1); k++) {
        start[problem->row_index[k] + 2]++;
    }
    for (int64_t i = 2; i < problem->n + 2; i++) {
        start[i] += start[i - 1];
    }
    for (int64_t j = 0; j < problem->m && epsa_tick(run, 100); j++) {
        for (int64_t k = problem->col_start[j]; k < problem->col_start[j + 1]; k++) {
            int64_t place = start[problem->row_index[k] + 1]++;
            index[place] = (int32_t)j;
            values[place] = problem->values[k];
        }
    }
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
