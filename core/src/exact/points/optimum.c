#include "exact/points/optimum.h"

#include <inttypes.h>

#include "exact/assign.h"
#include "exact/points/block.h"
#include "exact/tuning.h"
#include "problem/assignment.h"
#include "problem/copy.h"
#include "problem/points.h"
#include "structure/kd_tree.h"

typedef struct {
    const epsa_problem *problem;
    epsa_point_side rows, cols;
    double largest_cost;
    bool wants_list;
    bool can_add_pair;
} solving;

static double least_edit(const epsa_point_side *side, bool *uniform, int64_t *forbidden) {
    double least = INFINITY;
    for (int64_t k = 0; k < side->set.count; k++) {
        double edit = side->edit[side->set.id[k]];
        *uniform &= edit == side->edit[side->set.id[0]];
        *forbidden += edit == INFINITY;
        least = epsa_min(edit, least);
    }
    return least;
}

/* The block's own problem, with the leaders as columns, which the dense solver reads fastest. */
static epsa_point_outcome match_as_matrix(epsa_run *run, const epsa_point_block *block) {
    epsa_points points = *block->points;
    int64_t count[] = {block->side[0].set.count, block->side[1].set.count};
    double *numbers[2];
    int32_t *partners[2];
    for (int side = 0; side < 2; side++) {
        const epsa_point_set *set = &block->side[side].set;
        numbers[side] = EPSA_NEW(run, double, count[side] * (points.dim + 2));
        partners[side] = EPSA_NEW(run, int32_t, count[side]);
        for (int64_t k = 0; numbers[side] && k < count[side]; k++) {
            numbers[side][k] = epsa_shifted_edit(block, side, set->id[k]);
            for (int64_t d = 0; d < points.dim; d++) {
                numbers[side][k + (2 + d) * count[side]] = set->at[set->id[k] + d * set->stride];
            }
        }
    }
    double *matrix = EPSA_NEW(run, double, count[0] * count[1]);
    if (!matrix || !numbers[0] || !numbers[1] || !partners[0] || !partners[1]) {
        return EPSA_POINTS_SOLVED;
    }
    points = (epsa_points){points.size,
                           points.dim,
                           numbers[1] + 2 * count[1],
                           numbers[0] + 2 * count[0],
                           points.metric,
                           points.radius,
                           NULL,
                           NULL};
    epsa_problem own = {sizeof own, count[1], count[0],   matrix, count[1],
                        numbers[1], 1,        numbers[0], 1,      .points = &points};
    for (int64_t j = 0; j < own.m && epsa_tick(run, own.n * points.dim); j++) {
        epsa_point_column(&own, j, INFINITY, matrix + j * own.n);
    }
    epsa_hard_fit fit = {
        sizeof fit, partners[1], partners[0], numbers[1] + count[1], numbers[0] + count[0], 0, 0};
    epsa_assign_exactly(run, &own, EPSA_COST, &fit);
    if (run->status == EPSA_ERROR_INFEASIBLE) {
        /* Its message would give positions within the block. */
        run->status = EPSA_OK;
        return EPSA_POINTS_INFEASIBLE;
    }
    for (int side = 0; side < 2 && epsa_ok(run); side++) {
        const epsa_point_side *to = &block->side[side];
        for (int64_t k = 0; k < count[side]; k++) {
            to->partner[to->set.id[k]] =
                partners[side][k] < 0 ? -1 : block->side[1 - side].set.id[partners[side][k]];
            to->potential[to->set.id[k]] = numbers[side][count[side] + k];
        }
    }
    return EPSA_POINTS_SOLVED;
}

static epsa_point_outcome match_block(epsa_run *run, epsa_point_block *block) {
    int64_t n = block->side[0].set.count;
    int64_t m = block->side[1].set.count;
    bool uniform = true;
    int64_t forbidden[2] = {0, 0};
    double own = least_edit(&block->side[0], &uniform, &forbidden[0]);
    double other = least_edit(&block->side[1], &uniform, &forbidden[1]);
    if (forbidden[1] > n || n == 0) {
        return forbidden[1] > n ? EPSA_POINTS_INFEASIBLE : EPSA_POINTS_SOLVED;
    }
    block->shift = other < INFINITY ? other : (own < INFINITY ? -own : 0);
    if (block->points->dim == 1 && uniform && (other < INFINITY || own == INFINITY)) {
        return epsa_match_on_line(run, block);
    }
    double cells = (double)n * (double)m;
    bool formable = cells <= EPSA_MOST_FORMED_CELLS;
    const struct epsa_allocation *before = run->allocations;
    epsa_point_outcome outcome =
        formable && n < EPSA_FEWEST_FOR_TREES
            ? EPSA_POINTS_TOO_SLOW
            : epsa_match_by_trees(
                  run, block, formable ? (int64_t)(EPSA_POINT_EFFORT_PER_CELL * cells) : INT64_MAX);
    epsa_release_since(run, before);
    return outcome == EPSA_POINTS_TOO_SLOW ? match_as_matrix(run, block) : outcome;
}

/* Undoes the shift, and says whether the potentials were small enough to choose by. */
static bool restore_potentials(const epsa_point_block *block) {
    bool precise = true;
    for (int which = 0; which < 2; which++) {
        const epsa_point_side *side = &block->side[which];
        for (const int32_t *id = side->set.id; id < side->set.id + side->set.count; id++) {
            bool paired = side->partner[*id] >= 0;
            precise &=
                !paired || fabs(side->potential[*id]) <= EPSA_POINT_MAGNITUDE * block->largest_cost;
            side->potential[*id] =
                paired ? side->potential[*id] + (which == 0 ? -block->shift : block->shift)
                       : side->edit[*id];
        }
    }
    return precise;
}

typedef struct {
    epsa_kd_tree tree;
    const int32_t *partner;
    int32_t *queue;
    int64_t length;
    bool found_free;
} flood;

static void reach_once(epsa_kd_search *search, int32_t k, double cost) {
    flood *f = search->context;
    (void)cost;
    int32_t leader = f->partner[f->tree.id[k]];
    f->tree.potential[k] = -INFINITY;
    f->found_free |= leader < 0;
    f->queue[f->length] = leader;
    f->length += leader >= 0;
}

/* Whether an alternating path joins a leader without a partner to another such point. */
static bool has_augmenting_path(epsa_run *run, const epsa_point_block *block) {
    const epsa_point_set *leaders = &block->side[0].set;
    flood f = {.partner = block->side[1].partner,
               .queue = EPSA_NEW(run, int32_t, leaders->count + 1)};
    double *from = EPSA_NEW(run, double, block->points->dim);
    for (int64_t k = 0; f.queue && k < leaders->count; k++) {
        f.queue[f.length] = leaders->id[k];
        f.length += block->side[0].partner[leaders->id[k]] < 0;
    }
    if (!from || f.length == 0 ||
        !epsa_plant_tree(run, block->points, &block->side[1].set, &f.tree)) {
        return false;
    }
    for (int64_t k = 0; k < f.tree.count; k++) {
        f.tree.potential[k] = 0;
    }
    epsa_bound_potentials(&f.tree);
    for (int64_t next = 0;
         next < f.length && !f.found_free && epsa_tick(run, f.tree.effort * f.tree.dim); next++) {
        for (int64_t d = 0; d < f.tree.dim; d++) {
            from[d] = leaders->at[f.queue[next] + d * leaders->stride];
        }
        f.tree.effort = 0;
        epsa_search_tree(&f.tree, &(epsa_kd_search){from, INFINITY, reach_once, &f, 0});
    }
    return f.found_free;
}

static void solve_block(epsa_run *run, const epsa_point_set *rows, const epsa_point_set *cols,
                        void *context) {
    solving *job = context;
    job->rows.set = *rows;
    job->cols.set = *cols;
    bool by_rows = rows->count <= cols->count;
    epsa_point_block block = {job->problem->points,
                              {by_rows ? job->rows : job->cols, by_rows ? job->cols : job->rows},
                              0,
                              job->largest_cost};
    if (job->wants_list || job->can_add_pair) {
        return;
    }
    if (match_block(run, &block) == EPSA_POINTS_INFEASIBLE) {
        job->wants_list =
            (double)job->problem->n * (double)job->problem->m <= EPSA_MOST_FORMED_CELLS / 8 ||
            epsa_fail(
                run, EPSA_ERROR_INFEASIBLE,
                "`x` is infeasible: in the block of %s %" PRId32 ", which has %" PRId64
                " rows and %" PRId64 " columns, the points that may not be left out have too few "
                "partners. Allow more pairs, deletions or insertions.",
                by_rows ? "column" : "row", block.side[1].set.id[0] + 1, rows->count, cols->count);
    } else if (epsa_ok(run)) {
        job->wants_list = !restore_potentials(&block);
        job->can_add_pair = run->options.most && has_augmenting_path(run, &block);
    }
}

/* A bonus that makes every allowed pair much better than its two edits. */
static double first_bonus(const solving *job) {
    double least[2] = {0, 0};
    for (int64_t k = 0; k < job->problem->n + job->problem->m; k++) {
        least[k >= job->problem->n] = epsa_min(job->rows.edit[k], least[k >= job->problem->n]);
    }
    return EPSA_FIRST_BONUS * job->largest_cost - least[0] - least[1];
}

static void solve_with_bonus(epsa_run *run, solving *job, double bonus) {
    const epsa_problem *problem = job->problem;
    /* A bonus for each pair is a charge for each row that is left out. */
    for (int64_t i = 0; i < problem->n; i++) {
        job->rows.edit[i] = epsa_deletion(problem, i) + bonus;
        job->rows.partner[i] = -1;
    }
    for (int64_t j = 0; j < problem->m; j++) {
        job->cols.partner[j] = -1;
    }
    job->can_add_pair = false;
    epsa_over_point_blocks(run, problem, solve_block, job);
    for (int64_t i = 0; i < problem->n && epsa_ok(run) && !job->wants_list && !job->can_add_pair;
         i++) {
        int32_t j = job->rows.partner[i];
        if (j >= 0 && epsa_ties_with_edits(epsa_pair_value(problem, i, j), job->rows.edit[i],
                                           job->cols.edit[j])) {
            job->rows.partner[i] = job->cols.partner[j] = -1;
        }
        job->rows.potential[i] =
            job->rows.partner[i] < 0 ? epsa_deletion(problem, i) : job->rows.potential[i] - bonus;
    }
}

bool epsa_solve_points(epsa_run *run, const epsa_problem *problem, epsa_hard_fit *fit) {
    epsa_problem copy = *problem;
    double *edits = epsa_copy_edits(run, &copy);
    if (!edits) {
        return false;
    }
    double largest = epsa_largest_cost(problem->n, problem->m, problem->points);
    solving job = {problem,
                   {.edit = edits, fit->row_potential, fit->row_to_col},
                   {.edit = edits + problem->n, fit->col_potential, fit->col_to_row},
                   largest > 0 ? largest : 1,
                   false,
                   false};
    fit->pair_bonus = run->options.most ? first_bonus(&job) : 0;
    for (solve_with_bonus(run, &job, fit->pair_bonus);
         job.can_add_pair && !job.wants_list && epsa_ok(run);
         solve_with_bonus(run, &job, fit->pair_bonus)) {
        fit->pair_bonus *= EPSA_BONUS_GROWTH;
        job.wants_list = !(fit->pair_bonus < EPSA_POINT_MAGNITUDE * job.largest_cost);
    }
    epsa_release(run, edits);
    return epsa_ok(run) && !job.wants_list;
}
