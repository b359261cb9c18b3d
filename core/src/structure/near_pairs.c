#include "structure/near_pairs.h"

#include <stdlib.h>

#include "backend/cpu/row_sums.h"
#include "problem/points.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/call.h"
#include "runtime/memory.h"
#include "runtime/trace.h"
#include "structure/kd_tree.h"
#include "structure/parts.h"

/* A listed pair, with the copies and the plan that a solver adds. */
enum { BYTES_PER_PAIR = 48 };
/* A tree takes about as long for a pair that it lists as a pass over so many rows does. */
enum { ROWS_PER_NEAR_ONE = 10 };

typedef struct {
    const epsa_problem *problem;
    const epsa_nearness *near;
    int64_t *counts; /* [m], when counting */
    int64_t total, most;
    const int64_t *start; /* these, when filling */
    int32_t *rows;
    double *values;

    int64_t listed; /* so many columns are done already */
    const int32_t *id;
    int64_t found, room;
    int32_t *column;
    double *cost_of; /* [n] of the rows that were found */
    uint64_t *marks; /* a bit for each row, all 0 between columns */
} listing;

static void note_pair(epsa_kd_search *search, int32_t k, double cost) {
    listing *job = search->context;
    if (job->found < job->room) {
        job->column[job->found] = job->id[k];
        job->cost_of[job->id[k]] = cost;
    }
    job->found++;
}

static int ascending(const void *a, const void *b) {
    return *(const int32_t *)a - *(const int32_t *)b;
}

/* A comparison costs about as much as passing this many unmarked rows. */
enum { ROWS_PER_COMPARISON = 2048 };

static void sort_rows(const listing *job, int64_t n) {
    if (job->found * ROWS_PER_COMPARISON < n) {
        qsort(job->column, (size_t)job->found, sizeof *job->column, ascending);
        return;
    }
    for (int64_t k = 0; k < job->found; k++) {
        job->marks[job->column[k] / 64] |= (uint64_t)1 << job->column[k] % 64;
    }
    for (int32_t word = 0, *next = job->column; next < job->column + job->found; word++) {
        for (; job->marks[word]; job->marks[word] &= job->marks[word] - 1) {
            *next++ = 64 * word + __builtin_ctzll(job->marks[word]);
        }
    }
}

/* Says whether the column is to be written. */
static bool accept_count(epsa_run *run, listing *job, int32_t j) {
    job->total += job->found;
    if (job->counts) {
        job->counts[j] = job->found;
        return false;
    }
    return job->found == job->start[j + 1] - job->start[j] ||
           epsa_fail(run, EPSA_ERROR_INPUT, "`col_start` does not come from the same call.");
}

static void finish_column(epsa_run *run, listing *job, int32_t j) {
    if (accept_count(run, job, j) && job->found > 0) {
        sort_rows(job, job->problem->n);
        for (int64_t k = 0; k < job->found; k++) {
            job->values[job->start[j] + k] = job->cost_of[job->column[k]];
        }
    }
}

static void list_block(epsa_run *run, listing *job, const epsa_part *block) {
    const epsa_nearness *near = job->near;
    epsa_point_set rows = epsa_point_side(&block->problem, true);
    epsa_point_set cols = epsa_point_side(&block->problem, false);
    epsa_kd_tree tree;
    double *potential = EPSA_NEW(run, double, rows.count + rows.dim);
    if (!potential || !epsa_plant_tree(run, block->problem.points, &rows, potential, &tree)) {
        return;
    }
    for (int64_t k = 0; k < rows.count; k++) {
        double u = near->u ? near->u[block->rows[k]] : epsa_deletion(&block->problem, k);
        potential[k] = near->slack < INFINITY ? epsa_generous(u) : 0;
    }
    epsa_bound_potentials(&tree);
    double *from = potential + rows.count;
    job->id = block->rows;
    for (int64_t k = 0; k < cols.count && job->total <= job->most && epsa_tick(run, 100); k++) {
        int32_t j = block->cols[k];
        if (j < job->listed) {
            continue;
        }
        epsa_gather_point(&cols, k, from);
        job->found = 0;
        job->room = job->counts ? 0 : job->start[j + 1] - job->start[j];
        job->column = job->room > 0 ? job->rows + job->start[j] : NULL;
        double v = near->v ? near->v[j] : epsa_insertion(job->problem, j);
        if (rows.count > 0) {
            epsa_search_tree(
                run, &tree,
                &(epsa_kd_search){from, epsa_column_limit(near, v), note_pair, job, 0, &cols, k});
        }
        finish_column(run, job, j);
    }
}

/* Where most pairs are near, whole columns are quicker than any tree. They are tried first, for as
 * long as that holds on average. Returns how many it listed. */
static int64_t list_whole_columns(epsa_run *run, listing *job) {
    const epsa_problem *problem = job->problem;
    const epsa_nearness *near = job->near;
    const epsa_kernels *kernels = epsa_kernels_of(run);
    int64_t n = problem->n;
    double *u = EPSA_NEW(run, double, 3 * n);
    int32_t *picked = EPSA_NEW(run, int32_t, n + EPSA_BOXES);
    if (!u || !picked) {
        return 0;
    }
    double *unlimited = u + n;
    double *costs = u + 2 * n;
    for (int64_t i = 0; i < n; i++) {
        u[i] = near->slack < INFINITY
                   ? epsa_generous(near->u ? near->u[i] : epsa_deletion(problem, i))
                   : 0;
        unlimited[i] = INFINITY;
    }
    int32_t j = 0;
    for (; j < problem->m && job->total <= job->most && job->total * ROWS_PER_NEAR_ONE >= j * n &&
           epsa_tick(run, n * problem->points->dim);
         j++) {
        epsa_measure_column(run, problem, j, INFINITY, costs);
        double limit = epsa_column_limit(near, near->v ? near->v[j] : epsa_insertion(problem, j));
        job->found = kernels->improvements(costs, 1, u, unlimited, n, 0, limit, picked);
        int64_t count = accept_count(run, job, j) ? job->found : 0;
        for (int64_t k = 0; k < count; k++) {
            job->rows[job->start[j] + k] = picked[k];
            job->values[job->start[j] + k] = costs[picked[k]];
        }
    }
    return j;
}

static void list_blocks(epsa_run *run, listing *job) {
    const struct epsa_allocation *before = run->allocations;
    epsa_parts blocks;
    if (!job->counts) {
        job->cost_of = EPSA_NEW(run, double, job->problem->n);
        job->marks = EPSA_NEW_ZERO(run, uint64_t, job->problem->n / 64 + 1);
    }
    job->listed = list_whole_columns(run, job);
    int64_t count = job->listed < job->problem->m && epsa_divide_points(run, job->problem, &blocks)
                        ? blocks.count
                        : 0;
    const struct epsa_allocation *divided = run->allocations;
    for (int64_t b = 0; b < count && job->total <= job->most && epsa_ok(run); b++) {
        epsa_part block;
        if (epsa_extract_points(run, &blocks, b, true, &block)) {
            list_block(run, job, &block);
        }
        epsa_release_since(run, divided);
    }
    epsa_release_since(run, before);
}

double epsa_negligible_depth(const epsa_run *run, const epsa_problem *problem) {
    double longer = (double)epsa_max_int(epsa_max_int(problem->n, problem->m), 1);
    return log(longer / epsa_clamp(run->options.tol, 1e-16, 1e-2));
}

/* A soft plan is exp(-reduced cost / temperature). A pair's probability is at most that with the
 * edits as potentials, since editing out its two ends gives another assignment. */
epsa_nearness epsa_nearness_for_mass(const epsa_run *run, const epsa_problem *problem,
                                     const double *u, const double *v) {
    const epsa_options *options = &run->options;
    double depth = epsa_negligible_depth(run, problem);
    return (epsa_nearness){
        u, v,
        options->temperature > 0 && !options->maximize ? depth * options->temperature : INFINITY};
}

int64_t epsa_count_near(epsa_run *run, const epsa_problem *problem, const epsa_nearness *near,
                        int64_t most, int64_t *start) {
    listing job = {problem, near, start + 1, .most = most};
    epsa_enter(run, EPSA_BY_NEAR_PAIRS, problem);
    for (int64_t j = 0; j <= problem->m; j++) {
        start[j] = 0;
    }
    list_blocks(run, &job);
    for (int64_t j = 0; j < problem->m; j++) {
        start[j + 1] += start[j];
    }
    return job.total;
}

static void fill(epsa_run *run, const epsa_problem *problem, const epsa_nearness *near,
                 const int64_t *start, int32_t *rows, double *values) {
    list_blocks(run, &(listing){problem, near, .most = INT64_MAX, .start = start, .rows = rows,
                                .values = values});
}

bool epsa_fill_near(epsa_run *run, const epsa_problem *problem, const epsa_nearness *near,
                    const int64_t *start, epsa_problem *listed) {
    int32_t *rows = EPSA_NEW(run, int32_t, start[problem->m]);
    double *values = EPSA_NEW(run, double, start[problem->m]);
    *listed = *problem;
    listed->col_start = start;
    listed->row_index = rows;
    listed->values = values;
    if (values) {
        fill(run, problem, near, start, rows, values);
    }
    return epsa_ok(run);
}

static bool count_within_memory(epsa_run *run, const epsa_problem *problem,
                                const epsa_nearness *near, int64_t *start) {
    int64_t most = (int64_t)epsa_min(epsa_available_bytes() / BYTES_PER_PAIR, 0x1p40);
    return epsa_count_near(run, problem, near, most, start) <= most
               ? epsa_ok(run)
               : epsa_fail(run, EPSA_ERROR_MEMORY,
                           "Over %.3g pairs of points matter, which is too many to hold. Give a "
                           "smaller `radius`, lower edits or a lower temperature. eps_soft needs "
                           "no list of pairs if it is asked for no `plan`.",
                           (double)most);
}

bool epsa_list_near(epsa_run *run, const epsa_problem *problem, const epsa_nearness *near,
                    epsa_problem *listed) {
    int64_t *start = EPSA_NEW(run, int64_t, problem->m + 1);
    return start && count_within_memory(run, problem, near, start) &&
           epsa_fill_near(run, problem, near, start, listed);
}

bool epsa_list_if_few(epsa_run *run, const epsa_problem *problem, const epsa_nearness *near,
                      int64_t most, epsa_problem *listed) {
    int64_t *start = EPSA_NEW(run, int64_t, problem->m + 1);
    return start && epsa_count_near(run, problem, near, most, start) <= most &&
           epsa_fill_near(run, problem, near, start, listed);
}

bool epsa_list_allowed(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                       epsa_problem *listed) {
    return epsa_accept_cells(run, problem, epsa_complaint_for(meaning)) &&
           epsa_list_near(run, problem, &(epsa_nearness){.slack = INFINITY}, listed);
}

static bool are_finite(const double *values, int64_t count) {
    bool finite = true;
    for (int64_t k = 0; values && k < count; k++) {
        finite &= isfinite(values[k]) != 0;
    }
    return finite;
}

epsa_status epsa_list_pairs(const epsa_problem *problem, const epsa_options *options,
                            const double *row_potential, const double *col_potential,
                            int64_t *col_start, int32_t *row_index, double *values,
                            epsa_error *error) {
    epsa_run run;
    if (!epsa_begin(&run, options, error) || !epsa_accept_problem(&run, &problem)) {
        return epsa_end(&run);
    }
    epsa_nearness near = epsa_nearness_for_mass(&run, problem, row_potential, col_potential);
    if (!epsa_is_points(problem) || !col_start || !row_index != !values) {
        epsa_fail(&run, EPSA_ERROR_INPUT,
                  "This needs a problem of points, `col_start`, and both `row_index` and `values` "
                  "or neither.");
    } else if (!are_finite(row_potential, problem->n) || !are_finite(col_potential, problem->m)) {
        epsa_fail(&run, EPSA_ERROR_INPUT,
                  "The fit's potentials are damaged. Solve the problem again.");
    } else if (epsa_accept_cells(&run, problem, epsa_complaint_for(epsa_cost_meaning(&run)))) {
        if (values) {
            fill(&run, problem, &near, col_start, row_index, values);
        } else {
            count_within_memory(&run, problem, &near, col_start);
        }
    }
    return epsa_end(&run);
}
