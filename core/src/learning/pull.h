/* The chain rule from the costs of pairs to the coordinates of their points. */
#ifndef EPSA_PULL_H
#define EPSA_PULL_H

#include "problem/cells.h"
#include "runtime/run.h"

/* Writes the slope by each of these costs of column j. It may run on any thread. */
typedef void (*epsa_slopes_of)(const void *context, int64_t j, epsa_line costs, double *slopes);

typedef struct epsa_pull {
    const epsa_problem *points;
    const epsa_problem *pairs; /* those that have a slope: a matrix, a list or the points */
    bool has_costs;            /* its values are their costs */
    epsa_slopes_of slopes_of;
    const void *context;
} epsa_pull;

/* Checks the caller's struct, and sets its arrays to 0. */
bool epsa_begin_pulling(epsa_run *run, const epsa_problem *points, epsa_point_gradient *gradient);

/* Adds to the gradient. The same amount added to all of an element's costs changes no plan and no
 * loss, so its edit gets minus the slopes of its pairs. */
void epsa_pull_on_points(epsa_run *run, const epsa_pull *pull, epsa_point_gradient *gradient);

/* Sets the slopes of forbidden edits to 0, where rounding alone is left. */
void epsa_end_pulling(const epsa_problem *points, epsa_point_gradient *gradient);

#endif
