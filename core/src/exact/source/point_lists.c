#include "exact/source/point_lists.h"

#include "backend/blas.h"
#include "backend/simd/kernels.h"
#include "exact/tuning.h"
#include "runtime/memory.h"
#include "runtime/random.h"
#include "runtime/trace.h"
#include "structure/kd_planes.h"

/* The best so far, as a search collects them. */
typedef struct {
    const epsa_kernels *kernels;
    const double *potential;
    epsa_point_list *list;
    int width, worst;
    double slack;
    double outer_radius; /* for tiles */
    double merit[EPSA_WIDE_POINT_LIST];
} ranking;

/* Noise within the slack keeps neighbours from all listing the same few of many equals. */
static void rank(epsa_kd_search *search, int32_t k, double cost) {
    ranking *best = search->context;
    epsa_point_list *list = best->list;
    uint32_t noise = epsa_scattered((epsa_scattered(list->point) >> 8) * (int64_t)(k + 1));
    double merit = best->potential[k] - cost - best->slack * (0x1p-32 * noise);
    if (list->length == best->width && merit <= best->merit[best->worst]) {
        return;
    }
    int at = list->length < best->width ? list->length++ : best->worst;
    best->merit[at] = merit;
    list->partner[at] = k;
    list->cost[at] = cost;
    if (list->length == best->width) {
        best->worst = (int)best->kernels->least_place(best->merit, best->width);
        search->limit = epsa_min(-best->merit[best->worst] - best->slack, search->limit);
    }
}

static epsa_kd_search begin_list(const epsa_run *run, const epsa_point_source *source,
                                 epsa_point_list *list, double limit, ranking *best) {
    best->kernels = epsa_kernels_of(run);
    best->potential = source->other.potential;
    best->list = list;
    best->width = source->width;
    best->slack = source->slack;
    list->length = 0;
    epsa_gather_point(&source->own, list->point, source->from);
    return (epsa_kd_search){source->from, limit, rank, best, INFINITY, &source->own, list->point};
}

static void end_list(const epsa_kd_search *search) {
    const ranking *best = search->context;
    best->list->bound = best->list->length < best->width ? search->beyond : search->limit;
}

void epsa_refit_source(epsa_run *run, epsa_point_source *source) {
    epsa_fit_planes(run, &source->other);
    source->refitted_at = source->other.effort;
}

void epsa_list_from_tree(epsa_run *run, epsa_point_source *source, double limit,
                         epsa_point_list *list) {
    const epsa_kd_tree *tree = &source->other;
    if (tree->planes &&
        tree->effort > source->refitted_at + EPSA_EFFORT_PER_REFIT * tree->set.count) {
        epsa_refit_source(run, source);
    }
    /* The pairs of a full list show how far the search must look. */
    double farthest = list->length == source->width ? -INFINITY : INFINITY;
    for (int at = 0; at < list->length; at++) {
        farthest = epsa_max(list->cost[at] - tree->potential[list->partner[at]], farthest);
    }
    limit = epsa_min(nextafter(farthest, INFINITY), limit);
    ranking best;
    epsa_kd_search search = begin_list(run, source, list, limit, &best);
    epsa_search_tree(run, &source->other, &search);
    end_list(&search);
}

/* Far from the origin, |x|^2 + |y|^2 - 2 x.y would cancel. The centre is the middle point of the
 * tree, where no outlier lies. */
static void centre(const epsa_kd_tree *tree, epsa_point point, double *centred, double *norm) {
    const epsa_point_set *set = &tree->set;
    double total = 0;
    for (int64_t d = 0; d < set->dim; d++) {
        centred[d] = point.at[d * point.stride] - set->at[set->count / 2 + d * set->count];
        total += centred[d] * centred[d];
    }
    /* Lowered by more than rounding can add, so that the estimate is never above the true square.
     */
    *norm = -total * (1 - 0x1p-49 * (double)(set->dim + 8));
}

bool epsa_open_point_source(epsa_run *run, const epsa_problem *problem, bool of_rows, bool crowded,
                            const double *potential, epsa_point_source *source) {
    epsa_point_set others = epsa_point_side(problem, !of_rows);
    int64_t dim = others.dim;
    bool many = dim >= epsa_scaled(run, EPSA_MANY_DIMENSIONS);
    *source = (epsa_point_source){
        .own = epsa_point_side(problem, of_rows),
        .width = (int)epsa_scaled(run, many || crowded ? EPSA_WIDE_POINT_LIST : EPSA_POINT_LIST),
        .from = EPSA_NEW(run, double, dim)};
    if (!epsa_plant_tree(run, problem->points, &others, potential, &source->other)) {
        return false;
    }
    if (crowded) {
        source->noted = EPSA_NEW(run, double, others.count);
        epsa_refit_source(run, source);
    } else {
        epsa_bound_potentials(&source->other);
    }
    epsa_enter(run, EPSA_BY_TREES, problem);
    if (problem->points->metric != EPSA_MANHATTAN && !crowded &&
        !epsa_has_limits(problem->points) && epsa_chooses(run, EPSA_BY_TILES, many, problem)) {
        source->centred = EPSA_NEW(run, double, (others.count + EPSA_TILE_POINTS) * dim);
        source->norms = EPSA_NEW(run, double, others.count + EPSA_TILE_POINTS);
        source->tile = EPSA_NEW(run, double, (int64_t)(EPSA_TILE_POINTS + 1) * EPSA_TILE_PARTNERS);
    }
    for (int64_t k = 0; source->tile && k < EPSA_TILE_PARTNERS; k++) {
        source->tile[(int64_t)EPSA_TILE_POINTS * EPSA_TILE_PARTNERS + k] = INFINITY;
    }
    for (int64_t k = 0; source->tile && k < others.count; k++) {
        centre(&source->other, (epsa_point){others.at + k, others.count}, source->centred + k * dim,
               source->norms + k);
    }
    return epsa_ok(run);
}

/* Ranks by estimates from the products, which are never above the true costs, so the bound holds.
 */
static void sift(const epsa_run *run, const epsa_point_source *source, epsa_kd_search *search,
                 double norm, const double *products, int64_t first, int64_t count,
                 double highest) {
    const epsa_kd_tree *other = &source->other;
    const ranking *best = search->context;
    const double *unlimited = source->tile + (int64_t)EPSA_TILE_POINTS * EPSA_TILE_PARTNERS;
    double most =
        epsa_min(search->limit + highest + 0x1p-50 * (fabs(search->limit) + fabs(highest)),
                 best->outer_radius);
    double border =
        nextafter(other->points->metric == EPSA_EUCLIDEAN ? most * fabs(most) : most, INFINITY);
    int32_t picked[EPSA_TILE_PARTNERS];
    count = epsa_kernels_of(run)->improvements(products, -2, source->norms + first, unlimited,
                                               count, -norm, border, picked);
    for (int64_t at = 0; at < count; at++) {
        int32_t k = (int32_t)first + picked[at];
        double cost =
            epsa_close_total(other->points->metric,
                             epsa_max(-2 * products[picked[at]] - source->norms[k] - norm, 0));
        if (cost - other->potential[k] < search->limit) {
            rank(search, k, cost);
        }
    }
}

static void measure_list(const epsa_point_source *source, epsa_point_list *list) {
    const epsa_kd_tree *other = &source->other;
    epsa_gather_point(&source->own, list->point, source->from);
    for (int at = 0; at < list->length; at++) {
        list->cost[at] =
            epsa_cost_between(other->points, (epsa_point){source->from, 1},
                              (epsa_point){other->set.at + list->partner[at], other->set.count});
    }
}

void epsa_lists_from_tiles(epsa_run *run, epsa_point_source *source, epsa_point_list *lists,
                           int64_t count) {
    const epsa_kd_tree *other = &source->other;
    int64_t dim = other->set.dim;
    double *own = source->centred + other->set.count * dim;
    double *own_norms = source->norms + other->set.count;
    ranking *best = EPSA_NEW(run, ranking, count);
    epsa_kd_search *searches = EPSA_NEW(run, epsa_kd_search, count);
    if (!best || !searches) {
        return;
    }
    for (int64_t k = 0; k < count; k++) {
        searches[k] = begin_list(run, source, &lists[k], INFINITY, &best[k]);
        best[k].outer_radius = epsa_outer_radius(other->points, other->points->radius,
                                                 epsa_size_of((epsa_point){source->from, 1}, dim));
        centre(other, (epsa_point){source->from, 1}, own + k * dim, own_norms + k);
    }
    for (int64_t first = 0;
         first < other->set.count && epsa_tick(run, count * EPSA_TILE_PARTNERS * dim);
         first += EPSA_TILE_PARTNERS) {
        int64_t length = epsa_min_int(EPSA_TILE_PARTNERS, other->set.count - first);
        double highest = -INFINITY;
        for (int64_t k = first; k < first + length; k++) {
            highest = epsa_max(other->potential[k], highest);
        }
        epsa_inner_products(run->options.threads, length, count, dim, source->centred + first * dim,
                            own, source->tile);
        for (int64_t k = 0; k < count; k++) {
            sift(run, source, &searches[k], own_norms[k], source->tile + k * length, first, length,
                 highest);
        }
    }
    for (int64_t k = 0; k < count; k++) {
        measure_list(source, &lists[k]);
        end_list(&searches[k]);
    }
    epsa_release(run, searches);
    epsa_release(run, best);
}
