/* A direct solver for a long, thin network, on which multigrid is slow. Its nodes have an order in
 * which every link is short, so elimination stays within a band. */
#ifndef EPSA_RIBBON_H
#define EPSA_RIBBON_H

#include "soft/network/laplacian.h"
#include "soft/network/network.h"

typedef struct epsa_ribbon {
    int64_t width;  /* the longest link, or 0 if the network is not thin */
    int32_t *place; /* [nodes] in that order */
    double *band;   /* for each place: its tie to the ground, then its links to the next `width` */
    double *work;
} epsa_ribbon;

/* A quick guess from the pattern of listed pairs. */
bool epsa_do_looks_thin(epsa_matrix *matrix);

void epsa_open_ribbon(epsa_run *run, const epsa_network *network, epsa_ribbon *ribbon);

/* Solves L solution = r. */
void epsa_solve_ribbon(epsa_run *run, const epsa_laplacian *graph, const epsa_ribbon *ribbon,
                       const double *r, double *solution);

#endif
