/* Checks that the sizes, strides and pattern of a problem are well formed. */
#ifndef EPSA_SHAPE_H
#define EPSA_SHAPE_H

#include "problem/cells.h"
#include "runtime/run.h"

/* A caller's array of problems as today's structs, which is a copy if they come from an earlier
 * release. NULL after a failure, or if there are none. */
const epsa_problem *epsa_accept_problems(epsa_run *run, const epsa_problem *given, int64_t count);
bool epsa_accept_shape(epsa_run *run, const epsa_problem *problem);
/* Both of those for one problem. */
bool epsa_accept_problem(epsa_run *run, const epsa_problem **problem);
/* For what needs the values themselves. */
bool epsa_refuse_points(epsa_run *run, const epsa_problem *problem);

#endif
