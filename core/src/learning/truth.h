/* The true cells of a log loss: each true pair, deletion and insertion, once. */
#ifndef EPSA_TRUTH_H
#define EPSA_TRUTH_H

#include "backend/matrix.h"

typedef struct epsa_true_cell {
    int32_t row, col; /* n or m for an edit */
    double value;
} epsa_true_cell;

/* In the order of a plan. */
typedef struct epsa_truth {
    epsa_meaning meaning;
    int64_t count;
    epsa_true_cell *cells;
} epsa_truth;

/* Checks the truth and the gradients of `loss`. Fails on the first true cell that is forbidden,
 * simplified away, or not listed where the gradient is by cells. */
bool epsa_read_truth(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                     const epsa_loss *loss, epsa_truth *truth);

/* The total of the true costs, less these `count` numbers. */
double epsa_excess_of_truth(const epsa_truth *truth, const double *less, int64_t count);

/* Adds the gradient of the true costs over the temperature to whichever gradient `loss` has. */
void epsa_add_truth(epsa_run *run, const epsa_problem *problem, const epsa_truth *truth,
                    double temperature, const epsa_loss *loss);

#endif
