#ifndef EPSA_MULTIGRID_H
#define EPSA_MULTIGRID_H

#include "soft/network/hierarchy.h"

typedef struct epsa_multigrid {
    epsa_hierarchy hierarchy;
    double *r, *z;            /* level after level: a right side, and the correction for it */
    double *solution, *p, *q; /* [nodes] */
} epsa_multigrid;

bool epsa_open_multigrid(epsa_run *run, int64_t nodes, const epsa_crew *crew,
                         epsa_multigrid *solver);

/* Solves L solution = r roughly: until r has fallen by a set share, or no element of it is above
 * `enough`. The caller puts the right side in r. */
void epsa_solve_laplacian(epsa_run *run, const epsa_laplacian *graph, double enough,
                          epsa_multigrid *solver);

#endif
