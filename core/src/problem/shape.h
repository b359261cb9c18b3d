/* Checks that a problem is well formed. */
#ifndef EPSA_PROBLEM_H
#define EPSA_PROBLEM_H

#include "problem/cells.h"
#include "runtime/run.h"

/* What the check learnt on its way. */
typedef struct epsa_survey {
    bool all_pairs;     /* no pair is forbidden or unlisted */
    bool all_edits;     /* no deletion or insertion is forbidden */
    double lowest_cost; /* among pairs and edits; not for a similarity */
} epsa_survey;

bool epsa_accept_size(epsa_run *run, int64_t n, int64_t m);
bool epsa_accept_shape(epsa_run *run, const epsa_problem *problem);
/* In the same pass it finds each row's least pair as a cost, unless `row_minima` is NULL. */
bool epsa_accept_values(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                        epsa_survey *survey, double *row_minima);

/* Fails on the first cell, column by column, for which `complaint` returns what is wrong. */
bool epsa_accept_cells(epsa_run *run, const epsa_problem *problem,
                       const char *(*complaint)(double value));

/* How much the pairs of a column typically differ as costs, leaving out huge numbers that stand
 * for Inf. 0 if the sample shows no difference. */
double epsa_typical_difference(const epsa_problem *problem, epsa_meaning meaning);

static inline epsa_meaning epsa_cost_meaning(const epsa_run *run) {
    return run->options.maximize ? EPSA_REWARD : EPSA_COST;
}

#endif
