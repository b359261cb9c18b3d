#ifndef EPSA_SCALE_H
#define EPSA_SCALE_H

#include "soft/solver/task.h"
#include "soft/solver/team.h"

/* Solves the task in `space`, which holds epsa_scaler_space doubles. */
EPSA_TEAM epsa_outcome epsa_scale(const epsa_task *task, epsa_matrix *matrix, double *space);

#endif
