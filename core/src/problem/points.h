/* Checks a problem of points, and forms its costs. */
#ifndef EPSA_POINTS_H
#define EPSA_POINTS_H

#include "problem/cells.h"
#include "runtime/run.h"

bool epsa_accept_points(epsa_run *run, int64_t n, int64_t m, const epsa_points *points);

/* The rows or the columns. */
typedef struct epsa_point_set {
    const double *at; /* coordinate after coordinate */
    int64_t count, dim;
} epsa_point_set;

static inline epsa_point_set epsa_point_side(const epsa_problem *problem, bool rows) {
    const epsa_points *points = problem->points;
    return (epsa_point_set){rows ? points->x : points->y, rows ? problem->n : problem->m,
                            points->dim};
}

static inline void epsa_gather_point(const epsa_point_set *set, int64_t k, double *point) {
    for (int64_t d = 0; d < set->dim; d++) {
        point[d] = set->at[k + d * set->count];
    }
}

/* No allowed pair costs more. It is Inf if a distance may overflow. */
double epsa_largest_cost(int64_t n, int64_t m, const epsa_points *points);

/* Every cost is a whole multiple of the last place of this number. */
double epsa_finest_cost(const epsa_problem *problem);

/* Writes column j of the matrix, with `forbidden` for such pairs. */
void epsa_point_column(const epsa_problem *problem, int64_t j, double forbidden, double *costs);
/* The last step of that, on the distances. */
void epsa_forbid_in_column(const epsa_problem *problem, int64_t j, double forbidden, double *costs);
/* Whether a matrix of so many cells is a fair price for speed. */
bool epsa_may_form(int64_t cells);
/* The same problem as a matrix. */
bool epsa_form_matrix(epsa_run *run, const epsa_problem *problem, double forbidden,
                      epsa_problem *formed);

#endif
