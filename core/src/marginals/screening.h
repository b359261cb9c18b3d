/* Two ways to forbid the pairs of a component that hardly matter. Each gives a problem with the
 * same layout. */
#ifndef EPSA_SCREENING_H
#define EPSA_SCREENING_H

#include "marginals/question.h"

/* Those that provably hold less than `tol` of any line, as a list of points omits. False if there
 * is none. */
bool epsa_prune(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                epsa_problem *pruned);

/* Those with almost no soft mass. Sets what that may do to each row's probabilities in `error` [n],
 * and returns the largest. It is 0 if nothing can be dropped, or too much depends on it. */
double epsa_screen(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                   epsa_problem *screened, double *error);

#endif
