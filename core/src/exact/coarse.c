/* When costs come from few dimensions and the two sets lie apart, every search from a cold start
 * pushes a whole crowd along, and the work grows as n^3. A sample of both sides shows the same push
 * at a fraction of the price (the multiscale idea of Merigot 2011). Its optimum is found by the
 * same solver, so by a sample of its own if need be. It only prepares: the searches on the whole
 * problem still make every choice. */
#include "exact/coarse.h"

#include "exact/assign.h"
#include "exact/likeness.h"
#include "exact/tuning.h"
#include "problem/cost_scale.h"

/* The sample's rows are from the leading side, and its columns from the following one. */
typedef struct {
    epsa_side leading, following;
    int32_t *leaders, *followers;
    epsa_problem costs;
    double *values, *edits;
} sample;

static void gather_pairs(epsa_run *run, const sample *part, double sign) {
    int64_t n = part->costs.n;
    bool by_leader = !part->leading.strided;
    const epsa_side *columns = by_leader ? &part->leading : &part->following;
    int64_t length = by_leader ? part->costs.m : n;
    const int32_t *rows = by_leader ? part->followers : part->leaders;
    for (int64_t j = 0; j < (by_leader ? n : part->costs.m) && epsa_tick(run, columns->cells.n);
         j++) {
        const double *column =
            epsa_side_line(columns, (by_leader ? part->leaders : part->followers)[j]).values;
        for (int64_t i = 0; i < length; i++) {
            part->values[by_leader ? j + i * n : i + j * n] = sign * column[rows[i]];
        }
    }
}

/* The sample may lack the pairs that make the whole feasible, so no edit is much dearer than the
 * pairs. Returns that allowance. */
static double gather_edits(epsa_run *run, const sample *part, double sign,
                           const epsa_opening *opening) {
    const epsa_problem *costs = &part->costs;
    double dear = EPSA_COARSE_EDIT * epsa_typical_difference(costs, EPSA_COST);
    dear = dear > 0 && dear < EPSA_SAFE_MAGNITUDE ? ldexp(1, ilogb(dear)) : 0;
    double *least = part->edits;
    for (int64_t k = 0; k < costs->n; k++) {
        least[k] = INFINITY;
    }
    for (int64_t l = 0; l < costs->m; l++) {
        double edit =
            epsa_clamp(sign * epsa_side_edit(&part->following, part->followers[l]) - opening->level,
                       -EPSA_SAFE_MAGNITUDE, dear);
        epsa_kernels_of(run)->lower_minima(epsa_column(costs, l).values, 1, edit, costs->n, least);
        part->edits[costs->n + l] = edit;
    }
    for (int64_t k = 0; k < costs->n; k++) {
        double edit = opening->all_pair ? INFINITY
                                        : sign * epsa_side_edit(&part->leading, part->leaders[k]) +
                                              opening->level;
        part->edits[k] = epsa_min(edit, least[k] < EPSA_SAFE_MAGNITUDE ? least[k] + 2 * dear : 0);
    }
    return dear;
}

/* Lowers each follower's potential to the most that the sampled leaders allow. */
static void extend(epsa_run *run, const sample *part, double sign, const double *solved,
                   double *potential) {
    const epsa_side *following = &part->following;
    int64_t count = following->cells.m;
    for (int64_t k = 0; following->strided && k < part->costs.n && epsa_tick(run, count); k++) {
        epsa_kernels_of(run)->lower_minima(epsa_side_line(&part->leading, part->leaders[k]).values,
                                           sign, solved[k], count, potential);
    }
    double *all = following->strided ? NULL : EPSA_NEW(run, double, following->cells.n);
    for (int64_t i = 0, k = 0; all && i < following->cells.n; i++) {
        all[i] = k < part->costs.n && part->leaders[k] == i ? solved[k++] : -INFINITY;
    }
    for (int64_t l = 0; all && l < count && epsa_tick(run, following->cells.n); l++) {
        potential[l] =
            epsa_min(epsa_kernels_of(run)->least_reduced(epsa_side_line(following, l).values, sign,
                                                         all, following->cells.n),
                     potential[l]);
    }
}

static bool draw_sample(epsa_run *run, sample *part, double sign) {
    int64_t n = (part->leading.cells.m + EPSA_COARSENING - 1) / EPSA_COARSENING;
    int64_t m = (2 * part->following.cells.m * n / part->leading.cells.m + 1) / 2;
    part->leaders = EPSA_NEW(run, int32_t, n + m);
    part->values = EPSA_NEW(run, double, n *m + n + m);
    if (!part->values) {
        return false;
    }
    part->followers = part->leaders + n;
    part->edits = part->values + n * m;
    part->costs = (epsa_problem){.size = sizeof part->costs,
                                 .n = n,
                                 .m = m,
                                 .values = part->values,
                                 .ld = n,
                                 .deletion = part->edits,
                                 .deletion_stride = 1,
                                 .insertion = part->edits + n,
                                 .insertion_stride = 1};
    if (epsa_sample_evenly(run, &part->leading, sign, n, part->leaders) &&
        epsa_sample_evenly(run, &part->following, sign, m, part->followers)) {
        gather_pairs(run, part, sign);
    }
    return epsa_ok(run);
}

bool epsa_coarse_potentials(epsa_run *run, const epsa_problem *problem, double sign,
                            const epsa_opening *opening, double *potential) {
    const struct epsa_allocation *before = run->allocations;
    epsa_side sides[] = {epsa_column_side(problem), epsa_row_edits(problem)};
    sample part = {.leading = sides[opening->rows_lead], .following = sides[!opening->rows_lead]};
    epsa_hard_fit fit = EPSA_HARD_FIT_INIT;
    if (!draw_sample(run, &part, sign) ||
        !(fit.row_potential = EPSA_NEW(run, double, part.costs.n))) {
        return false;
    }
    double dear = gather_edits(run, &part, sign, opening);
    double fraction_done = run->fraction_done;
    epsa_assign_roughly(run, &part.costs, EPSA_COST, &fit);
    run->fraction_done = fraction_done;
    for (int64_t l = 0; l < part.following.cells.m; l++) {
        potential[l] = epsa_min(sign * epsa_side_edit(&part.following, l) - opening->level, dear);
    }
    extend(run, &part, sign, fit.row_potential, potential);
    epsa_release_since(run, before);
    return epsa_ok(run);
}
