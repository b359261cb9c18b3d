/* A Markov chain on the assignments of a component, which visits each in proportion to its
 * probability. */
#ifndef EPSA_WORM_H
#define EPSA_WORM_H

#include "marginals/terrain.h"

typedef struct epsa_chain {
    int32_t *rank;  /* [m] of each column's choice */
    int32_t *owner; /* [n] each row's column, or -1 */
    uint64_t seed;
} epsa_chain;

/* From the optimum under noisy costs, so that chains start further apart than they should end. */
void epsa_start_chain(epsa_run *run, const epsa_terrain *terrain, epsa_chain *chain);

/* Adds the assignment after each sweep to `visits`, which is laid out like a plan. */
void epsa_run_chain(epsa_run *run, const epsa_terrain *terrain, int64_t sweeps, epsa_chain *chain,
                    uint32_t *visits);

#endif
