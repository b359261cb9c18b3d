/* Reading the cells of a problem, dense or sparse, and what a value means. */
#ifndef EPSA_CELLS_H
#define EPSA_CELLS_H

#include <math.h>
#include <stdbool.h>

#include "epsassign.h"
#include "problem/distance.h"
#include "runtime/arithmetic.h"

/* The paper's stand-in for a pair that simplification rules out. */
#define EPSA_SIMPLIFIED_LOW 1e-4

/* The pairs of one column or one row. */
typedef struct epsa_line {
    const double *values;
    int64_t stride;
    const int32_t *index; /* NULL when dense */
    int64_t count;
} epsa_line;

EPSA_INLINE int64_t epsa_line_index(epsa_line line, int64_t k) {
    return line.index ? line.index[k] : k;
}
EPSA_INLINE int32_t epsa_listed_index(epsa_line line, int64_t k) {
    return (int32_t)epsa_line_index(line, k);
}
EPSA_INLINE double epsa_line_value(epsa_line line, int64_t k) {
    return line.values[k * line.stride];
}

EPSA_INLINE int64_t epsa_pairs_before(const epsa_problem *cells, int64_t j) {
    return cells->col_start ? cells->col_start[j] : j * cells->n;
}
EPSA_INLINE int64_t epsa_pair_count(const epsa_problem *cells) {
    return epsa_pairs_before(cells, cells->m);
}

EPSA_INLINE epsa_line epsa_column(const epsa_problem *cells, int64_t j) {
    epsa_line line = {cells->values, 1, NULL, cells->n};
    if (cells->col_start) {
        line.count = cells->col_start[j + 1] - cells->col_start[j];
    }
    if (line.count > 0) {
        line.values += cells->col_start ? cells->col_start[j] : j * cells->ld;
        line.index = cells->col_start ? cells->row_index + cells->col_start[j] : NULL;
    }
    return line;
}

/* Where a pair is in its column, or -1 if it is not listed. */
EPSA_INLINE int64_t epsa_find_pair(epsa_line column, int64_t i) {
    if (!column.index) {
        return i < column.count ? i : -1;
    }
    int64_t low = 0;
    for (int64_t high = column.count - 1; low < high;) {
        int64_t middle = (low + high) / 2;
        if (column.index[middle] < i) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return column.count > 0 && column.index[low] == i ? low : -1;
}

/* NaN if it is not listed. */
EPSA_INLINE double epsa_pair_value(const epsa_problem *cells, int64_t i, int64_t j) {
    if (epsa_is_points(cells)) {
        return epsa_point_cost(cells->points, cells->n, cells->m, i, j);
    }
    epsa_line column = epsa_column(cells, j);
    int64_t k = epsa_find_pair(column, i);
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): an accepted shape has its values
    return k < 0 ? (double)NAN : column.values[k];
}

EPSA_INLINE double epsa_deletion(const epsa_problem *cells, int64_t i) {
    return cells->deletion[i * cells->deletion_stride];
}
EPSA_INLINE double epsa_insertion(const epsa_problem *cells, int64_t j) {
    return cells->insertion[j * cells->insertion_stride];
}

/* Whether each column is followed by its insertion and then by the next, as in the paper's form. */
EPSA_INLINE bool epsa_is_interleaved(const epsa_problem *cells) {
    return !cells->col_start && cells->values && cells->ld == cells->n + 1 &&
           cells->insertion_stride == cells->ld && cells->insertion == cells->values + cells->n;
}

/* Positions in an array laid out like a plan. Column m holds the deletions. */
EPSA_INLINE int64_t epsa_plan_column(const epsa_problem *cells, int64_t j) {
    return epsa_pairs_before(cells, j) + j;
}
EPSA_INLINE int64_t epsa_plan_insertion(const epsa_problem *cells, int64_t j) {
    return epsa_plan_column(cells, j + 1) - 1;
}

EPSA_INLINE double epsa_sign(epsa_meaning meaning) { return meaning == EPSA_REWARD ? -1.0 : 1.0; }

EPSA_INLINE double epsa_forbidden(epsa_meaning meaning) {
    return meaning == EPSA_SIMILARITY ? 0.0 : epsa_sign(meaning) * (double)INFINITY;
}

/* Any value as a cost to minimise. */
EPSA_INLINE double epsa_as_cost(epsa_meaning meaning, double value) {
    return meaning == EPSA_SIMILARITY ? -log(value) : epsa_sign(meaning) * value;
}

EPSA_INLINE double epsa_simplified(double pair, double deletion, double insertion, double low) {
    return ((pair > 0) & (pair < deletion + insertion)) ? low : pair;
}

#endif
