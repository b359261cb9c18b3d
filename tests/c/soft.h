/* Checks of the soft solvers that hold on every back end. */
#ifndef TEST_SOFT_H
#define TEST_SOFT_H

#include "costs.h"

epsa_options at_temperature(double temperature);
soft_result soft(table t, const epsa_options *options);
table gradient(table t, const epsa_options *options, const epsa_soft_fit *fit, table g);
table random_weights(table t);

/* The scale of rounding in whatever is made from the potentials. */
double potential_size(table t, const epsa_soft_fit *fit);

/* Fails unless the potentials are feasible, and sum to a bound on the optimum. */
void assert_bounded(table t, const soft_result *result, double optimum);
/* Also unless the plan sums to 1 and has the Gibbs form, which together determine it. */
void assert_soft_optimum(table t, const soft_result *result, double optimum);

/* A small cost problem with ties, forbidden cells and mixed sizes. It may be infeasible. */
table awkward_costs(int trial, int most);

#endif
