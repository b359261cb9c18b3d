/* One block of a problem of points, as its solvers see it. Side 0 leads, and is the shorter. */
#ifndef EPSA_POINT_BLOCK_H
#define EPSA_POINT_BLOCK_H

#include "structure/point_blocks.h"

typedef struct epsa_point_side {
    epsa_point_set set;
    /* For the whole side, by the ids in `set`, which a solver may reorder. */
    double *edit, *potential;
    int32_t *partner;
} epsa_point_side;

typedef struct epsa_point_block {
    const epsa_points *points;
    epsa_point_side side[2];
    /* Taken from the edits of side 1 and added to those of side 0, which changes no choice. It
     * makes the least edit of side 1 zero. The solvers' potentials are for the shifted edits. */
    double shift;
    double largest_cost;
} epsa_point_block;

static inline double epsa_shifted_edit(const epsa_point_block *block, int side, int32_t id) {
    return block->side[side].edit[id] + (side == 0 ? block->shift : -block->shift);
}

typedef enum epsa_point_outcome {
    EPSA_POINTS_SOLVED,
    EPSA_POINTS_TOO_SLOW,
    EPSA_POINTS_INFEASIBLE
} epsa_point_outcome;

/* In one dimension, with one edit for each side, of which that of side 1 is finite. */
epsa_point_outcome epsa_match_on_line(epsa_run *run, const epsa_point_block *block);

/* Gives up after `most_effort`, in distances measured. */
epsa_point_outcome epsa_match_by_trees(epsa_run *run, const epsa_point_block *block,
                                       int64_t most_effort);

#endif
