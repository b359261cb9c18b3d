/* Each point's best few partners, by cost less the partner's potential. */
#ifndef EPSA_POINT_SHORTLISTS_H
#define EPSA_POINT_SHORTLISTS_H

#include "structure/kd_tree.h"

typedef struct epsa_candidate {
    double cost;
    int32_t partner;
} epsa_candidate;

typedef struct epsa_shortlists {
    const epsa_kd_tree *own;
    epsa_kd_tree *other;
    int width;
    epsa_candidate *lists; /* `width` for each point, ended early by a partner of -1 */
    /* For every unlisted pair, cost - the partner's potential >= bound. That stays true while those
     * potentials only fall. */
    double *bound;
    /* In many dimensions: both sides' centred coordinates, minus their squared norms, and a tile of
     * products with a line of Inf after it. */
    double *centred, *norms, *tile;
} epsa_shortlists;

bool epsa_open_shortlists(epsa_run *run, const epsa_kd_tree *own, epsa_kd_tree *other,
                          epsa_shortlists *lists);

/* Lists for one point the best pairs below `limit`, from the tree. */
void epsa_shortlist_point(epsa_shortlists *lists, int32_t k, double limit);

/* The same for at most EPSA_TILE_POINTS at once, from products of matrices. Needs `tile`. */
void epsa_shortlist_tile(epsa_run *run, epsa_shortlists *lists, const int32_t *members,
                         int64_t count);

#endif
