/* The scale on which costs differ, from a fixed sample. */
#ifndef EPSA_COST_SCALE_H
#define EPSA_COST_SCALE_H

#include "problem/cells.h"

/* How much the pairs of a column typically differ as costs, leaving out huge numbers that stand
 * for Inf. 0 if the sample shows no difference. */
double epsa_typical_difference(const epsa_problem *problem, epsa_meaning meaning);

#endif
