/* A k-d tree (Bentley 1975) of points that each have a potential. It finds those whose cost from a
 * given point, less their potential, is below a limit. Each node keeps a bound on its potentials,
 * which stays true while they only fall, and which every search tightens as it passes. */
#ifndef EPSA_KD_TREE_H
#define EPSA_KD_TREE_H

#include "structure/point_blocks.h"

typedef struct epsa_kd_tree {
    int64_t count, dim;
    epsa_metric metric;
    double radius;
    /* In the tree's own order. */
    int32_t *id;
    double *at; /* point after point */
    double *potential;
    /* For each node, from 1: its highest potential, then its box's two corners. */
    double *nodes;
    int64_t first_leaf;
    int64_t effort; /* points and boxes measured */
} epsa_kd_tree;

/* The potentials are then the caller's to set, before epsa_bound_potentials. */
bool epsa_plant_tree(epsa_run *run, const epsa_points *points, const epsa_point_set *set,
                     epsa_kd_tree *tree);
void epsa_bound_potentials(epsa_kd_tree *tree);

typedef struct epsa_kd_search {
    const double *from;
    double limit;
    /* Gets each allowed point with cost - potential < limit, near ones mostly first. It may lower
     * the limit, or that point's potential. */
    void (*visit)(struct epsa_kd_search *search, int32_t k, double cost);
    void *context;
    double beyond; /* afterwards, a bound below cost - potential for every other allowed point */
} epsa_kd_search;

void epsa_search_tree(epsa_kd_tree *tree, epsa_kd_search *search);

#endif
