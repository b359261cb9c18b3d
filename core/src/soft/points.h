/* epsa_soft on points. It solves on the pairs that matter, and confirms that the rest do not. If
 * those are too many, or the back end is CUDA, it sweeps over all pairs without storing any. */
#ifndef EPSA_SOFT_POINTS_H
#define EPSA_SOFT_POINTS_H

#include "soft/prepare.h"

/* With `for_plan` the pairs are listed however many they are, or the call fails early for memory.
 */
void epsa_soft_on_points(epsa_run *run, const epsa_request *request, bool for_plan);

#endif
