/* Up to signs, the Hessian is the Laplacian of a graph, with the edits as ties to the ground. */
#ifndef EPSA_LAPLACIAN_H
#define EPSA_LAPLACIAN_H

#include <stdint.h>

typedef struct epsa_link {
    int32_t low, high; /* its two nodes, with low < high */
    float weight;
} epsa_link;

/* (L x)[a] is ground[a] x[a], plus weight (x[a] - x[b]) for each link between a and some b.
 * Every pass goes over a list of links, which unlike a list of short lines has no branch. */
typedef struct epsa_laplacian {
    int64_t nodes, count;
    epsa_link *links;
    double *ground; /* [nodes], all positive */
    int64_t lows;   /* on the finest level, the nodes that come first and are never a `high` */
} epsa_laplacian;

#endif
