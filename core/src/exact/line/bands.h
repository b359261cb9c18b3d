/* The optimum on a line in nearly linear time, however long its chains are. */
#ifndef EPSA_BANDS_H
#define EPSA_BANDS_H

#include "problem/cells.h"
#include "runtime/run.h"

/* Every `step`-th of two sorted sets. A column that is left out costs `edit`, and a row nothing. */
typedef struct epsa_two_lines {
    const epsa_points *points;
    double edit;
    int64_t n, m, step;
} epsa_two_lines;

static inline double epsa_cost_on_line(const epsa_points *points, int64_t i, int64_t j) {
    double cost = epsa_distance(points->metric, 1, points->x + i, 1, points->y + j, 1);
    return cost <= points->radius ? cost
                                  : epsa_cost_between(points, (epsa_point){points->x + i, 1},
                                                      (epsa_point){points->y + j, 1});
}

/* No two of its pairs cross. */
void epsa_match_in_bands(epsa_run *run, const epsa_two_lines *lines, int32_t *col_to_row);

#endif
