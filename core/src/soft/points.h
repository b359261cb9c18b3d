/* epsa_soft on points. It solves on the pairs that matter, and confirms that the rest do not. Where
 * most matter it forms their matrix, or without a plan sweeps over all pairs without storing any.
 * So does the CUDA back end. */
#ifndef EPSA_SOFT_POINTS_H
#define EPSA_SOFT_POINTS_H

#include "soft/prepare.h"

/* With `for_plan` the pairs are listed however many they are, or the call fails early for memory.
 */
void epsa_soft_on_points(epsa_run *run, const epsa_request *request, bool for_plan);

#endif
