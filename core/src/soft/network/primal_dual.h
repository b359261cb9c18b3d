/* A start for the soft solver on large sparse problems, which usually leaves it nothing to do. */
#ifndef EPSA_PRIMAL_DUAL_H
#define EPSA_PRIMAL_DUAL_H

#include "backend/matrix.h"

typedef struct epsa_approach {
    const double *deletion, *insertion; /* as costs */
    epsa_gibbs gibbs;                   /* the potentials to improve, and their temperature */
    double tol;
    int64_t most_steps;
    int64_t steps; /* that were taken */
} epsa_approach;

/* Says whether the potentials came near the solution. */
bool epsa_do_primal_dual(epsa_matrix *matrix, epsa_approach *approach);

#endif
