/* What every method is asked about a problem, and what it answers. */
#ifndef EPSA_QUESTION_H
#define EPSA_QUESTION_H

#include "problem/cells.h"
#include "runtime/run.h"

typedef struct epsa_question {
    epsa_meaning meaning;
    epsa_inference method;
    double temperature, accuracy;
    /* Of the problem as it was given, so that each of its forms is treated alike. */
    double negligible_depth; /* as epsa_negligible_depth gives it */
    int64_t elements;
} epsa_question;

typedef struct epsa_answer {
    double *plan;  /* may be NULL for a whole problem */
    double *error; /* [n] 0 just where a row is exact */
    double objective, value, residual;
    double least_temperature; /* that the costs' rounding allows */
    int64_t iterations;
} epsa_answer;

#endif
