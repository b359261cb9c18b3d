#include "wrapping/table.h"

#include <string.h>

#include "problem/assignment.h"
#include "problem/shape.h"
#include "runtime/call.h"

static epsa_table new_table(int64_t room, epsa_host_memory allocate, void *host) {
    epsa_table table = {0, allocate(host, 2 * room, sizeof(int32_t)), NULL,
                        allocate(host, 2 * room, sizeof(double)), NULL};
    table.col = table.row + room;
    table.mass = table.cost + room;
    return table;
}

static void put(epsa_table *table, int64_t k, int64_t i, int64_t j, double cost, double mass) {
    table->row[k] = (int32_t)i;
    table->col[k] = (int32_t)j;
    table->cost[k] = cost;
    table->mass[k] = mass;
}

/* Each cell goes to place[its group], which moves on. The groups are the rows' pairs, then the
 * deletions, then the insertions. Without a table this only counts. */
static void file_cells(const epsa_problem *problem, const double *plan, double least,
                       int64_t *place, epsa_table *table) {
    epsa_line deletions = {problem->deletion, problem->deletion_stride, NULL,
                           plan ? problem->n : 0};
    for (int64_t j = 0; j <= problem->m; j++) {
        epsa_line line = j < problem->m ? epsa_column(problem, j) : deletions;
        for (int64_t k = 0; k < line.count + (plan && j < problem->m); k++) {
            double mass = plan ? *plan++ : 1;
            if (!(mass >= least && mass > 0)) {
                continue;
            }
            int64_t i = k < line.count ? epsa_line_index(line, k) : -1;
            int64_t at = place[i < 0 ? problem->n + 1 : (j < problem->m ? i : problem->n)]++;
            if (table) {
                put(table, at, i, j < problem->m ? j : -1,
                    i < 0 ? epsa_insertion(problem, j) : epsa_line_value(line, k), mass);
            }
        }
    }
}

epsa_table epsa_table_of_plan(const epsa_problem *problem, const double *plan, double least,
                              epsa_host_memory allocate, void *host) {
    int64_t groups = problem->n + 2;
    int64_t *place =
        memset(allocate(host, groups + 1, sizeof *place), 0, (size_t)(groups + 1) * sizeof *place);
    least = plan ? least : 0;
    file_cells(problem, plan, least, place + 1, NULL);
    for (int64_t group = 0; group < groups; group++) {
        place[group + 1] += place[group];
    }
    epsa_table table = new_table(place[groups], allocate, host);
    table.count = place[groups];
    file_cells(problem, plan, least, place, &table);
    return table;
}

epsa_table epsa_table_of_choices(const epsa_problem *problem, const int32_t *row_to_col,
                                 const double *row_mass, const double *col_mass,
                                 epsa_host_memory allocate, void *host) {
    epsa_table table = new_table(problem->n + problem->m, allocate, host);
    int32_t *col_to_row = allocate(host, problem->m, sizeof *col_to_row);
    epsa_invert(problem, row_to_col, col_to_row);
    for (int deleted = 0; deleted < 2; deleted++) {
        for (int64_t i = 0; i < problem->n; i++) {
            if ((row_to_col[i] < 0) == deleted) {
                put(&table, table.count++, i, row_to_col[i],
                    deleted ? epsa_deletion(problem, i)
                            : epsa_pair_value(problem, i, row_to_col[i]),
                    row_mass ? row_mass[i] : NAN);
            }
        }
    }
    for (int64_t j = 0; j < problem->m; j++) {
        if (col_to_row[j] < 0) {
            put(&table, table.count++, -1, j, epsa_insertion(problem, j),
                col_mass ? col_mass[j] : NAN);
        }
    }
    return table;
}

epsa_table epsa_table_of_groups(const epsa_problem *problem, const int32_t *row_group,
                                const int32_t *col_group, epsa_host_memory allocate, void *host) {
    int64_t n = problem->n;
    epsa_table table = new_table(n + problem->m, allocate, host);
    int32_t *first = memset(allocate(host, n, sizeof *first), -1, (size_t)n * sizeof *first);
    int32_t *next = allocate(host, problem->m, sizeof *next);
    for (int32_t j = (int32_t)problem->m; j-- > 0;) {
        if (col_group[j] >= 0 && col_group[j] < n) {
            next[j] = first[col_group[j]];
            first[col_group[j]] = j;
        }
    }
    for (int64_t i = 0; i < n; i++) {
        for (int32_t j = row_group[i] >= 0 && row_group[i] < n ? first[row_group[i]] : -1; j >= 0;
             j = next[j]) {
            if (table.count == n + problem->m) {
                return (epsa_table){.count = -1};
            }
            put(&table, table.count++, i, j, epsa_pair_value(problem, i, j), NAN);
        }
    }
    return table;
}

void epsa_chosen_masses(const epsa_problem *problem, const double *plan, const epsa_hard_fit *hard,
                        double *row_mass, double *col_mass) {
    for (int64_t i = 0; i < problem->n; i++) {
        row_mass[i] = plan[epsa_plan_column(problem, problem->m) + i];
    }
    for (int64_t j = 0; j < problem->m; j++) {
        int32_t i = hard->col_to_row[j];
        col_mass[j] =
            plan[i < 0 ? epsa_plan_insertion(problem, j)
                       : epsa_plan_column(problem, j) + epsa_find_pair(epsa_column(problem, j), i)];
        if (i >= 0) {
            row_mass[i] = col_mass[j];
        }
    }
}

epsa_status epsa_check_listable(const epsa_problem *problem, const int32_t *row_to_col,
                                epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, NULL, error) && epsa_accept_shape(&run, problem) && row_to_col) {
        epsa_accept_partners(&run, problem, row_to_col, "row_to_col");
    }
    return epsa_end(&run);
}
