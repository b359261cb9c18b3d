/* An assignment as a row_to_col: checking it, inverting it and adding it up. */
#ifndef EPSA_ASSIGNMENT_H
#define EPSA_ASSIGNMENT_H

#include "problem/cells.h"
#include "runtime/run.h"

/* Fails unless each partner is -1 or a column, and no column is used twice. */
bool epsa_accept_partners(epsa_run *run, const epsa_problem *problem, const int32_t *row_to_col,
                          const char *name);
/* Whether every choice of such an assignment is allowed. */
bool epsa_is_allowed(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                     const int32_t *row_to_col);
/* Fails unless both hold. */
bool epsa_accept_assignment(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                            const int32_t *row_to_col);

void epsa_invert(const epsa_problem *problem, const int32_t *row_to_col, int32_t *col_to_row);

/* Writes the value of each row's choice, then of each insertion, and returns how many.
 * `taken` is scratch [m]. */
int64_t epsa_chosen_values(const epsa_problem *problem, const int32_t *row_to_col,
                           unsigned char *taken, double *values);

/* The totals of `count` assignments that lie end to end. */
void epsa_score(epsa_run *run, const epsa_problem *problem, const int32_t *row_to_col,
                int64_t count, double *objectives);

/* Whether a pair is no better than its deletion plus its insertion, all as costs. */
static inline bool epsa_ties_with_edits(double pair, double deletion, double insertion) {
    /* A caller who wrote pair = deletion + insertion meant a tie, however the sum was rounded,
     * unless rounding swallowed the smaller edit. */
    bool first_larger = fabs(deletion) > fabs(insertion);
    double larger = first_larger ? deletion : insertion;
    double smaller = first_larger ? insertion : deletion;
    return pair >= deletion + insertion && pair - larger >= smaller - 0x1p-40 * fabs(smaller);
}

#endif
