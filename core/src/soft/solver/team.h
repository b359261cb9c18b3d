/* The scaling solvers are written for a team of threads that share the vectors and each hold the
 * scalars. On the host the team is one thread, and all of this vanishes. A GPU block that solves a
 * small problem by itself supplies its own versions, and so compiles the very same solvers.
 *
 * Element k of a vector belongs to the thread that EPSA_EACH gives it to. Reading another's element
 * needs epsa_team_sync, which every reduction and matrix operation includes. */
#ifndef EPSA_TEAM_H
#define EPSA_TEAM_H

#include "backend/matrix.h"

/* The dual's Hessian, [diag(row sums + damping), X; X', diag(column sums)]. */
typedef struct epsa_hessian {
    epsa_gibbs gibbs;
    const double *x, *y, *d, *e, *damping;
} epsa_hessian;

#ifndef EPSA_TEAM
#define EPSA_TEAM
// NOLINTNEXTLINE(bugprone-macro-parentheses): k is a declarator
#define EPSA_EACH(k, count) for (int64_t k = 0, k##_end = (count); k < k##_end; k++)

static inline void epsa_team_sync(void) {}
static inline bool epsa_team_leader(void) { return true; }
static inline double epsa_team_sum(double part) { return part; }
static inline double epsa_team_max(double part) { return part; }

static inline void epsa_do_sweep(epsa_matrix *matrix, const epsa_sweep *sweep) {
    if (epsa_ok(matrix->run)) {
        matrix->ops->sweep(matrix, sweep);
    }
}
static inline void epsa_do_pass(epsa_matrix *matrix, epsa_pass *pass) {
    matrix->ops->pass(matrix, pass);
}
static inline void epsa_do_row_minima(epsa_matrix *matrix, const double *v, double *u) {
    matrix->ops->row_minima(matrix, v, u);
}
static inline bool epsa_may_continue(const epsa_matrix *matrix) { return epsa_ok(matrix->run); }
static inline void epsa_report(epsa_matrix *matrix, double fraction) {
    matrix->run->fraction_done = epsa_clamp(fraction, matrix->run->fraction_done, 1);
}

/* As the back end's `exponentiate`, and returns the matrix to sweep. That is a sparse one without
 * the entries below exp(-depth), if few remain. */
epsa_matrix *epsa_do_absorb(epsa_matrix *matrix, const epsa_gibbs *gibbs, double depth,
                            double *spare);

/* A team may lack these aids, and then returns false or NULL. */

/* A sparse copy of the dense kernel where the plan is not small, or NULL if that saves little. */
epsa_matrix *epsa_do_thin(epsa_matrix *matrix, const epsa_hessian *hessian);
/* Factors an approximation of the Hessian, for epsa_do_precondition to solve with. */
bool epsa_do_factor(epsa_matrix *matrix, const epsa_hessian *hessian);
void epsa_do_precondition(epsa_matrix *matrix, const double *rows_in, double *rows_out);
/* The potentials of the exact optimum under these edit costs. */
bool epsa_do_exact_potentials(epsa_matrix *matrix, const double *deletion, const double *insertion,
                              double *u, double *v);
#endif

#endif
