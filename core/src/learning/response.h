/* The part of a gradient that comes from the plan's keeping its sums: -X (alpha + beta), in the
 * terms of soft/solver/gradient.c. The rest, g X, is as sparse as g, and the caller adds it. */
#ifndef EPSA_RESPONSE_H
#define EPSA_RESPONSE_H

#include "soft/prepare.h"

/* Checks a problem with its fit, and gives the run the fit's temperature. */
bool epsa_accept_solved(epsa_run *run, const epsa_problem *problem, const epsa_soft_fit *fit);

/* Each fills in the adjoint, and says whether it converged. `gradient` may be NULL. */
bool epsa_respond_by_cells(epsa_run *run, const epsa_problem *problem, const epsa_soft_fit *fit,
                           epsa_adjoint *adjoint, double *gradient);
/* This one adds to its gradient. */
bool epsa_respond_by_points(epsa_run *run, const epsa_problem *points, const epsa_soft_fit *fit,
                            epsa_adjoint *adjoint, epsa_point_gradient *gradient);

#endif
