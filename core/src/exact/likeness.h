/* An even sample of one side of a dense problem. */
#ifndef EPSA_LIKENESS_H
#define EPSA_LIKENESS_H

#include "problem/sides.h"

/* Writes `wanted` elements in ascending order, each standing for a few whose lines are alike. */
bool epsa_sample_evenly(epsa_run *run, const epsa_side *side, double sign, int64_t wanted,
                        int32_t *sample);

#endif
