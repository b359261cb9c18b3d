/* A matrix that is mostly forbidden as listed pairs, and pairs that are mostly listed as a matrix.
 */
#ifndef EPSA_FORMS_H
#define EPSA_FORMS_H

#include "problem/cells.h"
#include "runtime/run.h"

/* The share of a matrix's pairs that are allowed, judged from a fixed sample. */
double epsa_allowed_share(const epsa_problem *matrix, double forbidden);

/* Each keeps the edits where they are. A list of every pair is its own matrix. */
bool epsa_list_matrix(epsa_run *run, const epsa_problem *matrix, double forbidden,
                      epsa_problem *listed);
bool epsa_fill_matrix(epsa_run *run, const epsa_problem *listed, double forbidden,
                      epsa_problem *matrix);

/* Between arrays that are laid out like the plans of a list and of its matrix. A pair that is not
 * listed gets 0. */
void epsa_spread_plan(epsa_run *run, const epsa_problem *listed, const double *own, double *full);
void epsa_pick_plan(epsa_run *run, const epsa_problem *listed, const double *full, double *own);

#endif
