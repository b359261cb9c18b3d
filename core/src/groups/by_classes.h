/* Groups where a few elements of one side, the classes, take many of the other, the members. */
#ifndef EPSA_BY_CLASSES_H
#define EPSA_BY_CLASSES_H

#include "groups/grouping.h"

/* Sets the pairs. False, with no failure, if doubles were too coarse for the costs. */
bool epsa_group_by_classes(epsa_run *run, epsa_grouping *g, int member_side);

#endif
