/* The exact solvers are written once over a number type, and compiled for each of these. Doubles
 * serve nearly always. The fixed-point types do the same work without rounding. */
#ifndef EPSA_EXACT_JOB_H
#define EPSA_EXACT_JOB_H

#include "exact/opening.h"
#include "exact/tuning.h"
#include "problem/cells.h"
#include "runtime/memory.h"

typedef enum { EPSA_JOB_ASSIGN, EPSA_JOB_KBEST, EPSA_JOB_REGRET } epsa_job_kind;

typedef struct epsa_exact_job {
    epsa_job_kind kind;
    const epsa_problem *problem;
    epsa_meaning meaning;
    bool rough;   /* doubles serve unless they overflow */
    bool refined; /* the problem holds only the cells that doubles left in doubt */
    /* One of these two is set. */
    const epsa_opening *opening;
    const double *row_minima; /* [n] each row's least pair, as a cost */

    int grid; /* fixed point: every cost is a multiple of 2^grid */

    int32_t *row_to_col;                   /* [k * n] */
    double *row_potential, *col_potential; /* may be NULL */
    int64_t k, found;
    /* Or NULL. The potentials as the solver has them, as costs, with `row_shift` added to each
     * deletion and taken from each insertion. Rows, then columns, then room for n more. */
    double *shifted_potentials;
    double row_shift;

    const int32_t *given;                                    /* regret: [n] an optimal assignment */
    const double *given_row_potential, *given_col_potential; /* NULL to solve afresh */
    double given_magnitude; /* the largest at which doubles could have chosen it */
    double *regret;

    double magnitude; /* of the largest number that took part in a choice; Inf after overflow */
    bool rejected;    /* `given` is not optimal, or its potentials do not prove it */
} epsa_exact_job;

void epsa_exact_in_double(epsa_run *run, epsa_exact_job *job);
void epsa_exact_in_256_bits(epsa_run *run, epsa_exact_job *job);
void epsa_exact_in_1280_bits(epsa_run *run, epsa_exact_job *job);
void epsa_exact_in_2176_bits(epsa_run *run, epsa_exact_job *job);

/* For every function that takes a number by value, so that no call passes a wide one. Clang 14
 * at -O3 forgets that a tail call reads such an argument if a ?: chose it, and drops its copy. */
#define BY_VALUE static inline __attribute__((always_inline))

#endif
