/* Pairs that no optimum needs, because their two edits cost no more. */
#ifndef EPSA_PRUNE_H
#define EPSA_PRUNE_H

#include "problem/cells.h"
#include "runtime/run.h"

/* Lists the pairs that could be in an optimum, if the problem is dense and they are few. It then
 * has also checked the values. */
bool epsa_prune_pairs(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                      epsa_problem *pruned);

/* Whether a pair is no better than its deletion plus its insertion, all as costs. */
bool epsa_ties_with_edits(double pair, double deletion, double insertion);

#endif
