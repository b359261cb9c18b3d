#ifndef EPSA_MINIMA_H
#define EPSA_MINIMA_H

#include "groups/copies.h"

/* Forms the problem of the copies, with labels and `must_pair` set so that its assignments are just
 * those that meet the minima best. */
bool epsa_restrict_to_minima(epsa_run *run, const epsa_grouping *g, epsa_copies *copies);

#endif
