/* The probabilities of a matrix or of listed pairs, component by component. */
#ifndef EPSA_INFERENCE_H
#define EPSA_INFERENCE_H

#include "marginals/question.h"

/* Also checks the values, and that some assignment exists. */
void epsa_infer(epsa_run *run, const epsa_problem *problem, const epsa_question *question,
                epsa_answer *answer);

#endif
