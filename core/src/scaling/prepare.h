/* From a caller's problem to a task that has total support. */
#ifndef EPSA_PREPARE_H
#define EPSA_PREPARE_H

#include "scaling/scaler.h"
#include "structure/structure.h"

typedef struct epsa_prepared {
    epsa_task task;
    epsa_labels components; /* set when there are dead cells */
    int64_t dead_cells;
} epsa_prepared;

bool epsa_prepare(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                  const epsa_soft_fit *fit, epsa_prepared *prepared);

#endif
