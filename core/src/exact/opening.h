/* How the exact solver begins on a large problem. The side that leads is decided first, one search
 * for each element. The side that follows starts at the potentials min(edit - level, 0). Where that
 * is the whole edit the element starts edited, and needs no search unless it gets a partner. The
 * leading side's edits rise by the level, so that no choice changes. */
#ifndef EPSA_OPENING_H
#define EPSA_OPENING_H

#include "exact/block_bounds.h"

typedef struct epsa_opening {
    bool rows_lead;
    bool all_pair; /* no follower may be edited, and so no leader can be */
    double level;
    double *bounds; /* of the leading side's blocks, at those potentials */
    epsa_extremes extremes;
} epsa_opening;

/* For a dense problem, whose values need not have been checked. */
bool epsa_open(epsa_run *run, const epsa_problem *problem, double sign, epsa_opening *opening);

#endif
