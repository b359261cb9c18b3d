#ifndef EPSA_SAMPLING_H
#define EPSA_SAMPLING_H

#include "marginals/question.h"

/* The probabilities of a connected component from Markov chains, which run until each row's error
 * is within the accuracy or `max_iter` sweeps are spent. The value is Bethe's. */
void epsa_sample_component(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                           epsa_answer *answer);

#endif
