#include "groups/partners.h"

#include "problem/cost_scale.h"
#include "structure/kd_tree.h"
#include "structure/parts.h"
#include <string.h>

static void scout_cells(epsa_run *run, const epsa_grouping *g, epsa_scouting *s) {
    double sign = epsa_sign(g->meaning);
    for (int32_t j = 0; j < g->problem.m && epsa_tick(run, epsa_column(&g->problem, j).count);
         j++) {
        epsa_line column = epsa_column(&g->problem, j);
        bool idle = (s->side ? s->limit : s->potential)[j] == -INFINITY;
        for (int64_t k = 0; !idle && k < column.count; k++) {
            int32_t i = epsa_listed_index(column, k);
            int32_t own = s->side ? j : i;
            int32_t other = s->side ? i : j;
            if (sign * column.values[k] - s->potential[other] < s->limit[own]) {
                s->take(s, own, other, sign * column.values[k]);
            }
        }
    }
}

typedef struct {
    epsa_scouting *scouting;
    const int32_t *others;
    double *potential; /* in the order of the tree, and perhaps out of date */
    int32_t own;
} block_search;

static void take_point(epsa_kd_search *search, int32_t k, double cost) {
    const block_search *block = search->context;
    epsa_scouting *s = block->scouting;
    int32_t other = block->others[k];
    if (cost - s->potential[other] < search->limit) {
        s->take(s, block->own, other, cost);
    }
    block->potential[k] = epsa_min(s->potential[other], block->potential[k]);
    search->limit = s->limit[block->own];
}

static void scout_block(epsa_run *run, const epsa_part *part, epsa_scouting *s) {
    epsa_point_set seekers = epsa_point_side(&part->problem, s->side == 0);
    epsa_point_set others = epsa_point_side(&part->problem, s->side == 1);
    block_search block = {s, s->side ? part->rows : part->cols, NULL, 0};
    block.potential = (double *)epsa_gather(run, s->potential, block.others, others.count);
    double *from = EPSA_NEW(run, double, seekers.dim);
    epsa_kd_tree tree;
    if (!from || !epsa_plant_tree(run, part->problem.points, &others, block.potential, &tree)) {
        return;
    }
    epsa_bound_potentials(&tree);
    for (int64_t k = 0; k < seekers.count && epsa_tick(run, 10); k++) {
        block.own = (s->side ? part->cols : part->rows)[k];
        if (s->limit[block.own] > -INFINITY) {
            epsa_gather_point(&seekers, k, from);
            epsa_search_tree(
                run, &tree,
                &(epsa_kd_search){from, s->limit[block.own], take_point, &block, 0, &seekers, k});
        }
    }
}

void epsa_scout(epsa_run *run, const epsa_grouping *g, epsa_scouting *scouting) {
    if (!epsa_is_points(&g->problem)) {
        scout_cells(run, g, scouting);
        return;
    }
    const struct epsa_allocation *before = run->allocations;
    epsa_parts blocks;
    int64_t count = epsa_divide_points(run, &g->problem, &blocks) ? blocks.count : 0;
    const struct epsa_allocation *divided = run->allocations;
    for (int64_t b = 0; b < count && epsa_ok(run); b++) {
        epsa_part part;
        if (blocks.pairs[b] > 0 && epsa_extract_points(run, &blocks, b, true, &part)) {
            scout_block(run, &part, scouting);
        }
        epsa_release_since(run, divided);
    }
    epsa_release_since(run, before);
}

static void take_cheaper(epsa_scouting *s, int32_t own, int32_t other, double cost) {
    ((int32_t *)s->context)[own] = other;
    s->limit[own] = cost;
}

bool epsa_find_cheapest(epsa_run *run, const epsa_grouping *g, int side, const unsigned char *open,
                        int32_t **partner, double **cost) {
    const epsa_group_side *own = &g->side[side];
    int64_t others = g->side[!side].count;
    *partner = EPSA_NEW(run, int32_t, own->count);
    *cost = EPSA_NEW(run, double, own->count + others);
    if (!*partner || !*cost) {
        return false;
    }
    double *potential = *cost + own->count;
    for (int64_t k = 0; k < own->count; k++) {
        (*partner)[k] = -1;
        (*cost)[k] = own->most[k] > 0 ? INFINITY : -INFINITY;
    }
    for (int64_t l = 0; l < others; l++) {
        potential[l] = !open || open[l] ? 0 : -INFINITY;
    }
    if (!open || memchr(open, 1, (size_t)others)) {
        epsa_scout(run, g, &(epsa_scouting){side, potential, *cost, take_cheaper, *partner});
    }
    return epsa_ok(run);
}

double epsa_least_cost_that_matters(epsa_run *run, const epsa_grouping *g) {
    double scale = epsa_typical_difference(&g->problem, g->meaning);
    scale = scale > 0 ? scale : 1;
    int side = g->problem.n > g->problem.m;
    int32_t *partner = NULL;
    double *cost = NULL;
    int64_t count =
        epsa_find_cheapest(run, g, side, NULL, &partner, &cost) ? g->side[side].count : 0;
    for (int64_t k = 0; k < count; k++) {
        scale = cost[k] != 0 ? epsa_min(fabs(cost[k]), scale) : scale;
    }
    return scale;
}
