/* Work on fits that a user kept, which in a batch may each have options of their own. */
#ifndef EPSA_REFITS_H
#define EPSA_REFITS_H

#include "runtime/run.h"

typedef struct epsa_refits {
    int64_t count;
    const epsa_problem *problems;
    const epsa_options *shared; /* the threads and the poll */
    const epsa_options *own;    /* [count] the rest */
} epsa_refits;

/* A fit's own options, with the threads, the poll and the trace of the call. */
epsa_options epsa_own_options(const epsa_options *own, const epsa_options *shared);

/* The same for a call within a member of a batch. */
epsa_options epsa_member_options(epsa_run *run, const epsa_options *own);

epsa_status epsa_regret_each(const epsa_refits *all, const epsa_hard_fit *fits,
                             double *const *regrets, epsa_error *error);
epsa_status epsa_round_each(const epsa_refits *all, const epsa_soft_fit *fits,
                            epsa_hard_fit *rounded, epsa_error *error);
epsa_status epsa_grad_each(const epsa_refits *all, const epsa_soft_fit *fits,
                           epsa_gradient *gradients, epsa_error *error);

#endif
