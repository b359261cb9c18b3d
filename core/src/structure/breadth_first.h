/* An order of the rows and of the columns in which neighbours are near each other. */
#ifndef EPSA_BREADTH_FIRST_H
#define EPSA_BREADTH_FIRST_H

#include "problem/cells.h"
#include "runtime/run.h"

typedef struct epsa_order {
    int32_t *cols, *rows; /* [m], [n] */
    int64_t widest;       /* the most columns at one distance from the start */
} epsa_order;

/* Of a sparse problem, from its pairs by column and by row. Only their pattern is read. */
bool epsa_breadth_first(epsa_run *run, const epsa_problem *by_column, const epsa_problem *by_row,
                        epsa_order *order);

#endif
