/* Lists the pairs of points whose reduced cost, cost - u - v, is at most a slack. */
#ifndef EPSA_NEAR_PAIRS_H
#define EPSA_NEAR_PAIRS_H

#include "problem/cells.h"
#include "runtime/run.h"

typedef struct epsa_nearness {
    const double *u, *v; /* both NULL for the edits */
    double slack;        /* Inf for every allowed pair */
} epsa_nearness;

/* Leaves room for the rounding of large potentials. */
static inline double epsa_generous(double potential) {
    return potential + 0x1p-48 * fabs(potential);
}

static inline double epsa_column_limit(const epsa_nearness *near, double v) {
    return near->slack < INFINITY ? nextafter(epsa_generous(v) + near->slack, INFINITY) : INFINITY;
}

/* So many temperatures of reduced cost leave the pairs of a line less than `tol` together. */
double epsa_negligible_depth(const epsa_run *run, const epsa_problem *problem);

/* What epsa_list_pairs lists at the run's options. */
epsa_nearness epsa_nearness_for_mass(const epsa_run *run, const epsa_problem *problem,
                                     const double *u, const double *v);

/* Fills start [m + 1], and returns the count. It stops early once that is above `most`. */
int64_t epsa_count_near(epsa_run *run, const epsa_problem *problem, const epsa_nearness *near,
                        int64_t most, int64_t *start);

/* The listed problem, from the counts or without them. */
bool epsa_fill_near(epsa_run *run, const epsa_problem *problem, const epsa_nearness *near,
                    const int64_t *start, epsa_problem *listed);
bool epsa_list_near(epsa_run *run, const epsa_problem *problem, const epsa_nearness *near,
                    epsa_problem *listed);
/* False, with no failure, if there are more than `most`. */
bool epsa_list_if_few(epsa_run *run, const epsa_problem *problem, const epsa_nearness *near,
                      int64_t most, epsa_problem *listed);
/* Every allowed pair, after a check of the edits. */
bool epsa_list_allowed(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                       epsa_problem *listed);

#endif
