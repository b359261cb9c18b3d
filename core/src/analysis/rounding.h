#ifndef EPSA_ROUNDING_H
#define EPSA_ROUNDING_H

#include "problem/cells.h"
#include "runtime/run.h"

/* epsa_round within a run. */
void epsa_round_plan(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                     const double *plan, epsa_hard_fit *hard);

#endif
