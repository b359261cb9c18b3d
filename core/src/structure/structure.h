/* What follows from which cells are allowed, whatever their values. */
#ifndef EPSA_STRUCTURE_H
#define EPSA_STRUCTURE_H

#include "problem/shape.h"

/* An assignment that uses allowed cells only, or else who cannot be served. */
typedef struct epsa_support {
    bool exists;
    int32_t *row_to_col, *col_to_row;
    unsigned char *row_at_fault, *col_at_fault;
} epsa_support;

bool epsa_find_support(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                       epsa_support *support);

/* As above, but fails with EPSA_ERROR_INFEASIBLE and names those at fault. */
bool epsa_require_support(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                          epsa_support *support);

/* The same check, for a caller with no use for the assignment. The survey often settles it. */
bool epsa_require_feasible(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                           const epsa_survey *survey);

/* A number for each row and each column. */
typedef struct epsa_labels {
    int32_t *row, *col;
    int32_t edits; /* strong components only: the label of the last row and column */
    int32_t count;
} epsa_labels;

/* An allowed cell is in some assignment exactly when its row and column share a label.
 * For any other allowed cell, the row's label is the lower. */
bool epsa_strong_components(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                            const epsa_support *support, epsa_labels *labels);

/* Counts the allowed cells that no assignment uses, and lists the first `capacity`. */
int64_t epsa_dead_cells(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                        const epsa_labels *components, int64_t capacity, int32_t *rows,
                        int32_t *cols);

/* The groups of rows and columns that allowed pairs connect. */
bool epsa_connected_blocks(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                           epsa_labels *labels);

/* Union-find: the representative of `node`. */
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
