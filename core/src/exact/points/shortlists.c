#include "exact/points/shortlists.h"

#include "backend/blas.h"
#include "backend/simd/kernels.h"
#include "exact/tuning.h"
#include "runtime/memory.h"

/* The best so far, in order, as a search collects them. */
typedef struct {
    const double *potential;
    epsa_candidate *list;
    int width, length;
    double reduced[EPSA_WIDE_POINT_LIST];
} ranking;

static void rank(epsa_kd_search *search, int32_t k, double cost) {
    ranking *best = search->context;
    double reduced = cost - best->potential[k];
    int at = best->length < best->width ? best->length++ : best->width - 1;
    for (; at > 0 && reduced < best->reduced[at - 1]; at--) {
        best->reduced[at] = best->reduced[at - 1];
        best->list[at] = best->list[at - 1];
    }
    best->reduced[at] = reduced;
    best->list[at] = (epsa_candidate){cost, k};
    search->limit = best->length == best->width ? best->reduced[best->width - 1] : search->limit;
}

static epsa_kd_search begin_list(const epsa_shortlists *lists, int32_t k, double limit,
                                 ranking *best) {
    best->potential = lists->other->potential;
    best->list = lists->lists + (int64_t)k * lists->width;
    best->width = lists->width;
    best->length = 0;
    return (epsa_kd_search){lists->own->at + k * lists->own->dim, limit, rank, best, 0};
}

static void end_list(epsa_shortlists *lists, int32_t k, const epsa_kd_search *search) {
    const ranking *best = search->context;
    if (best->length < best->width) {
        best->list[best->length].partner = -1;
    }
    lists->bound[k] =
        best->length < best->width ? epsa_max(search->beyond, search->limit) : search->limit;
}

void epsa_shortlist_point(epsa_shortlists *lists, int32_t k, double limit) {
    ranking best;
    epsa_kd_search search = begin_list(lists, k, limit, &best);
    epsa_search_tree(lists->other, &search);
    end_list(lists, k, &search);
}

/* Far from the origin, |x|^2 + |y|^2 - 2 x.y would cancel. */
static void centre(const epsa_shortlists *lists, const double *at, double *centred, double *norm) {
    int64_t dim = lists->own->dim;
    const double *low = lists->other->nodes + 2 + 2 * dim;
    double total = 0;
    for (int64_t d = 0; d < dim; d++) {
        centred[d] = at[d] - (low[d] + low[dim + d]) / 2;
        total += centred[d] * centred[d];
    }
    /* Lowered by more than rounding can add, so that the estimate is never above the true square.
     */
    *norm = -total * (1 - 0x1p-49 * (double)(dim + 8));
}

bool epsa_open_shortlists(epsa_run *run, const epsa_kd_tree *own, epsa_kd_tree *other,
                          epsa_shortlists *lists) {
    int64_t dim = own->dim;
    bool many = dim >= EPSA_MANY_DIMENSIONS;
    *lists = (epsa_shortlists){own, other, .width = many ? EPSA_WIDE_POINT_LIST : EPSA_POINT_LIST};
    lists->lists = EPSA_NEW(run, epsa_candidate, own->count * lists->width);
    lists->bound = EPSA_NEW(run, double, own->count);
    if (many && own->metric != EPSA_MANHATTAN) {
        lists->centred = EPSA_NEW(run, double, (other->count + EPSA_TILE_POINTS) * dim);
        lists->norms = EPSA_NEW(run, double, other->count + EPSA_TILE_POINTS);
        lists->tile = EPSA_NEW(run, double, (int64_t)(EPSA_TILE_POINTS + 1) * EPSA_TILE_PARTNERS);
    }
    for (int64_t k = 0; lists->tile && k < EPSA_TILE_PARTNERS; k++) {
        lists->tile[(int64_t)EPSA_TILE_POINTS * EPSA_TILE_PARTNERS + k] = INFINITY;
    }
    for (int64_t k = 0; lists->tile && k < other->count; k++) {
        centre(lists, other->at + k * dim, lists->centred + k * dim, lists->norms + k);
    }
    return epsa_ok(run);
}

/* Ranks by estimates from the products, which are never above the true costs, so the bound holds.
 */
static void sift(const epsa_run *run, const epsa_shortlists *lists, epsa_kd_search *search,
                 double norm, const double *products, int64_t first, int64_t count,
                 double highest) {
    const epsa_kd_tree *other = lists->other;
    const double *unlimited = lists->tile + (int64_t)EPSA_TILE_POINTS * EPSA_TILE_PARTNERS;
    double most = epsa_min(
        search->limit + highest + 0x1p-50 * (fabs(search->limit) + fabs(highest)), other->radius);
    double border = nextafter(other->metric == EPSA_EUCLIDEAN ? most * fabs(most) : most, INFINITY);
    int32_t picked[EPSA_TILE_PARTNERS];
    count = epsa_kernels_of(run)->improvements(products, -2, lists->norms + first, unlimited, count,
                                               -norm, border, picked);
    for (int64_t at = 0; at < count; at++) {
        int32_t k = (int32_t)first + picked[at];
        double cost = epsa_close_total(
            other->metric, epsa_max(-2 * products[picked[at]] - lists->norms[k] - norm, 0));
        if (cost - other->potential[k] < search->limit) {
            rank(search, k, cost);
        }
    }
}

static void measure_list(const epsa_kd_tree *other, const epsa_kd_search *search) {
    const ranking *best = search->context;
    for (epsa_candidate *pair = best->list; pair < best->list + best->length; pair++) {
        double cost = epsa_distance(other->metric, other->dim, search->from, 1,
                                    other->at + pair->partner * other->dim, 1);
        pair->cost = cost > other->radius ? INFINITY : cost;
    }
}

void epsa_shortlist_tile(epsa_run *run, epsa_shortlists *lists, const int32_t *members,
                         int64_t count) {
    epsa_kd_tree *other = lists->other;
    int64_t dim = other->dim;
    double *own = lists->centred + other->count * dim;
    double *own_norms = lists->norms + other->count;
    ranking *best = EPSA_NEW(run, ranking, count);
    epsa_kd_search *searches = EPSA_NEW(run, epsa_kd_search, count);
    if (!best || !searches) {
        return;
    }
    for (int64_t k = 0; k < count; k++) {
        searches[k] = begin_list(lists, members[k], INFINITY, &best[k]);
        centre(lists, searches[k].from, own + k * dim, own_norms + k);
    }
    for (int64_t first = 0; first < other->count && epsa_tick(run, count * EPSA_TILE_PARTNERS);
         first += EPSA_TILE_PARTNERS) {
        int64_t length = epsa_min_int(EPSA_TILE_PARTNERS, other->count - first);
        double highest = -INFINITY;
        for (int64_t k = first; k < first + length; k++) {
            highest = epsa_max(other->potential[k], highest);
        }
        epsa_inner_products(length, count, dim, lists->centred + first * dim, own, lists->tile);
        for (int64_t k = 0; k < count; k++) {
            sift(run, lists, &searches[k], own_norms[k], lists->tile + k * length, first, length,
                 highest);
        }
    }
    for (int64_t k = 0; k < count; k++) {
        measure_list(other, &searches[k]);
        end_list(lists, members[k], &searches[k]);
    }
    epsa_release(run, searches);
    epsa_release(run, best);
}
