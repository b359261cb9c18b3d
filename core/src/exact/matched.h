/* The optimum as a special-purpose solver hands it to the general one. */
#ifndef EPSA_MATCHED_H
#define EPSA_MATCHED_H

#include "problem/cells.h"
#include "runtime/run.h"

typedef struct epsa_matched {
    int32_t *row_to_col, *col_to_row;
    double *row_potential, *col_potential; /* as costs, with the edits shifted */
    double magnitude;                      /* of the largest number that took part in a choice */
} epsa_matched;

#endif
