/* Any potentials give the same probabilities. With the soft ones every row and column has a weight
 * of 1 in all, so that a worm is drawn to no place more than to another. */
#include "marginals/terrain.h"

#include <stdlib.h>

#include "marginals/guide.h"
#include "marginals/tuning.h"
#include "problem/copy.h"

/* Finite for every allowed cell, so that none loses all its weight. */
static double reduce(double value, double potentials, double unit) {
    return isinf(value) ? INFINITY : epsa_min((value - potentials) / unit, EPSA_DEEPEST_CHOICE);
}

static bool reduce_costs(epsa_run *run, const epsa_problem *costs, const epsa_soft_fit *guide,
                         double unit, epsa_problem *reduced) {
    double *next = epsa_new_values(run, reduced);
    double *edits = epsa_copy_edits(run, reduced);
    for (int64_t k = 0; edits && k < costs->n + costs->m; k++) {
        edits[k] = reduce(edits[k], k < costs->n ? guide->row[k] : guide->col[k - costs->n], unit);
    }
    for (int64_t j = 0; next && j < costs->m && epsa_tick(run, epsa_column(costs, j).count); j++) {
        epsa_line column = epsa_column(costs, j);
        for (int64_t k = 0; k < column.count; k++) {
            *next++ = reduce(column.values[k] - guide->row[epsa_line_index(column, k)],
                             guide->col[j], unit);
        }
    }
    return epsa_ok(run);
}

static int heaviest_first(const void *a, const void *b) {
    const epsa_choice *first = a;
    const epsa_choice *second = b;
    int order = (first->tail < second->tail) - (first->tail > second->tail);
    return order ? order : first->place - second->place;
}

/* Returns how many it wrote. */
static int64_t list_choices(const epsa_problem *reduced, int64_t j, epsa_choice *choices) {
    epsa_line column = epsa_column(reduced, j);
    int64_t count = 0;
    for (int32_t k = 0; k <= column.count; k++) {
        // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): an accepted shape has its values
        double cost = k < column.count ? column.values[k] : epsa_insertion(reduced, j);
        choices[count] = (epsa_choice){exp(-epsa_max(cost, -EPSA_DEEPEST_CHOICE)),
                                       k < column.count ? epsa_listed_index(column, k) : -1, k};
        count += cost < INFINITY;
    }
    qsort(choices, (size_t)count, sizeof *choices, heaviest_first);
    choices[count] = (epsa_choice){0, -1, -1};
    for (int64_t k = count; k-- > 0;) {
        choices[k].tail += choices[k + 1].tail;
    }
    return count + 1;
}

static double *measure_reach(epsa_run *run, const epsa_problem *costs, const double *plan) {
    double *squares = EPSA_NEW_ZERO(run, double, costs->n);
    for (int64_t j = 0; squares && j <= costs->m && epsa_tick(run, 100); j++) {
        epsa_line line = j < costs->m ? epsa_column(costs, j) : (epsa_line){.count = costs->n};
        const double *mass = plan + epsa_plan_column(costs, j);
        for (int64_t k = 0; k < line.count; k++) {
            squares[epsa_line_index(line, k)] += mass[k] * mass[k];
        }
    }
    for (int64_t i = 0; squares && i < costs->n; i++) {
        squares[i] = epsa_max(epsa_min(EPSA_REACH_PER_PARTNER / squares[i], (double)costs->m),
                              EPSA_LEAST_REACH);
    }
    return squares;
}

double epsa_survey_terrain(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                           epsa_terrain *terrain) {
    epsa_soft_fit guide;
    *terrain = (epsa_terrain){.reduced = *costs};
    if (!epsa_find_guide(run, costs, question, EPSA_TERRAIN_TOL, NULL, &guide) ||
        !reduce_costs(run, costs, &guide, epsa_sign(question->meaning) * guide.temperature,
                      &terrain->reduced)) {
        return 0;
    }
    terrain->reach = measure_reach(run, costs, guide.plan);
    epsa_release(run, guide.row);
    int64_t *start = terrain->start = EPSA_NEW_ZERO(run, int64_t, costs->m + 1);
    terrain->deletion_weight = EPSA_NEW(run, double, costs->n);
    terrain->choices = EPSA_NEW(run, epsa_choice, epsa_pair_count(costs) + 2 * costs->m);
    double edited = 0;
    for (int64_t j = 0;
         terrain->choices && j < costs->m && epsa_tick(run, 20 * epsa_column(costs, j).count);
         j++) {
        start[j + 1] = start[j] + list_choices(&terrain->reduced, j, terrain->choices + start[j]);
        edited += exp(-epsa_insertion(&terrain->reduced, j));
    }
    for (int64_t i = 0; terrain->choices && i < costs->n; i++) {
        edited += terrain->deletion_weight[i] = exp(-epsa_deletion(&terrain->reduced, i));
    }
    /* The rarer the edits, the fewer such worms start, and the further each must go. */
    terrain->path_length =
        (int64_t)(EPSA_PATH_LENGTH * (double)(costs->n + costs->m) / epsa_max(edited, 1));
    return guide.temperature;
}
