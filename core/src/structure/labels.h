#ifndef EPSA_LABELS_H
#define EPSA_LABELS_H

#include "problem/cells.h"

/* A number from 0 to count - 1 for each row and each column. */
typedef struct epsa_labels {
    int32_t *row, *col;
    int32_t edits; /* strong components only: the label of the last row and column */
    int32_t count;
} epsa_labels;

#endif
