/* A plan of points is sparse, so wherever there is one, the wrappers work on the listed pairs. Each
 * of these leaves any other form of problem alone. */
#ifndef EPSA_LISTED_VIEW_H
#define EPSA_LISTED_VIEW_H

#include "problem/cells.h"
#include "wrapping/ranking.h"

/* The potentials are as for epsa_list_pairs. */
epsa_status epsa_list_view(epsa_problem *cells, const epsa_options *options, const double *u,
                           const double *v, epsa_host_memory allocate, void *host,
                           epsa_error *error);

/* Adds to a list of points the true pairs that it omits. It skips whatever epsa_log_loss refuses.
 */
void epsa_list_truth(epsa_problem *cells, const int32_t *truth, epsa_host_memory allocate,
                     void *host);

/* Solves the points into `first`, lists their pairs, and has `fit` start from there. */
epsa_status epsa_soft_view(epsa_problem *cells, const epsa_options *options, epsa_soft_fit *fit,
                           epsa_soft_fit *first, epsa_host_memory allocate, void *host,
                           epsa_error *error);

/* Only the first solve looked at the unlisted pairs, so its verdict counts too. */
static inline void epsa_add_first_solve(epsa_soft_fit *fit, const epsa_soft_fit *first) {
    fit->iterations += first->iterations;
    fit->residual = first->converged ? fit->residual : epsa_max(first->residual, fit->residual);
    fit->converged &= first->converged;
}

#endif
