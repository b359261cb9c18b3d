/* A component's costs as weights that stay within the range of a double. An assignment's
 * probability is proportional to the product of its weights. */
#ifndef EPSA_WEIGHTS_H
#define EPSA_WEIGHTS_H

#include "marginals/question.h"

typedef struct epsa_weights {
    epsa_problem
        cells;     /* k, with the deletions a and the insertions b. Its edits are contiguous. */
    double offset; /* the cost of an assignment whose weight is 1 */
    double unit;   /* what a factor e in weight takes off the cost */
    double least_temperature; /* that the costs' rounding allows */
} epsa_weights;

/* What either method finds for a component, besides its plan. */
typedef struct epsa_inferred {
    double log_total; /* of all its assignments' weights */
    double residual;
    int64_t iterations;
} epsa_inferred;

bool epsa_weigh_component(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                          epsa_weights *weights);

static inline void epsa_answer_from(const epsa_weights *weights, epsa_inferred found,
                                    epsa_answer *answer) {
    answer->value = weights->offset - weights->unit * found.log_total;
    answer->residual = found.residual;
    answer->iterations = found.iterations;
    answer->least_temperature = weights->least_temperature;
}

#endif
