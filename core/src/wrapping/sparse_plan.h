/* The plan of listed pairs as a sparse matrix with n + 1 rows and m + 1 columns. In the core's
 * order its cells are already those of compressed columns. */
#ifndef EPSA_SPARSE_PLAN_H
#define EPSA_SPARSE_PLAN_H

#include "epsassign.h"

/* Writes `start` [m + 2] and `rows` [epsa_plan_length]. */
void epsa_lay_out_plan(const epsa_problem *listed, int64_t *start, int32_t *rows);

/* Picks the plan's cells out of a matrix of its shape, which is the pairs of `matrix`, dense or
 * sparse. One that is not listed there is 0. */
void epsa_gather_plan(const epsa_problem *listed, const epsa_problem *matrix, double *cells);

/* Splits a sparse matrix into listed pairs and a border of edits. The arrays have room for the
 * whole matrix, and `edits` for n + m. */
epsa_problem epsa_split_border(const epsa_problem *matrix, int64_t *start, int32_t *rows,
                               double *values, double *edits);

#endif
