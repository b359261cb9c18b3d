/* A k-d tree (Bentley 1975) of points that each have a potential. It finds those whose cost from a
 * given point, less their potential, is below a limit. Each node keeps a bound on its potentials,
 * which stays true while they only fall, and which every search tightens as it passes. */
#ifndef EPSA_KD_TREE_H
#define EPSA_KD_TREE_H

#include "backend/simd/kernels.h"
#include "problem/points.h"

/* Reorders the ascending `id` so that each node of a tree of those points is a small box. Points
 * with one coordinate are sorted. */
void epsa_order_points(epsa_run *run, const epsa_point_set *set, int32_t *id, int64_t count);

typedef struct epsa_kd_tree {
    epsa_point_set set;
    const epsa_points *points; /* for the metric and the radius */
    const double *potential;   /* the caller's */
    /* Node 1 is the root, and node k is halved into 2k and 2k + 1. Only every third level is kept,
     * from the leaves up, in groups of EPSA_BOXES as kernels.h describes. The columns with calipers
     * follow the coordinates. */
    double *boxes;
    double *planes; /* NULL unless kd_planes.h has added them */
    int64_t first_leaf, first_top;
    int64_t effort; /* points and boxes measured */
} epsa_kd_tree;

/* Where a node's points begin, among the `level` nodes of its depth. */
static inline int64_t epsa_node_start(int64_t count, int64_t node, int64_t level) {
    return (node - level) * count >> __builtin_ctzll((unsigned long long)level);
}

/* A node's first number among `fields`. The others follow EPSA_BOXES apart. */
static inline double *epsa_node_in(double *groups, int64_t fields, int64_t node) {
    return groups + node / EPSA_BOXES * fields * EPSA_BOXES + node % EPSA_BOXES;
}

static inline double *epsa_box_of(const epsa_kd_tree *tree, int64_t node) {
    return epsa_node_in(tree->boxes, 1 + 2 * (tree->set.dim + tree->set.caliper_count), node);
}

/* A tree of the points in the order that they have, which is right in any order, and quick in that
 * of epsa_order_points. Call epsa_bound_potentials first, and again whenever one has risen. */
bool epsa_plant_tree(epsa_run *run, const epsa_points *points, const epsa_point_set *set,
                     const double *potential, epsa_kd_tree *tree);
/* Of the same points, with other potentials. */
bool epsa_copy_tree(epsa_run *run, const epsa_kd_tree *tree, const double *potential,
                    epsa_kd_tree *copy);
void epsa_bound_potentials(epsa_kd_tree *tree);

typedef struct epsa_kd_search {
    const double *from;
    double limit;
    /* Gets each allowed point with cost - potential < limit, near ones mostly first. It may lower
     * the limit, or that point's potential. */
    void (*visit)(struct epsa_kd_search *search, int32_t k, double cost);
    void *context;
    /* Afterwards: at least the limit, and at most cost - potential for every other allowed point.
     */
    double beyond;
    /* Whose coordinates `from` holds. */
    const epsa_point_set *seekers;
    int64_t seeker;
} epsa_kd_search;

/* Counts its work in the run. */
void epsa_search_tree(epsa_run *run, epsa_kd_tree *tree, epsa_kd_search *search);

#endif
