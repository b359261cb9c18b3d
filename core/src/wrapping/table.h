/* A matching as a table: its pairs by row, then its deletions, then its insertions. */
#ifndef EPSA_TABLE_H
#define EPSA_TABLE_H

#include "wrapping/ranking.h"

typedef struct epsa_table {
    int64_t count;
    int32_t *row, *col; /* -1 for the other end of an edit */
    double *cost, *mass;
} epsa_table;

/* The cells of a plan with a mass of at least `least`, and above 0. Without a plan, every pair. */
epsa_table epsa_table_of_plan(const epsa_problem *problem, const double *plan, double least,
                              epsa_host_memory allocate, void *host);

/* The choices of a valid assignment. `row_mass` and `col_mass` give `mass`, which is NaN without
 * them. */
epsa_table epsa_table_of_choices(const epsa_problem *problem, const int32_t *row_to_col,
                                 const double *row_mass, const double *col_mass,
                                 epsa_host_memory allocate, void *host);

/* The pairs of groups, by row. The count is -1 if they are more than any groups can have. */
epsa_table epsa_table_of_groups(const epsa_problem *problem, const int32_t *row_group,
                                const int32_t *col_group, epsa_host_memory allocate, void *host);

/* The mass that a plan gives to the choice of each row, and of each column. */
void epsa_chosen_masses(const epsa_problem *problem, const double *plan, const epsa_hard_fit *hard,
                        double *row_mass, double *col_mass);

/* Checks what these read without checking: the shape, and `row_to_col` unless it is NULL. */
epsa_status epsa_check_listable(const epsa_problem *problem, const int32_t *row_to_col,
                                epsa_error *error);

static inline const char *epsa_type_of(const epsa_table *table, int64_t k) {
    return table->row[k] < 0 ? "insertion" : (table->col[k] < 0 ? "deletion" : "pair");
}

#endif
