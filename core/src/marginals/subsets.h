#ifndef EPSA_SUBSETS_H
#define EPSA_SUBSETS_H

#include "marginals/elimination.h"
#include "marginals/weights.h"

/* The exact probabilities of a connected component, in its `plan`. */
epsa_inferred epsa_sum_over_subsets(epsa_run *run, const epsa_problem *weights,
                                    const epsa_elimination *order, double *plan);

#endif
