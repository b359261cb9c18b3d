/* Twins are elements of one side with the same costs and the same edit, as people of one age are.
 */
#ifndef EPSA_TWINS_H
#define EPSA_TWINS_H

#include "problem/sides.h"

typedef struct epsa_classes {
    int64_t count;
    int32_t *of;    /* each element's class */
    int32_t *first; /* each class's first element */
} epsa_classes;

/* The classes of twins in a dense problem. False unless they are few on both sides, which a glance
 * at a few cells nearly always settles. */
bool epsa_find_twins(epsa_run *run, const epsa_problem *problem, epsa_classes *rows,
                     epsa_classes *cols);

#endif
