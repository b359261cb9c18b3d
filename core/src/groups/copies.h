/* An element with several partners as several elements with one. */
#ifndef EPSA_COPIES_H
#define EPSA_COPIES_H

#include "groups/grouping.h"

typedef struct epsa_copy_side {
    int64_t count;
    int32_t *element;
    int32_t *rank;  /* from 1 for an element's first partner, and 0 if it is beyond the minimum */
    int32_t *label; /* only equal ones may pair */
    unsigned char *must_pair;
} epsa_copy_side;

typedef struct epsa_copies {
    epsa_copy_side side[2];
    int32_t labels;
    epsa_problem problem; /* of the copies, with the edits yet to be set */
} epsa_copies;

/* An element that is `loose` gets copies only for its minimum. One whose `fallback` is not -1 can
 * always get its first partner, so its copy has no rank. */
bool epsa_make_copies(epsa_run *run, const epsa_grouping *g, unsigned char *const loose[2],
                      int32_t *const fallback[2], epsa_copies *copies);

/* Forms the problem again, after the labels have changed. */
bool epsa_form_copies(epsa_run *run, const epsa_grouping *g, epsa_copies *copies);

#endif
