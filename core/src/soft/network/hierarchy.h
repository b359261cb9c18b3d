/* Ever coarser versions of a Laplacian, for multigrid. */
#ifndef EPSA_HIERARCHY_H
#define EPSA_HIERARCHY_H

#include "soft/network/crew.h"

typedef struct epsa_level {
    int64_t nodes, count;
    int64_t first_node, first_link; /* in the arrays of the hierarchy */
    int64_t lows;                   /* as in its Laplacian */
} epsa_level;

/* Each level has at most half the nodes of the one before. */
enum { EPSA_MOST_LEVELS = 34 };

typedef struct epsa_hierarchy {
    int depth;
    epsa_level levels[EPSA_MOST_LEVELS]; /* the last is followed by an empty one */
    /* These hold level after level. */
    epsa_link *links;   /* the strong ones. A node's come as `high` before they come as `low` */
    double *inverse;    /* of the diagonal that they and the ground make */
    int32_t *aggregate; /* a node's number on the next level, or that level's `nodes` if grounded */
    int64_t capacity;   /* of `links` */
    struct epsa_coarsening *scratch;
    const epsa_crew *crew;
} epsa_hierarchy;

/* The length of an array that holds every level's nodes, and one more after each. */
static inline int64_t epsa_all_levels(int64_t nodes) { return 2 * nodes + EPSA_MOST_LEVELS; }

bool epsa_open_hierarchy(epsa_run *run, int64_t nodes, const epsa_crew *crew,
                         epsa_hierarchy *hierarchy);
/* Replaces the levels by those of `fine`, in which no node may be both a `low` and a `high`. */
bool epsa_coarsen(epsa_run *run, const epsa_laplacian *fine, epsa_hierarchy *hierarchy);

#endif
