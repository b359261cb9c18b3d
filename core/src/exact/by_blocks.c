/* No search leaves its connected block. Small blocks are bundled, so that each job is worth its
 * setting up. The bundles do not depend on the threads, and so neither does the choice among ties.
 */
#include "exact/by_blocks.h"

#include <stdatomic.h>

#include "exact/precision.h"
#include "exact/solve.h"
#include "structure/parts.h"

typedef struct {
    const epsa_exact_job *whole;
    epsa_parts blocks;
    atomic_bool *rejected;
} sharing;

/* Gives consecutive blocks one label until they hold enough. False if one bundle has nearly all. */
static bool bundle_blocks(epsa_run *run, const epsa_problem *problem, epsa_labels *labels) {
    int64_t *weight = EPSA_NEW_ZERO(run, int64_t, labels->count);
    if (!weight) {
        return false;
    }
    for (int64_t j = 0; j < problem->m; j++) {
        weight[labels->col[j]] += epsa_column(problem, j).count;
    }
    int64_t *bundle = weight;
    int32_t last = 0;
    int64_t heaviest = 0;
    for (int64_t b = 0, held = 0; b < labels->count; b++) {
        bool full = held >= EPSA_BUNDLE_PAIRS;
        last += full;
        held = (full ? 0 : held) + weight[b];
        heaviest = epsa_max_int(held, heaviest);
        bundle[b] = last;
    }
    for (int64_t k = 0; k < problem->n + problem->m; k++) {
        int32_t *label = k < problem->n ? &labels->row[k] : &labels->col[k - problem->n];
        *label = (int32_t)bundle[*label];
    }
    labels->count = last + 1;
    return !epsa_is_most_of(heaviest, epsa_pair_count(problem));
}

/* The partners that the caller gave, in the block's own numbers. */
static const int32_t *given_within(epsa_run *run, const int32_t *given, const epsa_part *block) {
    int32_t *own = given ? EPSA_NEW(run, int32_t, block->problem.n) : NULL;
    epsa_line cols = {NULL, 0, block->cols, block->problem.m};
    for (int64_t k = 0; own && k < block->problem.n; k++) {
        int32_t j = given[block->rows[k]];
        own[k] = j < 0 ? j : (int32_t)epsa_find_pair(cols, j);
    }
    return own;
}

static void solve_bundle(epsa_run *run, int64_t b, const void *context) {
    const sharing *work = context;
    const epsa_exact_job *whole = work->whole;
    epsa_part block;
    if (!epsa_extract_part(run, &work->blocks, b, &block)) {
        return;
    }
    int64_t n = block.problem.n;
    int64_t m = block.problem.m;
    epsa_exact_job job = *whole;
    job.given = given_within(run, whole->given, &block);
    job.given_row_potential = epsa_gather(run, whole->given_row_potential, block.rows, n);
    job.given_col_potential = epsa_gather(run, whole->given_col_potential, block.cols, m);
    job.row_to_col = EPSA_NEW(run, int32_t, n);
    double *outputs = EPSA_NEW(run, double, 2 * n + m);
    if (!outputs) {
        return;
    }
    job.regret = outputs;
    job.row_potential = whole->row_potential ? outputs + n : NULL;
    job.col_potential = whole->col_potential ? outputs + 2 * n : NULL;
    if (!epsa_solve_job(run, &block.problem, &job) || job.rejected) {
        *work->rejected = true;
        return;
    }
    for (int64_t k = 0; k < n; k++) {
        int32_t l = job.row_to_col[k];
        whole->row_to_col[block.rows[k]] = l < 0 ? l : block.cols[l];
    }
    epsa_scatter(job.regret, block.rows, n, whole->regret);
    epsa_scatter(job.row_potential, block.rows, n, whole->row_potential);
    epsa_scatter(job.col_potential, block.cols, m, whole->col_potential);
}

void epsa_run_by_blocks(epsa_run *run, epsa_exact_job *job, double lowest_cost) {
    const epsa_problem *problem = job->problem;
    const struct epsa_allocation *before = run->allocations;
    atomic_bool rejected = false;
    sharing work = {job, .rejected = &rejected};
    epsa_labels labels;
    bool apart = problem->col_start && job->kind != EPSA_JOB_KBEST &&
                 epsa_pair_count(problem) >= 2 * (int64_t)EPSA_BUNDLE_PAIRS &&
                 epsa_connected_components(run, problem, job->meaning, &labels) &&
                 labels.count > 1 && bundle_blocks(run, problem, &labels) &&
                 epsa_divide(run, problem, job->meaning, &labels, &work.blocks);
    if (apart) {
        epsa_over_parts(run, &work.blocks, solve_bundle, &work);
    }
    epsa_release_since(run, before);
    /* A fit that was solved whole is entitled to the rounding of the whole. */
    if ((!apart || rejected) && epsa_ok(run)) {
        epsa_run_exact(run, job, lowest_cost);
    }
}
