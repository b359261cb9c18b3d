/* Solves the connected components of a sparse problem apart. Together they would all wait for the
 * slowest, and share one damping and one step length. */
#ifndef EPSA_BY_COMPONENTS_H
#define EPSA_BY_COMPONENTS_H

#include "soft/prepare.h"

/* False, with no failure, if the problem is to be solved whole. */
bool epsa_solve_by_components(epsa_run *run, const epsa_request *request,
                              const epsa_prepared *prepared);

#endif
