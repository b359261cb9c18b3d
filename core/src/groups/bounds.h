#ifndef EPSA_BOUNDS_H
#define EPSA_BOUNDS_H

#include "groups/grouping.h"

/* Checks the fit's bounds against each other and the problem, and sets the two sides. */
bool epsa_read_bounds(epsa_run *run, const epsa_group_fit *fit, epsa_grouping *g);

#endif
