#ifndef EPSA_PROPAGATION_H
#define EPSA_PROPAGATION_H

#include "marginals/weights.h"

/* The Bethe approximation to the probabilities of a connected component, in its `plan`. */
epsa_inferred epsa_propagate(epsa_run *run, const epsa_problem *weights, double *plan);

#endif
