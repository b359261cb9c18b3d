#include "exact/source/segment_bounds.h"

#include "problem/over_columns.h"

/* The rows' bounds come segment by segment, and are filed a cache line's worth at a time. */
enum { SEGMENTS_FILED_TOGETHER = 8 };

typedef struct {
    const epsa_problem *problem;
    const epsa_kernels *kernels;
    double sign;
    const double *potential;
    double *table, *unfiled;
    epsa_extremes *extremes; /* for each slot */
} bounding;

static void bound_columns(void *context, int slot, int64_t first, int64_t last) {
    const bounding *work = context;
    int64_t n = work->problem->n;
    epsa_extremes found = work->extremes[slot];
    for (int64_t j = first; j < last; j += EPSA_SEGMENT) {
        epsa_panel panel = {epsa_column(work->problem, j).values, work->problem->ld, n, j,
                            epsa_min_int(EPSA_SEGMENT, last - j)};
        work->kernels->bound_columns(&panel, work->sign, work->potential,
                                     work->table + j * epsa_segments_in(n), &found);
    }
    work->extremes[slot] = found;
}

/* Takes the segments that begin among these columns. */
static void bound_rows(void *context, int slot, int64_t first, int64_t last) {
    const bounding *work = context;
    const epsa_problem *problem = work->problem;
    int64_t n = problem->n;
    double *unfiled = work->unfiled + slot * n * SEGMENTS_FILED_TOGETHER;
    epsa_extremes found = work->extremes[slot];
    for (int64_t segment = epsa_segments_in(first); segment < epsa_segments_in(last);
         segment += SEGMENTS_FILED_TOGETHER) {
        int64_t count = epsa_min_int(SEGMENTS_FILED_TOGETHER, epsa_segments_in(last) - segment);
        for (int64_t k = 0; k < count; k++) {
            int64_t j = (segment + k) * EPSA_SEGMENT;
            epsa_panel panel = {epsa_column(problem, j).values, problem->ld, n, j,
                                epsa_min_int(EPSA_SEGMENT, problem->m - j)};
            work->kernels->bound_rows(&panel, work->sign, work->potential, unfiled + k * n, &found);
        }
        double *line = work->table + segment;
        for (int64_t i = 0; i < n; i++, line += epsa_segments_in(problem->m)) {
            for (int64_t k = 0; k < count; k++) {
                line[k] = unfiled[k * n + i];
            }
        }
    }
    work->extremes[slot] = found;
}

double *epsa_bound_segments(epsa_run *run, const epsa_problem *problem, double sign, bool of_rows,
                            const double *potential, epsa_extremes *extremes) {
    int64_t slots = epsa_slots_for(run, problem);
    bounding work = {
        .problem = problem, .kernels = epsa_kernels_of(run), .sign = sign, .potential = potential};
    work.table = EPSA_NEW(run, double,
                          of_rows ? problem->n *epsa_segments_in(problem->m)
                                  : problem->m *epsa_segments_in(problem->n));
    const struct epsa_allocation *kept = run->allocations;
    work.unfiled = EPSA_NEW(run, double, of_rows ? slots * problem->n *SEGMENTS_FILED_TOGETHER : 0);
    work.extremes = EPSA_NEW(run, epsa_extremes, slots);
    *extremes = (epsa_extremes){{INFINITY, -INFINITY, false}, INFINITY};
    if (!work.extremes) {
        return NULL;
    }
    for (int64_t slot = 0; slot < slots; slot++) {
        work.extremes[slot] = *extremes;
    }
    epsa_over_columns(run, problem, of_rows ? bound_rows : bound_columns, &work);
    for (int64_t slot = 0; slot < slots; slot++) {
        epsa_merge_range(&extremes->range, work.extremes[slot].range);
        extremes->nearest_zero = epsa_min(work.extremes[slot].nearest_zero, extremes->nearest_zero);
    }
    epsa_release_since(run, kept);
    return epsa_ok(run) ? work.table : NULL;
}
