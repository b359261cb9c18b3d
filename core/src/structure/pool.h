/* One side of a problem of points, from which neighbours are drawn without replacement. */
#ifndef EPSA_POOL_H
#define EPSA_POOL_H

#include "structure/kd_tree.h"

typedef struct epsa_pool {
    epsa_run *run;
    const epsa_points *points;
    epsa_point_set members, seekers;
    /* Where each seeker's neighbours are consecutive members. */
    int32_t *first; /* [seekers] */
    int32_t *next;  /* [members + 1] leads to the next that is in the pool */
    /* Elsewhere. */
    epsa_kd_tree tree;
    double *presence; /* the tree's potentials: 0 in the pool, and -Inf outside */
    double *from;
    int32_t drawn;
} epsa_pool;

/* The problem has no blocks, and with a radius its points are in the order of epsa_order_points. */
bool epsa_open_pool(epsa_run *run, const epsa_problem *problem, bool of_rows, epsa_pool *pool);

/* Another pool of the same points, which shares what it can. */
bool epsa_copy_pool(const epsa_pool *pool, epsa_pool *copy);

/* Puts in just those members whose `inside` is set. */
void epsa_fill_pool(epsa_pool *pool, const unsigned char *inside);

/* Takes out a member that may pair with the seeker. -1 if there is none. */
int32_t epsa_draw_neighbour(epsa_pool *pool, int32_t seeker);

#endif
