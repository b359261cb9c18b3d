/* The soft plan at the same temperature. It is no probability, but it knows how many assignments
 * use a cell, and it errs on the side of doubt. */
#ifndef EPSA_GUIDE_H
#define EPSA_GUIDE_H

#include "marginals/question.h"

/* Sets `fit`, with its plan. It starts from `earlier` unless that is NULL. It uses one
 * thread, so that nothing which follows from it depends on their number. */
bool epsa_find_guide(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                     double tol, const epsa_soft_fit *earlier, epsa_soft_fit *fit);

#endif
