/* When costs come from few dimensions and the two sets lie apart, every search from a cold start
 * pushes a whole crowd along, and the work grows as n^3. A sample of both sides shows the same push
 * at a fraction of the price (the multiscale idea of Merigot 2011). Its optimum is found by the
 * same solver, so by a sample of its own if need be. It only prepares: the searches on the whole
 * problem still make every choice. */
#include "exact/sample.h"

#include "exact/likeness.h"
#include "exact/tuning.h"
#include "problem/cost_scale.h"
#include "runtime/memory.h"

static void gather_pairs(epsa_run *run, const epsa_sample *sample, double sign) {
    int64_t n = sample->costs.n;
    bool turned = !sample->shorter.strided;
    const epsa_side *columns = turned ? &sample->shorter : &sample->longer;
    int64_t length = turned ? sample->costs.m : n;
    const int32_t *rows = turned ? sample->cols : sample->rows;
    for (int64_t j = 0; j < (turned ? n : sample->costs.m) && epsa_tick(run, columns->cells.n);
         j++) {
        const double *column =
            epsa_side_line(columns, (turned ? sample->rows : sample->cols)[j]).values;
        for (int64_t i = 0; i < length; i++) {
            sample->values[turned ? j + i * n : i + j * n] = sign * column[rows[i]];
        }
    }
}

/* The sample may lack the pairs that make the whole feasible, so no edit is much dearer than the
 * pairs. Returns that allowance. */
static double gather_edits(epsa_run *run, const epsa_sample *sample, double sign,
                           const epsa_start *start) {
    const epsa_problem *costs = &sample->costs;
    double dear = EPSA_COARSE_EDIT * epsa_typical_difference(costs, EPSA_COST);
    dear = dear > 0 && dear < EPSA_SAFE_MAGNITUDE ? ldexp(1, ilogb(dear)) : 0;
    double *least = sample->edits;
    for (int64_t k = 0; k < costs->n; k++) {
        least[k] = INFINITY;
    }
    for (int64_t l = 0; l < costs->m; l++) {
        double edit =
            epsa_clamp(sign * epsa_side_edit(&sample->longer, sample->cols[l]) - start->level,
                       -EPSA_SAFE_MAGNITUDE, dear);
        epsa_kernels_of(run)->lower_minima(epsa_column(costs, l).values, 1, edit, costs->n, least);
        sample->edits[costs->n + l] = edit;
    }
    for (int64_t k = 0; k < costs->n; k++) {
        double edit = start->all_pair
                          ? INFINITY
                          : sign * epsa_side_edit(&sample->shorter, sample->rows[k]) + start->level;
        sample->edits[k] = epsa_min(edit, least[k] < EPSA_SAFE_MAGNITUDE ? least[k] + 2 * dear : 0);
    }
    return dear;
}

/* Each potential is the most that its edit and the sample's rows allow. */
void epsa_extend_sample(epsa_run *run, const epsa_sample *sample, const double *solved,
                        double *potential) {
    const epsa_side *longer = &sample->longer;
    int64_t count = longer->cells.m;
    double sign = sample->sign;
    for (int64_t l = 0; l < count; l++) {
        potential[l] =
            epsa_min(sign * epsa_side_edit(longer, l) - sample->level, sample->dearest_edit);
    }
    for (int64_t k = 0; longer->strided && k < sample->costs.n && epsa_tick(run, count); k++) {
        epsa_kernels_of(run)->lower_minima(epsa_side_line(&sample->shorter, sample->rows[k]).values,
                                           sign, solved[k], count, potential);
    }
    double *all = longer->strided ? NULL : EPSA_NEW(run, double, longer->cells.n);
    for (int64_t i = 0, k = 0; all && i < longer->cells.n; i++) {
        all[i] = k < sample->costs.n && sample->rows[k] == i ? solved[k++] : -INFINITY;
    }
    for (int64_t l = 0; all && l < count && epsa_tick(run, longer->cells.n); l++) {
        potential[l] = epsa_min(epsa_kernels_of(run)->least_reduced(
                                    epsa_side_line(longer, l).values, sign, all, longer->cells.n),
                                potential[l]);
    }
}

bool epsa_draw_sample(epsa_run *run, const epsa_problem *problem, double sign,
                      const epsa_start *start, epsa_sample *sample) {
    epsa_side sides[] = {epsa_column_side(problem), epsa_row_edits(problem)};
    *sample = (epsa_sample){.shorter = sides[start->rows_first],
                            .longer = sides[!start->rows_first],
                            .sign = sign,
                            .level = start->level};
    int64_t n = (sample->shorter.cells.m + EPSA_COARSENING - 1) / EPSA_COARSENING;
    int64_t m = (2 * sample->longer.cells.m * n / sample->shorter.cells.m + 1) / 2;
    sample->rows = EPSA_NEW(run, int32_t, n + m);
    sample->values = EPSA_NEW(run, double, n *m + n + m);
    if (!sample->values) {
        return false;
    }
    sample->cols = sample->rows + n;
    sample->edits = sample->values + n * m;
    sample->costs = (epsa_problem){.size = sizeof sample->costs,
                                   .n = n,
                                   .m = m,
                                   .values = sample->values,
                                   .ld = n,
                                   .deletion = sample->edits,
                                   .deletion_stride = 1,
                                   .insertion = sample->edits + n,
                                   .insertion_stride = 1};
    if (epsa_sample_evenly(run, &sample->shorter, sign, n, sample->rows) &&
        epsa_sample_evenly(run, &sample->longer, sign, m, sample->cols)) {
        gather_pairs(run, sample, sign);
    }
    sample->dearest_edit = epsa_ok(run) ? gather_edits(run, sample, sign, start) : 0;
    return epsa_ok(run);
}
