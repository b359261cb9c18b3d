#ifndef EPSA_APPROACH_H
#define EPSA_APPROACH_H

#include "backend/matrix.h"

/* What the primal-dual method is given, as plain data that any team can fill in. */
typedef struct epsa_approach {
    const double *deletion, *insertion; /* as costs */
    epsa_gibbs gibbs;                   /* the potentials to improve, and their temperature */
    double tol;
    int64_t most_steps;
    bool is_far;   /* the potentials may have to move by very many temperatures */
    int64_t steps; /* that were taken */
} epsa_approach;

#endif
