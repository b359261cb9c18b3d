/* Potentials for a dense problem from the optimum of a sample of it. */
#ifndef EPSA_COARSE_H
#define EPSA_COARSE_H

#include "exact/opening.h"

/* Writes the following side's potentials, which stay at or below its edits less the level. */
bool epsa_coarse_potentials(epsa_run *run, const epsa_problem *problem, double sign,
                            const epsa_opening *opening, double *potential);

#endif
