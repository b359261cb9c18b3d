/* By König's theorem, a largest matching has as many pairs as the fewest elements that touch every
 * allowed pair. Call those the cover. The largest matchings are exactly those that pair every
 * member of the cover with an element outside it. So forbidding their edits, and the pairs between
 * two of them, leaves an ordinary problem, and no huge cost is needed. */
#include "exact/most.h"

#include "problem/copy.h"
#include "structure/parts.h"
#include "structure/support.h"
#include <string.h>

/* One side seeks partners. The cover is those of it who are not at fault, and the partners of those
 * who are. The columns seek, as they are the quicker to read, or of points the shorter side. */
static void find_cover(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                       bool all_pairs, unsigned char *in_cover) {
    int64_t n = problem->n;
    bool rows_seek = (all_pairs || epsa_is_points(problem)) && n < problem->m;
    memset(in_cover, rows_seek, (size_t)n);
    memset(in_cover + n, !rows_seek, (size_t)problem->m);
    const double edits[] = {0, epsa_forbidden(meaning)};
    epsa_problem seeking = *problem;
    epsa_set_edits(&seeking, &edits[rows_seek], 1, &edits[!rows_seek], 1, NULL);
    epsa_support largest;
    if (all_pairs || !epsa_find_support(run, &seeking, meaning, &largest)) {
        return;
    }
    const unsigned char *at_fault = rows_seek ? largest.row_at_fault : largest.col_at_fault;
    const int32_t *partner = rows_seek ? largest.row_to_col : largest.col_to_row;
    for (int64_t k = 0; k < (rows_seek ? n : problem->m); k++) {
        in_cover[rows_seek ? k : n + k] = !at_fault[k];
        if (at_fault[k] && partner[k] >= 0) {
            in_cover[rows_seek ? n + partner[k] : partner[k]] = 1;
        }
    }
}

static bool has_crossing_pair(epsa_run *run, const epsa_problem *problem, double forbidden,
                              const unsigned char *in_cover) {
    bool found = false;
    for (int64_t j = 0; j < problem->m && !found && epsa_tick(run, epsa_column(problem, j).count);
         j++) {
        epsa_line column = epsa_column(problem, j);
        for (int64_t k = 0; in_cover[problem->n + j] && k < column.count; k++) {
            found |= in_cover[epsa_line_index(column, k)] & (column.values[k] != forbidden);
        }
    }
    return found;
}

static void forbid_crossing_pairs(epsa_run *run, const epsa_problem *problem, double forbidden,
                                  epsa_most *most) {
    const unsigned char *in_cover = most->in_cover;
    double *next = epsa_new_values(run, &most->problem);
    for (int64_t j = 0; next && j < problem->m && epsa_tick(run, epsa_column(problem, j).count);
         j++) {
        epsa_line column = epsa_column(problem, j);
        for (int64_t k = 0; k < column.count; k++) {
            *next++ = in_cover[epsa_line_index(column, k)] & in_cover[problem->n + j]
                          ? forbidden
                          : column.values[k];
        }
    }
}

/* Points have no values to forbid, but each block can be cut in two: the rows of the cover with
 * the columns outside it, and the reverse. */
static void cut_blocks(epsa_run *run, const epsa_problem *problem, epsa_most *most) {
    int64_t n = problem->n;
    epsa_labels blocks;
    if (!epsa_number_blocks(run, problem, &blocks)) {
        return;
    }
    for (int64_t k = 0; k < n + problem->m; k++) {
        int32_t *label = k < n ? &blocks.row[k] : &blocks.col[k - n];
        *label = most->in_cover[k] == (k < n) ? *label : -1 - *label;
    }
    most->points = *problem->points;
    most->points.x_block = blocks.row;
    most->points.y_block = blocks.col;
    most->problem.points = &most->points;
}

/* Those of one side's members of the cover. Says whether it has any. */
static bool forbid_edits(epsa_run *run, const unsigned char *in_cover, int64_t count,
                         double forbidden, const double **edits, int64_t *stride) {
    double *own = memchr(in_cover, 1, (size_t)count) ? EPSA_NEW(run, double, count) : NULL;
    for (int64_t k = 0; own && k < count; k++) {
        own[k] = in_cover[k] ? forbidden : (*edits)[k * *stride];
    }
    *edits = own ? own : *edits;
    *stride = own ? 1 : *stride;
    return own != NULL;
}

bool epsa_restrict_to_most(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                           epsa_most *most) {
    epsa_survey survey;
    double forbidden = epsa_forbidden(meaning);
    *most = (epsa_most){.problem = *problem,
                        .in_cover = EPSA_NEW(run, unsigned char, problem->n + problem->m)};
    const struct epsa_allocation *kept = run->allocations;
    /* Enlarging a matching unpairs nobody, so any feasible problem stays feasible. */
    if (!most->in_cover || !epsa_accept_values(run, problem, meaning, &survey, NULL) ||
        !epsa_require_feasible(run, problem, meaning, &survey)) {
        return false;
    }
    find_cover(run, problem, meaning, survey.all_pairs, most->in_cover);
    epsa_release_since(run, kept);
    epsa_problem *own = &most->problem;
    bool both_sides_cover =
        epsa_ok(run) && forbid_edits(run, most->in_cover, own->n, forbidden, &own->deletion,
                                     &own->deletion_stride) +
                                forbid_edits(run, most->in_cover + own->n, own->m, forbidden,
                                             &own->insertion, &own->insertion_stride) ==
                            2;
    most->lowest_cost = survey.lowest_cost;
    most->has_crossing_pairs =
        both_sides_cover &&
        (epsa_is_points(problem) || has_crossing_pair(run, problem, forbidden, most->in_cover));
    if (most->has_crossing_pairs && epsa_is_points(problem)) {
        cut_blocks(run, problem, most);
    } else if (most->has_crossing_pairs) {
        forbid_crossing_pairs(run, problem, forbidden, most);
    }
    return epsa_ok(run);
}

double epsa_credit_pairs(const epsa_problem *problem, epsa_meaning meaning, const epsa_most *most,
                         double *u, double *v) {
    int64_t n = problem->n;
    double sign = epsa_sign(meaning);
    double bonus = 0;
    double highest[] = {-INFINITY, -INFINITY};
    for (int64_t k = 0; k < n + problem->m; k++) {
        if (most->in_cover[k]) {
            double potential = sign * (k < n ? u[k] : v[k - n]);
            double edit =
                sign * (k < n ? epsa_deletion(problem, k) : epsa_insertion(problem, k - n));
            bonus = epsa_max(potential - edit, bonus);
            highest[k >= n] = epsa_max(potential, highest[k >= n]);
        }
    }
    /* Both ends of a crossing pair pay the bonus, and the pair earns it once. */
    if (most->has_crossing_pairs) {
        bonus = epsa_max(highest[0] + highest[1] - most->lowest_cost, bonus);
    }
    for (int64_t k = 0; k < n + problem->m; k++) {
        *(k < n ? &u[k] : &v[k - n]) -= most->in_cover[k] ? sign * bonus : 0;
    }
    return bonus;
}
