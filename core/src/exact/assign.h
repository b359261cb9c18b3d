/* epsa_assign within a run, on costs or rewards. */
#ifndef EPSA_ASSIGN_H
#define EPSA_ASSIGN_H

#include "problem/cells.h"
#include "runtime/run.h"

void epsa_assign_exactly(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                         epsa_hard_fit *fit);
/* The same under the option `most`, if that is set. */
void epsa_assign_as_asked(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                          epsa_hard_fit *fit);
/* For callers whose costs are themselves rounded: doubles serve unless they overflow. */
void epsa_assign_roughly(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                         epsa_hard_fit *fit);

#endif
