/* The exact solvers are written once over a number type, and compiled for each of these. Doubles
 * serve nearly always. The fixed-point types do the same work without rounding. */
#ifndef EPSA_EXACT_JOB_H
#define EPSA_EXACT_JOB_H

#include "problem/assignment.h"

typedef enum { EPSA_JOB_ASSIGN, EPSA_JOB_KBEST, EPSA_JOB_REGRET } epsa_job_kind;

typedef struct epsa_exact_job {
    epsa_job_kind kind;
    const epsa_problem *problem;
    epsa_meaning meaning;
    bool rough;
    const double *row_minima; /* [n] each row's least pair, as a cost */
    int grid;                 /* fixed point: every cost is a multiple of 2^grid */

    int32_t *row_to_col;                   /* [k * n] */
    double *row_potential, *col_potential; /* may be NULL */
    int64_t k, found;

    const int32_t *given;                                    /* regret: [n] an optimal assignment */
    const double *given_row_potential, *given_col_potential; /* NULL to solve afresh */
    double *regret;

    double magnitude; /* of the largest number that took part in a choice; Inf after overflow */
    bool rejected;    /* `given` is not optimal, or its potentials do not prove it */
} epsa_exact_job;

void epsa_exact_in_double(epsa_run *run, epsa_exact_job *job);
void epsa_exact_in_256_bits(epsa_run *run, epsa_exact_job *job);
void epsa_exact_in_1280_bits(epsa_run *run, epsa_exact_job *job);
void epsa_exact_in_2176_bits(epsa_run *run, epsa_exact_job *job);

/* Beyond this, sums of doubles may overflow. */
#define EPSA_SAFE_MAGNITUDE 0x1p980

/* Runs the job in the cheapest type that is sure to choose rightly. */
void epsa_run_exact(epsa_run *run, epsa_exact_job *job, double lowest_cost);

/* epsa_assign within a run, on costs or rewards. */
void epsa_assign_exactly(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                         epsa_hard_fit *fit);
/* The same for callers whose costs are themselves rounded: doubles serve unless they overflow. */
void epsa_assign_roughly(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                         epsa_hard_fit *fit);

/* Lists the pairs that could be in an optimum, if the problem is dense and they are few. */
bool epsa_gate_pairs(epsa_run *run, const epsa_problem *problem, double sign, epsa_problem *gated);

/* The t for which as many of `values` lie above t as `above` says, as near 0 as can be.
 * Reorders them. */
double epsa_balancing_level(double *values, int64_t count, int64_t above);

/* Whether a pair is no better than its deletion plus its insertion, all as costs. */
bool epsa_ties_with_edits(double pair, double deletion, double insertion);

#endif
