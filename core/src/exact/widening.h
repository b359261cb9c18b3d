/* The pairs of points that can be in an assignment near the optimum. With the optimum's potentials,
 * one that uses a pair costs at least that pair's reduced cost more. So a result on the listed
 * pairs is right if it is within their slack of the optimum. */
#ifndef EPSA_WIDENING_H
#define EPSA_WIDENING_H

#include "structure/near_pairs.h"

typedef struct epsa_widening {
    const epsa_problem *whole;
    epsa_problem listed;
    epsa_nearness near;
    double settled; /* the slack of the list before this one, or 0 */
    double widest;  /* a slack that leaves no allowed pair out */
    const struct epsa_allocation *before;
} epsa_widening;

/* Sets `listed` to the first list or the matrix, or to the problem itself if that is not one of
 * points. */
bool epsa_begin_widening(epsa_run *run, const epsa_problem *problem, epsa_widening *widening);

/* False if `listed` holds every assignment within `excess` of the optimum. Otherwise it frees all
 * that was allocated since the last list, and makes a longer one. */
bool epsa_widen(epsa_run *run, epsa_widening *widening, double excess);

#endif
