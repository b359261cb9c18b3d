/* A sparse problem as a network. Its nodes are the columns and then the rows, and its arcs are the
 * listed pairs. */
#ifndef EPSA_NETWORK_H
#define EPSA_NETWORK_H

#include "backend/matrix.h"

typedef struct epsa_network {
    int64_t cols, nodes, arcs;
    int32_t *col, *row; /* [arcs] the two nodes of each */
    double *cost;       /* [arcs + nodes] of the pairs, and then of each node's edit */
    int32_t *origin;    /* [nodes] the column or row that each is */
} epsa_network;

bool epsa_form_network(epsa_run *run, const epsa_source *source, const double *deletion,
                       const double *insertion, epsa_network *network);

#endif
