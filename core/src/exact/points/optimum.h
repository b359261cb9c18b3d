/* The optimum of a problem of points, over all its pairs. */
#ifndef EPSA_POINT_OPTIMUM_H
#define EPSA_POINT_OPTIMUM_H

#include "problem/cells.h"
#include "runtime/run.h"

/* Needs every array of the fit, and sets all but its objective. It obeys the option `most`. False,
 * with no failure, if the problem must be solved as a list of all its allowed pairs: because the
 * edits are too large for doubles, or to say what makes it infeasible. */
bool epsa_solve_points(epsa_run *run, const epsa_problem *problem, epsa_hard_fit *fit);

#endif
