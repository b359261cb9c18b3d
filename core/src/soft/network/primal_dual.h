/* A start for the soft solver on large sparse problems, which usually leaves it nothing to do. */
#ifndef EPSA_PRIMAL_DUAL_H
#define EPSA_PRIMAL_DUAL_H

#include "soft/network/approach.h"

/* Says whether the potentials came near the solution. */
bool epsa_do_primal_dual(epsa_matrix *matrix, epsa_approach *approach);

#endif
