#ifndef EPSA_DEAD_CELLS_H
#define EPSA_DEAD_CELLS_H

#include "soft/solver/task.h"
#include "structure/components.h"

/* Forbids the `count` dead cells in the task. `edits` is the task's own copy of them. */
void epsa_forbid_dead_cells(epsa_run *run, epsa_task *task, const epsa_labels *labels,
                            int64_t count, double *edits);

/* Shifts the task's potentials until they are feasible on the dead cells too. */
void epsa_respect_dead_cells(epsa_run *run, const epsa_problem *problem, const epsa_task *task,
                             const epsa_labels *labels, double temperature);

#endif
