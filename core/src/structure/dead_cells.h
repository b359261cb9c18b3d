/* Allowed cells that no assignment uses. No scaling exists while one is positive, and exact
 * searches wander through them, so the solvers work without them. */
#ifndef EPSA_DEAD_CELLS_H
#define EPSA_DEAD_CELLS_H

#include "structure/components.h"

typedef struct epsa_live {
    epsa_problem problem; /* with its dead cells forbidden, in copies if there are any */
    int64_t dead_cells;
    epsa_labels components; /* the strong ones */
} epsa_live;

/* Fails if no assignment exists. */
bool epsa_find_live_cells(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                          epsa_live *live);

/* Shifts potentials of the live problem until they are feasible on the dead cells too, with
 * `margin` to spare. */
void epsa_respect_dead_cells(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                             const epsa_live *live, double margin, double *u, double *v);

#endif
