/* Checks a problem of points, and forms its costs. */
#ifndef EPSA_POINTS_H
#define EPSA_POINTS_H

#include "problem/cells.h"
#include "runtime/run.h"

bool epsa_accept_points(epsa_run *run, int64_t n, int64_t m, const epsa_points *points);

/* A caller's struct as today's, which is a copy if it comes from an earlier release. */
const epsa_points *epsa_current_points(epsa_run *run, const epsa_points *given);

static inline epsa_point_set epsa_point_side(const epsa_problem *problem, bool rows) {
    return epsa_set_of(problem->points, rows, rows ? problem->n : problem->m);
}

/* A copy of the points with these rows and columns, in any order and any number of times, and
 * without blocks. */
epsa_points *epsa_select_points(epsa_run *run, const epsa_problem *problem, const int32_t *rows,
                                int64_t n, const int32_t *cols, int64_t m);

/* The same points with the rows as the columns. */
epsa_points epsa_turned_points(const epsa_points *points);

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
