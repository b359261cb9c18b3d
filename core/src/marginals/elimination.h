/* An order in which to take the lines of one side, so that few elements of the other are open at
 * once. An element is open from the first line that may pair with it until the last. One that only
 * a single line may pair with is private, and never opens. */
#ifndef EPSA_ELIMINATION_H
#define EPSA_ELIMINATION_H

#include "problem/cells.h"
#include "runtime/run.h"

typedef struct epsa_elimination {
    bool by_rows;
    epsa_problem lines; /* listed, with the lines as its columns and each pair's place in the plan
                           as its value */
    int32_t *order;     /* [lines.m] */
    int32_t *degree;    /* [lines.n] how many lines may pair with each element */
    double cells;       /* in all its tables */
    double work;
    int widest;
} epsa_elimination;

/* The cheaper of the two sides, for a connected component. False if neither is within `most_work`
 * and the limit on memory. */
bool epsa_plan_elimination(epsa_run *run, const epsa_problem *component, double forbidden,
                           double most_work, epsa_elimination *best);

#endif
