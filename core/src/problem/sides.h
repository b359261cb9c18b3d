/* A problem seen from its columns or from its rows, for algorithms that treat both alike. */
#ifndef EPSA_SIDES_H
#define EPSA_SIDES_H

#include "problem/cells.h"
#include "runtime/run.h"

typedef struct epsa_side {
    epsa_problem cells; /* this side's elements are its columns, and their edits its insertions */
    bool strided;       /* dense rows, read in place across the caller's columns */
} epsa_side;

static inline epsa_side epsa_column_side(const epsa_problem *problem) {
    return (epsa_side){*problem, false};
}

/* Writes the pairs of a sparse problem row by row. `start` is [n + 1]. `values` may be NULL. */
void epsa_transpose(epsa_run *run, const epsa_problem *cells, int64_t *start, int32_t *index,
                    double *values);

/* The rows at no cost, but a sparse problem's pairs cannot be read from them. */
epsa_side epsa_row_edits(const epsa_problem *problem);

/* Copies the pairs of a sparse problem, row by row. A dense problem is not copied. */
bool epsa_row_side(epsa_run *run, const epsa_problem *problem, epsa_side *side);

static inline epsa_line epsa_side_line(const epsa_side *side, int64_t k) {
    if (side->strided && side->cells.n > 0) {
        return (epsa_line){side->cells.values + k, side->cells.ld, NULL, side->cells.n};
    }
    return epsa_column(&side->cells, k);
}

static inline double epsa_side_edit(const epsa_side *side, int64_t k) {
    return epsa_insertion(&side->cells, k);
}

#endif
