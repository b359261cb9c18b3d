/* Allowed cells that no assignment uses. No scaling exists while one is positive, and exact
 * searches wander through them, so the solvers work without them. */
#ifndef EPSA_DEAD_CELLS_H
#define EPSA_DEAD_CELLS_H

#include "structure/components.h"

/* Forbids the `count` dead cells of `cells`, in a copy of its pairs if any of those is dead, and in
 * `edits` [n + m], which is the caller's copy of them. */
void epsa_forbid_dead_cells(epsa_run *run, epsa_problem *cells, epsa_meaning meaning,
                            const epsa_labels *labels, int64_t count, double *edits);

/* Shifts potentials until they are feasible on the dead cells too, with `margin` to spare. */
void epsa_respect_dead_cells(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                             const epsa_labels *labels, double margin, double *u, double *v);

#endif
