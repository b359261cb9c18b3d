/* How the exact solver begins. A listed or a small problem begins by reduction, from each row's
 * least cost. In any other the shorter side is decided first, with one search for each element.
 * The longer side starts at the potentials min(edit - level, 0). Where that is the whole edit the
 * element starts edited, and needs no search unless it gets a partner. The shorter side's edits
 * rise by the level, so that no choice changes. */
#ifndef EPSA_START_H
#define EPSA_START_H

#include "exact/source/segment_bounds.h"
#include "structure/survey.h"

typedef struct epsa_start {
    epsa_survey survey;
    double *row_minima; /* [n] as costs, for a reduction. NULL for the rest. */

    bool rows_first;
    bool
        all_pair; /* nobody of the longer side may be edited, and so nobody of the shorter can be */
    double level;
    double *bounds; /* of a matrix: those of the shorter side's segments, at those potentials */
    epsa_extremes extremes;
    bool on_line; /* of points: they have one coordinate, and each side has one edit */
} epsa_start;

/* Checks the values, in the same pass. */
bool epsa_prepare_start(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                        epsa_start *start);

/* Whether a part of points can be matched on a line. */
bool epsa_lie_on_line(const epsa_run *run, const epsa_problem *problem);

#endif
