/* Whether an assignment exists that uses allowed cells only. */
#ifndef EPSA_SUPPORT_H
#define EPSA_SUPPORT_H

#include "structure/matching.h"
#include "structure/survey.h"

bool epsa_find_support(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                       epsa_support *support);

/* As above, but fails with EPSA_ERROR_INFEASIBLE and names those at fault. */
bool epsa_require_support(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                          epsa_support *support);

/* The same check, for a caller with no use for the assignment. The survey often settles it. */
bool epsa_require_feasible(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                           const epsa_survey *survey);

#endif
