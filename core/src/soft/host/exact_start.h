/* A start of last resort for the soft solver. */
#ifndef EPSA_EXACT_START_H
#define EPSA_EXACT_START_H

#include "backend/matrix.h"

/* The potentials of the exact optimum under these edit costs. */
bool epsa_do_exact_potentials(epsa_matrix *matrix, const double *deletion, const double *insertion,
                              double *u, double *v);

#endif
