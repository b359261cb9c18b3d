/* The rule `most`: of the assignments with the most pairs, the best. */
#ifndef EPSA_MOST_H
#define EPSA_MOST_H

#include "problem/cells.h"
#include "runtime/run.h"

typedef struct epsa_most {
    epsa_problem problem;    /* whose assignments are just those */
    unsigned char *in_cover; /* [n + m] as most.c explains */
    bool has_crossing_pairs; /* that the original may allow and this does not */
    double lowest_cost;      /* no cell of the original is better */
    epsa_points points;      /* those of `problem`, if it has blocks of its own */
} epsa_most;

/* Also checks the values, and that some assignment exists. */
bool epsa_restrict_to_most(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                           epsa_most *most);

/* Turns potentials of the restricted problem into those of the original with a bonus for each pair.
 * Returns a bonus that serves. */
double epsa_credit_pairs(const epsa_problem *problem, epsa_meaning meaning, const epsa_most *most,
                         double *u, double *v);

#endif
