#ifndef EPSA_FINISH_H
#define EPSA_FINISH_H

#include "soft/solver/scaler.h"

/* Forms the plan, or the gradient if the task has a g. */
EPSA_TEAM void epsa_finish(epsa_scaler *s);

#endif
