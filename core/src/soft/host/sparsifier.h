#ifndef EPSA_SPARSIFIER_H
#define EPSA_SPARSIFIER_H

#include "soft/host/hessian.h"

/* Up to signs, the Hessian is the Laplacian of a graph on the rows and then the columns, with the
 * plan as its weights and the edits as ties to the ground. */
typedef struct epsa_edge {
    int32_t end[2];
    int32_t next[2]; /* in the list of each end, as 2 * edge + which end; -1 ends a list */
    double weight;
} epsa_edge;

/* A few edges for each node that stand in for the whole graph. `next` is not set. */
epsa_edge *epsa_sparsify(epsa_matrix *matrix, const epsa_hessian *hessian, int64_t *count);

#endif
