/* A table of the least reduced cost in each segment of EPSA_SEGMENT cells of each line of a dense
 * problem. It tells a search which few parts of a line are worth reading. */
#ifndef EPSA_SEGMENT_BOUNDS_H
#define EPSA_SEGMENT_BOUNDS_H

#include "backend/simd/kernels.h"

static inline int64_t epsa_segments_in(int64_t count) {
    return (count + EPSA_SEGMENT - 1) / EPSA_SEGMENT;
}

/* The table for the rows or the columns, line by line, given the other side's potentials. The same
 * pass finds the extremes of the pairs, which need not have been checked. */
double *epsa_bound_segments(epsa_run *run, const epsa_problem *problem, double sign, bool of_rows,
                            const double *potential, epsa_extremes *extremes);

#endif
