/* Offers the elements of one side their cheap partners, whatever the form of the problem. */
#ifndef EPSA_PARTNERS_H
#define EPSA_PARTNERS_H

#include "groups/grouping.h"

typedef struct epsa_scouting {
    int side;
    /* [the other side] -Inf leaves a partner out. `take` may lower these, and the limits. */
    double *potential;
    double *limit; /* [this side] */
    /* Gets each pair with cost - potential < limit. */
    void (*take)(struct epsa_scouting *scouting, int32_t own, int32_t other, double cost);
    void *context;
} epsa_scouting;

void epsa_scout(epsa_run *run, const epsa_grouping *g, epsa_scouting *scouting);

/* For each element of a side, its cheapest partner or -1, among those that are `open`, or all if
 * that is NULL. */
bool epsa_find_cheapest(epsa_run *run, const epsa_grouping *g, int side, const unsigned char *open,
                        int32_t **partner, double **cost);

/* The least among the shorter side's cheapest pairs that is not 0, or how much costs typically
 * differ if that is less. */
double epsa_least_cost_that_matters(epsa_run *run, const epsa_grouping *g);

#endif
