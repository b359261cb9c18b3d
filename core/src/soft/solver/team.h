/* The scaling solvers are written for a team of threads that share the vectors and each hold the
 * scalars. On the host the team is one thread, and all of this vanishes. A GPU block that solves a
 * small problem by itself supplies its own versions, and so compiles the very same solvers.
 *
 * Element k of a vector belongs to the thread that EPSA_EACH gives it to. Reading another's element
 * needs epsa_team_sync, which every reduction and matrix operation includes. */
#ifndef EPSA_TEAM_H
#define EPSA_TEAM_H

#include "runtime/trace.h"
#include "soft/host/hessian.h"
#include "soft/network/approach.h"

#ifndef EPSA_TEAM
/* The aids for low temperatures and sparse problems. Another team may lack them, and then returns
 * false or NULL. */
#include "soft/host/cholesky.h"
#include "soft/host/exact_start.h"
#include "soft/host/truncation.h"
#include "soft/network/primal_dual.h"
#include "soft/network/ribbon.h"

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
static inline bool epsa_team_favours(const epsa_matrix *matrix, epsa_strategy strategy,
                                     bool favoured) {
    return epsa_favours(matrix->run, strategy, favoured);
}
static inline void epsa_team_enter(epsa_matrix *matrix, epsa_strategy strategy) {
    epsa_enter(matrix->run, strategy, &matrix->source.cells);
}
static inline int64_t epsa_team_scaled(const epsa_matrix *matrix, int64_t amount) {
    return epsa_scaled(matrix->run, amount);
}
static inline void epsa_report(epsa_matrix *matrix, double fraction) {
    matrix->run->fraction_done = epsa_clamp(fraction, matrix->run->fraction_done, 1);
}
#endif

#endif
