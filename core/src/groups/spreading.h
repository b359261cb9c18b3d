#ifndef EPSA_SPREADING_H
#define EPSA_SPREADING_H

#include "groups/grouping.h"

/* Moves each spare element to a smaller group that costs it the same, until none can move. */
void epsa_spread_ties(epsa_run *run, epsa_grouping *g);

#endif
