#ifndef EPSA_PROPAGATION_H
#define EPSA_PROPAGATION_H

#include "marginals/weights.h"

/* The Bethe approximation to the probabilities of a connected component, in at most `rounds`. */
void epsa_propagate(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                    int64_t rounds, epsa_answer *answer);

#endif
