/* Disjoint sets, with path halving. */
#ifndef EPSA_UNION_FIND_H
#define EPSA_UNION_FIND_H

#include <stdbool.h>
#include <stdint.h>

/* The representative of `node`. */
static inline int32_t epsa_find_root(int32_t *parent, int32_t node) {
    while (parent[node] != node) {
        node = parent[node] = parent[parent[node]];
    }
    return node;
}

/* Says whether the two were apart. The lower representative stays. */
static inline bool epsa_join(int32_t *parent, int32_t a, int32_t b) {
    a = epsa_find_root(parent, a);
    b = epsa_find_root(parent, b);
    parent[a > b ? a : b] = a > b ? b : a;
    return a != b;
}

#endif
