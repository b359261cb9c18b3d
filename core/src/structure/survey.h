/* Checks the values of a problem in one pass, and learns which kinds of cell are forbidden. */
#ifndef EPSA_SURVEY_H
#define EPSA_SURVEY_H

#include "backend/simd/kernels.h"

typedef struct epsa_survey {
    bool all_pairs;     /* no pair is forbidden or unlisted */
    bool all_edits;     /* no deletion or insertion is forbidden */
    double lowest_cost; /* among pairs and edits; not for a similarity */
} epsa_survey;

/* For a caller that has found the range of the pairs in a pass of its own. */
bool epsa_accept_range(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                       epsa_range pairs, epsa_survey *survey);

/* In the same pass it finds each row's least pair as a cost, unless `row_minima` is NULL. Points
 * are taken as costs, and have no minima. */
bool epsa_accept_values(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                        epsa_survey *survey, double *row_minima);

#endif
