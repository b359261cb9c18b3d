/* The weights g of a gradient, beside the masses that they multiply. A loss that takes the log of a
 * mass has a weight of 1 / mass, which is infinite or huge just where the mass is not resolved. */
#ifndef EPSA_WEIGHTS_H
#define EPSA_WEIGHTS_H

#include "problem/cells.h"
#include "runtime/run.h"

/* Counts the allowed cells whose mass is at most `tol` and whose weight is infinite or huge. `g`
 * has the problem's size, and may list other pairs. */
int64_t epsa_count_unresolved(epsa_run *run, const epsa_problem *problem, const epsa_soft_fit *fit,
                              const epsa_problem *g);

/* The same for a g that is laid out like a plan. Returns it, or a copy with 0 for what is not
 * finite in a cell of so little mass. */
const double *epsa_resolvable_weights(epsa_run *run, const epsa_problem *problem,
                                      const epsa_soft_fit *fit, const double *g,
                                      int64_t *unresolved);

static inline epsa_meaning epsa_meaning_of_fit(const epsa_run *run, const epsa_soft_fit *fit) {
    return fit->temperature == 0 ? EPSA_SIMILARITY
                                 : (run->options.maximize ? EPSA_REWARD : EPSA_COST);
}

/* Masses up to this are not known even roughly. */
static inline double epsa_unresolved_mass(const epsa_run *run) {
    return epsa_clamp(run->options.tol, 1e-16, 1e-2);
}

#endif
