/* epsa_assign within a run, on costs or rewards. */
#ifndef EPSA_ASSIGN_H
#define EPSA_ASSIGN_H

#include "problem/cells.h"
#include "runtime/run.h"

typedef enum epsa_demand {
    EPSA_OPTIMUM,
    EPSA_OPTIMUM_OF_MOST, /* among the assignments with the most pairs */
    /* For callers whose costs are themselves rounded: doubles serve unless they overflow. */
    EPSA_ROUGH_OPTIMUM
} epsa_demand;

static inline epsa_demand epsa_demand_of(const epsa_options *options) {
    return options->most ? EPSA_OPTIMUM_OF_MOST : EPSA_OPTIMUM;
}

void epsa_find_optimum(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                       epsa_demand demand, epsa_hard_fit *fit);

#endif
