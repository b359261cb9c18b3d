/* epsa_soft on points. It solves on the pairs that matter, and confirms that the rest do not. Where
 * most matter it forms their matrix, or without a plan sweeps over all pairs without storing any.
 * So does the CUDA back end. */
#ifndef EPSA_SOFT_POINTS_H
#define EPSA_SOFT_POINTS_H

#include "soft/prepare.h"

/* With `for_plan` the pairs are listed however many they are, or the call fails early for memory.
 */
void epsa_soft_on_points(epsa_run *run, const epsa_request *request, bool for_plan);

/* The same choice for the gradient of a fit: their matrix, their list, or the points themselves.
 * The run has the fit's temperature. */
epsa_problem epsa_form_for_gradient(epsa_run *run, const epsa_problem *problem,
                                    const epsa_soft_fit *fit, bool store_pairs);

#endif
