/* Checks the values of a problem in one pass, and learns which kinds of cell are forbidden. */
#ifndef EPSA_SURVEY_H
#define EPSA_SURVEY_H

#include "problem/cells.h"
#include "runtime/run.h"

typedef struct epsa_survey {
    bool all_pairs;     /* no pair is forbidden or unlisted */
    bool all_edits;     /* no deletion or insertion is forbidden */
    double lowest_cost; /* among pairs and edits; not for a similarity */
} epsa_survey;

/* In the same pass it finds each row's least pair as a cost, unless `row_minima` is NULL. */
bool epsa_accept_values(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                        epsa_survey *survey, double *row_minima);

#endif
