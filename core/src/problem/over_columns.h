/* Shares the columns of a matrix among threads, and polls between rounds. */
#ifndef EPSA_OVER_COLUMNS_H
#define EPSA_OVER_COLUMNS_H

#include "problem/cells.h"
#include "runtime/run.h"
#include "runtime/threads.h"

typedef epsa_slot_task epsa_column_task;

/* How many slots epsa_over_columns uses for this matrix. */
int epsa_slots_for(const epsa_run *run, const epsa_problem *cells);

/* The split depends only on the shape and the slots, so results are reproducible. */
void epsa_over_columns(epsa_run *run, const epsa_problem *cells, epsa_column_task task,
                       void *context);

#endif
