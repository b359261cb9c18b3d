/* A problem of groups, and its pairs as they are being chosen. Side 0 is the rows, and 1 the
 * columns. */
#ifndef EPSA_GROUPING_H
#define EPSA_GROUPING_H

#include "problem/cells.h"
#include "runtime/memory.h"

typedef struct epsa_group_side {
    int64_t count;
    int32_t *least, *most; /* partners. Neither is above what the other side has, plus 1. */
    int32_t *degree;       /* partners so far */
    bool is_single;        /* none may have more than one */
} epsa_group_side;

typedef struct epsa_grouping {
    epsa_problem problem; /* in its quickest form, with edits of 0 */
    epsa_meaning meaning;
    bool all_pairs; /* are allowed */
    epsa_group_side side[2];
    int64_t wanted_pairs; /* or -1 */
    int32_t (*pairs)[2];  /* [n + m] */
    int64_t pair_count;
} epsa_grouping;

/* As a cost to minimise. NaN or Inf if it is forbidden. */
static inline double epsa_group_cost(const epsa_grouping *g, const int32_t *pair) {
    return epsa_sign(g->meaning) * epsa_pair_value(&g->problem, pair[0], pair[1]);
}

static inline void epsa_add_pair(epsa_grouping *g, int side, int32_t own, int32_t other) {
    /* In an optimum, a pair between two elements that have partners costs nothing, and is not
     * needed. */
    if (g->side[side].degree[own] > 0 && g->side[!side].degree[other] > 0) {
        return;
    }
    g->pairs[g->pair_count][side] = own;
    g->pairs[g->pair_count++][!side] = other;
    g->side[side].degree[own]++;
    g->side[!side].degree[other]++;
}

static inline void epsa_forget_pairs(epsa_grouping *g) {
    g->pair_count = 0;
    for (int side = 0; side < 2; side++) {
        for (int64_t k = 0; k < g->side[side].count; k++) {
            g->side[side].degree[k] = 0;
        }
    }
}

#endif
