/* Checks a problem of points, and forms its costs. */
#ifndef EPSA_POINTS_H
#define EPSA_POINTS_H

#include "problem/cells.h"
#include "runtime/run.h"

bool epsa_accept_points(epsa_run *run, int64_t n, int64_t m, const epsa_points *points);
bool epsa_accept_point_edits(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning);

/* No allowed pair costs more. It is Inf if a distance may overflow. */
double epsa_largest_cost(int64_t n, int64_t m, const epsa_points *points);

/* Writes column j of the matrix, with `forbidden` for such pairs. */
void epsa_point_column(const epsa_problem *problem, int64_t j, double forbidden, double *costs);

#endif
