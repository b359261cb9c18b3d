/* By the coarse decomposition of Dulmage and Mendelsohn (1958), each element is one of three kinds.
 * A spare one is left out of some largest matching. A scarce one is the neighbour of a spare one.
 * The rest are even. The largest matchings are exactly those that pair every scarce element with a
 * spare one, and the even ones among themselves. So forbidding all else leaves an ordinary problem,
 * and no huge cost is needed. */
#include "exact/most.h"

#include "problem/copy.h"
#include "structure/parts.h"
#include "structure/support.h"

/* As halves of the bonus, so that the two ends of a usable pair make a whole. */
enum { SPARE, EVEN, SCARCE };

static void find_kinds(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                       bool all_pairs, unsigned char *kind) {
    int64_t n = problem->n;
    int64_t m = problem->m;
    if (all_pairs) {
        for (int64_t k = 0; k < n + m; k++) {
            kind[k] = n == m ? EVEN : ((k < n) == (n < m) ? SCARCE : SPARE);
        }
        return;
    }
    /* With no edit allowed, those at fault are the spare ones. */
    double forbidden = epsa_forbidden(meaning);
    epsa_problem unedited = *problem;
    epsa_set_edits(&unedited, &forbidden, 1, &forbidden, 1, NULL);
    epsa_support largest;
    if (!epsa_find_support(run, &unedited, meaning, &largest)) {
        return;
    }
    for (int64_t i = 0; i < n; i++) {
        kind[i] = largest.row_at_fault[i]
                      ? SPARE
                      : (largest.col_at_fault[largest.row_to_col[i]] ? SCARCE : EVEN);
    }
    for (int64_t j = 0; j < m; j++) {
        kind[n + j] = largest.col_at_fault[j]
                          ? SPARE
                          : (largest.row_at_fault[largest.col_to_row[j]] ? SCARCE : EVEN);
    }
}

static bool has_crossing_pair(epsa_run *run, const epsa_problem *problem, double forbidden,
                              const unsigned char *kind) {
    bool found = false;
    for (int64_t j = 0; j < problem->m && !found && epsa_tick(run, epsa_column(problem, j).count);
         j++) {
        epsa_line column = epsa_column(problem, j);
        for (int64_t k = 0; kind[problem->n + j] != SPARE && k < column.count; k++) {
            found |= (kind[epsa_line_index(column, k)] + kind[problem->n + j] > SCARCE) &
                     (column.values[k] != forbidden);
        }
    }
    return found;
}

static void forbid_crossing_pairs(epsa_run *run, const epsa_problem *problem, double forbidden,
                                  epsa_most *most) {
    const unsigned char *kind = most->halves;
    double *next = epsa_new_values(run, &most->problem);
    for (int64_t j = 0; next && j < problem->m && epsa_tick(run, epsa_column(problem, j).count);
         j++) {
        epsa_line column = epsa_column(problem, j);
        for (int64_t k = 0; k < column.count; k++) {
            *next++ = kind[epsa_line_index(column, k)] + kind[problem->n + j] > SCARCE
                          ? forbidden
                          : column.values[k];
        }
    }
}

/* Points have no values to forbid, but each of their blocks can be cut in three. */
static void separate_kinds(epsa_run *run, const epsa_problem *problem, epsa_most *most) {
    int64_t n = problem->n;
    int32_t *label = EPSA_NEW(run, int32_t, n + problem->m);
    const struct epsa_allocation *kept = run->allocations;
    epsa_parts blocks;
    if (!label || !epsa_divide_points(run, problem, &blocks)) {
        return;
    }
    int32_t count = 0;
    for (int64_t b = 0; b < blocks.count; b++) {
        int32_t label_of[] = {-1, -1, -1};
        int64_t rows = blocks.row_start[b + 1] - blocks.row_start[b];
        for (int64_t at = 0; at < rows + blocks.col_start[b + 1] - blocks.col_start[b]; at++) {
            int64_t k = at < rows ? blocks.rows[blocks.row_start[b] + at]
                                  : n + blocks.cols[blocks.col_start[b] + at - rows];
            int32_t *own = &label_of[k < n ? most->halves[k] : SCARCE - most->halves[k]];
            label[k] = *own = *own < 0 ? count++ : *own;
        }
    }
    epsa_release_since(run, kept);
    most->points = *problem->points;
    most->points.x_block = label;
    most->points.y_block = label + n;
    most->problem.points = &most->points;
}

bool epsa_restrict_to_most(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                           epsa_most *most) {
    epsa_survey survey;
    double forbidden = epsa_forbidden(meaning);
    *most = (epsa_most){.problem = *problem,
                        .halves = EPSA_NEW(run, unsigned char, problem->n + problem->m)};
    double *edits = epsa_copy_edits(run, &most->problem);
    const struct epsa_allocation *kept = run->allocations;
    /* Enlarging a matching unpairs nobody, so any feasible problem stays feasible. */
    if (!edits || !epsa_accept_values(run, problem, meaning, &survey, NULL) ||
        !epsa_require_feasible(run, problem, meaning, &survey)) {
        return false;
    }
    find_kinds(run, problem, meaning, survey.all_pairs, most->halves);
    epsa_release_since(run, kept);
    for (int64_t k = 0; k < problem->n + problem->m && epsa_ok(run); k++) {
        edits[k] = most->halves[k] == SPARE ? edits[k] : forbidden;
    }
    most->lowest_cost = survey.lowest_cost;
    most->has_crossing_pairs =
        !survey.all_pairs && epsa_ok(run) &&
        (epsa_is_points(problem) || has_crossing_pair(run, problem, forbidden, most->halves));
    if (most->has_crossing_pairs && epsa_is_points(problem)) {
        separate_kinds(run, problem, most);
    } else if (most->has_crossing_pairs) {
        forbid_crossing_pairs(run, problem, forbidden, most);
    }
    return epsa_ok(run);
}

/* The bonus that mends a constraint which is `excess` over, and gains `halves` of it. */
static double needed_bonus(double excess, int halves, double so_far) {
    return halves > 0 ? epsa_max(excess * (2.0 / halves), so_far) : so_far;
}

double epsa_credit_pairs(const epsa_problem *problem, epsa_meaning meaning, const epsa_most *most,
                         double *u, double *v) {
    const unsigned char *row_halves = most->halves;
    const unsigned char *col_halves = most->halves + problem->n;
    double sign = epsa_sign(meaning);
    double bonus = 0;
    double highest[2][SCARCE + 1] = {{-INFINITY, -INFINITY, -INFINITY},
                                     {-INFINITY, -INFINITY, -INFINITY}};
    for (int64_t i = 0; i < problem->n; i++) {
        bonus = needed_bonus(sign * (u[i] - epsa_deletion(problem, i)), row_halves[i], bonus);
        highest[0][row_halves[i]] = epsa_max(sign * u[i], highest[0][row_halves[i]]);
    }
    for (int64_t j = 0; j < problem->m; j++) {
        bonus = needed_bonus(sign * (v[j] - epsa_insertion(problem, j)), col_halves[j], bonus);
        highest[1][col_halves[j]] = epsa_max(sign * v[j], highest[1][col_halves[j]]);
    }
    /* No crossing pair is further over than the highest potentials of its two kinds would put it.
     */
    for (int row = EVEN; most->has_crossing_pairs && row <= SCARCE; row++) {
        for (int col = EVEN; col <= SCARCE; col++) {
            bonus = needed_bonus(highest[0][row] + highest[1][col] - most->lowest_cost,
                                 row + col - SCARCE, bonus);
        }
    }
    for (int64_t i = 0; i < problem->n; i++) {
        u[i] -= row_halves[i] ? sign * bonus * (0.5 * row_halves[i]) : 0;
    }
    for (int64_t j = 0; j < problem->m; j++) {
        v[j] -= col_halves[j] ? sign * bonus * (0.5 * col_halves[j]) : 0;
    }
    return bonus;
}
