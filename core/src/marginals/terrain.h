/* A component as its Markov chains read it. */
#ifndef EPSA_TERRAIN_H
#define EPSA_TERRAIN_H

#include "marginals/question.h"

/* One thing that a column can do. Each column's come heaviest first, and end with one of no weight.
 */
typedef struct epsa_choice {
    double tail;   /* its weight, and that of those after it */
    int32_t row;   /* -1 for the insertion */
    int32_t place; /* in the column of a plan */
} epsa_choice;

/* What all the chains of a component share. */
typedef struct epsa_terrain {
    epsa_problem reduced; /* costs in temperatures, less the soft potentials */
    int64_t *start;       /* [m + 1] of each column's choices */
    epsa_choice *choices;
    double *deletion_weight; /* [n] at most 1 */
    /* [n] A loop seldom comes back soon to a row with many partners. So it starts there only once
     * in so many sweeps, and may be as many times as long. */
    double *reach;
    int64_t path_length; /* up to which a worm between two edits is never cut short */
} epsa_terrain;

/* Returns the temperature that the soft potentials are for. */
double epsa_survey_terrain(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                           epsa_terrain *terrain);

#endif
