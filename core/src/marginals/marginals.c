/* The probability of each pair and edit, block by block. */
#include <inttypes.h>

#include "backend/matrix.h"
#include "marginals/propagation.h"
#include "marginals/subsets.h"
#include "marginals/tuning.h"
#include "problem/copy.h"
#include "problem/points.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/call.h"
#include "runtime/exact_sum.h"
#include "runtime/trace.h"
#include "structure/blocks.h"
#include "structure/dead_cells.h"
#include "structure/near_pairs.h"

typedef struct {
    epsa_inferred inferred;
    double offset, objective, least_temperature;
} block_outcome;

typedef struct {
    epsa_blocks blocks;
    epsa_meaning meaning;
    double temperature;
    epsa_marginal_fit *fit;
    block_outcome *outcomes;
} inference;

static void refuse_block(epsa_run *run, const epsa_block *block) {
    epsa_fail(run, EPSA_ERROR_INPUT,
              "The block of %" PRId64 " rows and %" PRId64 " columns that holds row %" PRId32
              " is too large for method \"exact\". "
              "Use method \"auto\", or allow fewer pairs.",
              block->problem.n, block->problem.m, block->rows[0] + 1);
}

/* Empties the forbidden edits, measures the sums, and returns the objective. */
static double settle_plan(epsa_run *run, const epsa_problem *costs, double forbidden, double *plan,
                          double *residual) {
    double *row_sums = EPSA_NEW_ZERO(run, double, costs->n);
    epsa_line deletions = {costs->deletion, 1, NULL, costs->n};
    double objective = 0;
    for (int64_t j = 0;
         row_sums && j <= costs->m && epsa_tick(run, costs->col_start ? 100 : costs->n); j++) {
        epsa_line line = j < costs->m ? epsa_column(costs, j) : deletions;
        double sum = 0;
        for (int64_t k = 0; k < line.count; k++, plan++) {
            *plan = line.values[k] == forbidden ? 0 : *plan;
            objective += epsa_weighed(line.values[k], *plan);
            row_sums[epsa_line_index(line, k)] += *plan;
            sum += *plan;
        }
        if (j < costs->m) {
            *plan = costs->insertion[j] == forbidden ? 0 : *plan;
            objective += epsa_weighed(costs->insertion[j], *plan);
            *residual = epsa_max(epsa_min(fabs(sum + *plan++ - 1), INFINITY), *residual);
        }
    }
    for (int64_t i = 0; row_sums && i < costs->n; i++) {
        *residual = epsa_max(epsa_min(fabs(row_sums[i] - 1), INFINITY), *residual);
    }
    return objective;
}

/* A row or a column with no pair is edited for certain. */
static void infer_loner(const inference *job, int64_t b) {
    const epsa_blocks *blocks = &job->blocks;
    bool is_row = blocks->row_start[b + 1] > blocks->row_start[b];
    epsa_block block = {{.n = is_row, .m = !is_row, .values = NULL},
                        blocks->rows + blocks->row_start[b],
                        blocks->cols + blocks->col_start[b]};
    double edit = is_row ? epsa_deletion(blocks->whole, block.rows[0])
                         : epsa_insertion(blocks->whole, block.cols[0]);
    job->outcomes[b] = (block_outcome){.offset = edit, .objective = edit};
    if (job->fit->plan) {
        epsa_scatter_block(blocks, &block, (const double[]){1}, job->fit->plan);
    }
    if (is_row && job->fit->exact) {
        job->fit->exact[block.rows[0]] = 1;
    }
}

static void infer_block(epsa_run *run, int64_t b, const void *context) {
    const inference *job = context;
    epsa_inference method = job->fit->method;
    epsa_block block;
    if (job->blocks.pairs[b] == 0) {
        infer_loner(job, b);
        return;
    }
    if (!epsa_extract_block(run, &job->blocks, b, &block)) {
        return;
    }
    const struct epsa_allocation *unplanned = run->allocations;
    int64_t cheap = epsa_max_int(EPSA_CHEAP_WORK, EPSA_CHEAP_WORK_PER_PAIR * job->blocks.pairs[b]);
    double most_work = epsa_favours(run, EPSA_BY_SUBSET_SUMS, method == EPSA_INFER_EXACT)
                           ? INFINITY
                           : (double)epsa_scaled(run, cheap);
    epsa_elimination order;
    bool exact =
        method != EPSA_INFER_BETHE && epsa_favours(run, EPSA_BY_SUBSET_SUMS, true) &&
        epsa_plan_elimination(run, &block.problem, job->blocks.forbidden, most_work, &order);
    if (!exact) {
        epsa_release_since(run, unplanned);
    }
    if (!exact && method == EPSA_INFER_EXACT) {
        refuse_block(run, &block);
    }
    epsa_weights weights;
    double *plan = epsa_weigh_block(run, &block.problem, job->meaning, job->temperature, &weights)
                       ? EPSA_NEW(run, double, epsa_plan_length(&block.problem))
                       : NULL;
    if (!plan) {
        return;
    }
    epsa_enter(run, exact ? EPSA_BY_SUBSET_SUMS : EPSA_BY_PROPAGATION, &block.problem);
    block_outcome *outcome = &job->outcomes[b];
    *outcome = (block_outcome){exact ? epsa_sum_over_subsets(run, &weights.cells, &order, plan)
                                     : epsa_propagate(run, &weights.cells, plan),
                               weights.offset, 0, weights.least_temperature};
    outcome->objective =
        settle_plan(run, &block.problem, job->blocks.forbidden, plan, &outcome->inferred.residual);
    if (job->fit->plan && epsa_ok(run)) {
        epsa_scatter_block(&job->blocks, &block, plan, job->fit->plan);
    }
    for (int64_t k = 0; job->fit->exact && k < block.problem.n; k++) {
        job->fit->exact[block.rows[k]] = exact;
    }
}

/* Returns the least temperature that the blocks allow. */
static double add_up(const epsa_run *run, const inference *job) {
    epsa_marginal_fit *fit = job->fit;
    epsa_exact_sum objective = {0};
    epsa_exact_sum value = {0};
    double least_temperature = 0;
    fit->residual = 0;
    fit->iterations = 0;
    for (const block_outcome *part = job->outcomes; part < job->outcomes + job->blocks.count;
         part++) {
        epsa_add_exactly(&objective, part->objective);
        epsa_add_exactly(&value, part->offset);
        epsa_add_exactly(&value,
                         -epsa_sign(job->meaning) * job->temperature * part->inferred.log_total);
        fit->residual = epsa_max(part->inferred.residual, fit->residual);
        fit->iterations = epsa_max_int(part->inferred.iterations, fit->iterations);
        least_temperature = epsa_max(part->least_temperature, least_temperature);
    }
    fit->objective = epsa_rounded_sum(&objective);
    fit->value = epsa_rounded_sum(&value);
    fit->temperature = job->temperature;
    /* No iteration could improve on the exact method's rounding. */
    fit->converged = fit->residual <= epsa_max(run->options.tol, fit->iterations == 0 ? 1e-12 : 0);
    return least_temperature;
}

/* Dead cells would join blocks that are really apart, and slow propagation. */
static bool find_live_cells(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                            epsa_problem *live) {
    epsa_survey survey;
    epsa_support support;
    epsa_labels labels;
    *live = *problem;
    if (epsa_accept_values(run, problem, meaning, &survey, NULL) && !survey.all_edits &&
        epsa_require_support(run, problem, meaning, &support) &&
        epsa_strong_components(run, problem, meaning, &support, &labels)) {
        int64_t dead = epsa_dead_cells(run, problem, meaning, &labels, 0, NULL, NULL);
        double *edits = epsa_copy_edits(run, live);
        if (edits) {
            epsa_forbid_dead_cells(run, live, meaning, &labels, dead, edits);
        }
    }
    return epsa_ok(run);
}

static void infer(epsa_run *run, const epsa_problem *problem, epsa_marginal_fit *fit) {
    inference job = {
        .meaning = epsa_cost_meaning(run), .temperature = run->options.temperature, .fit = fit};
    epsa_problem live;
    epsa_labels labels;
    if (!find_live_cells(run, problem, job.meaning, &live) ||
        !epsa_connected_blocks(run, &live, job.meaning, &labels) ||
        !epsa_group_blocks(run, &live, job.meaning, &labels, &job.blocks)) {
        return;
    }
    job.outcomes = EPSA_NEW(run, block_outcome, job.blocks.count);
    while (job.outcomes && epsa_ok(run)) {
        epsa_over_blocks(run, &job.blocks, infer_block, &job);
        double least_temperature = epsa_ok(run) ? add_up(run, &job) : 0;
        if (least_temperature <= job.temperature) {
            break;
        }
        job.temperature = least_temperature;
    }
    if (fit->plan) {
        fit->plan[epsa_plan_length(problem) - 1] = 1;
    }
}

typedef struct {
    const epsa_problem *problems;
    epsa_marginal_fit *fits;
} members;

static void infer_member(epsa_run *run, int64_t k, const void *context) {
    const members *all = context;
    const epsa_problem *problem = epsa_member(all->problems, k);
    epsa_marginal_fit *fit = epsa_member(all->fits, k);
    if (!(run->options.temperature > 0) || isinf(run->options.temperature)) {
        epsa_fail(run, EPSA_ERROR_INPUT, "`temperature` must be positive and finite.");
    } else if ((unsigned)fit->method > EPSA_INFER_BETHE) {
        epsa_fail(run, EPSA_ERROR_INPUT, "`method` is not an epsa_inference.");
    } else if (epsa_accept_shape(run, problem) && !epsa_is_points(problem)) {
        infer(run, problem, fit);
    } else if (epsa_ok(run) && (!fit->plan || epsa_refuse_points(run, problem))) {
        epsa_nearness near = epsa_nearness_for_mass(run, problem, NULL, NULL);
        epsa_problem listed;
        if (epsa_accept_point_edits(run, problem, epsa_cost_meaning(run)) &&
            epsa_list_near(run, problem, &near, &listed)) {
            infer(run, &listed, fit);
        }
    }
}

epsa_status epsa_marginals_batch(int64_t count, const epsa_problem *problems,
                                 const epsa_options *options, epsa_marginal_fit *fits,
                                 epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) &&
        (problems = epsa_accept_problems(&run, problems, count)) &&
        epsa_accept_members(&run, fits, count, sizeof *fits, "fit")) {
        epsa_over_members(&run, count, infer_member, &(members){problems, fits});
    }
    return epsa_end(&run);
}

epsa_status epsa_marginals(const epsa_problem *problem, const epsa_options *options,
                           epsa_marginal_fit *fit, epsa_error *error) {
    return epsa_marginals_batch(1, problem, options, fit, error);
}
