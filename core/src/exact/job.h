/* One task for the exact solver. That is written once over a number type, and compiled for each of
 * those below. Doubles serve nearly always. The fixed-point types do the same without rounding. */
#ifndef EPSA_EXACT_JOB_H
#define EPSA_EXACT_JOB_H

#include "exact/start.h"
#include "exact/tuning.h"
#include "runtime/memory.h"
#include "runtime/trace.h"

typedef enum { EPSA_JOB_ASSIGN, EPSA_JOB_KBEST, EPSA_JOB_REGRET } epsa_job_kind;

typedef struct epsa_exact_job {
    /* Set by the caller. */
    epsa_job_kind kind;
    epsa_meaning meaning;
    bool most;            /* the rule, for EPSA_JOB_ASSIGN */
    bool rough;           /* doubles serve unless they overflow */
    bool only_doubtful;   /* the problem holds only such cells */
    int64_t k;            /* k best */
    const int32_t *given; /* regret: [n] an optimal assignment */
    const double *given_row_potential, *given_col_potential; /* NULL to solve afresh */

    double settled; /* regret: those in `regret` that are below this are known already */
    /* Or NULL. 1 for each element that no path joins to an edit, whose potential takes no level. */
    const double *row_editless, *col_editless;
    /* Results. */
    int32_t *row_to_col;                   /* [k * n] */
    double *row_potential, *col_potential; /* may be NULL */
    double *regret;
    double pair_bonus;
    int64_t found;
    bool rejected; /* `given` is not optimal, or its potentials do not prove it */

    /* For one attempt. */
    const epsa_problem *problem;
    const epsa_start *start;
    int grid;               /* fixed point: every cost is a multiple of 2^grid */
    double given_magnitude; /* the largest at which doubles could have chosen `given` */
    double magnitude;  /* of the largest number that took part in a choice; Inf after overflow */
    bool wants_matrix; /* it gave up on points */
    /* Or NULL. The potentials as the solver has them, as costs, with `row_shift` added to each
     * deletion and taken from each insertion. Rows, then columns, then room for n more. */
    double *shifted_potentials;
    double row_shift;
} epsa_exact_job;

/* The optimum as a special-purpose solver hands it to the general one. */
typedef struct epsa_matched {
    int32_t *row_to_col, *col_to_row;
    double *row_potential, *col_potential; /* as costs, with the edits shifted */
    double magnitude;                      /* of the largest number that took part in a choice */
} epsa_matched;

void epsa_exact_in_double(epsa_run *run, epsa_exact_job *job);
void epsa_exact_in_256_bits(epsa_run *run, epsa_exact_job *job);
void epsa_exact_in_1280_bits(epsa_run *run, epsa_exact_job *job);
void epsa_exact_in_2176_bits(epsa_run *run, epsa_exact_job *job);

/* For every function that takes a number by value, so that no call passes a wide one. Clang 14
 * at -O3 forgets that a tail call reads such an argument if a ?: chose it, and drops its copy. */
#define BY_VALUE static inline __attribute__((always_inline))

#endif
