/* Groups as an ordinary assignment of copies. */
#ifndef EPSA_BY_COPIES_H
#define EPSA_BY_COPIES_H

#include "groups/grouping.h"

/* Sets the pairs. The maximum of an element that is `loose` is ignored. */
void epsa_group_by_copies(epsa_run *run, epsa_grouping *g, unsigned char *const loose[2]);

#endif
