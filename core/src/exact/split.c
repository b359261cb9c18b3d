#include "exact/split.h"

#include "problem/points.h"
#include "problem/sides.h"
#include "structure/components.h"

/* Gives consecutive components one label until they hold enough to be worth setting up a job. The
 * bundles do not depend on the threads, and so neither does the choice among ties. False if one
 * has nearly all. */
static bool bundle_components(epsa_run *run, const epsa_problem *problem, epsa_labels *labels) {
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
        bool full = held >= epsa_scaled(run, EPSA_BUNDLE_PAIRS);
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

bool epsa_split_job_of(epsa_run *run, const epsa_problem *problem, epsa_exact_job *job,
                       epsa_split_job *split) {
    split->whole = job;
    if (epsa_is_points(problem)) {
        return epsa_divide_points(run, problem, &split->parts);
    }
    bool large = epsa_pair_count(problem) >= 2 * epsa_scaled(run, EPSA_BUNDLE_PAIRS);
    epsa_labels labels;
    return problem->col_start && job->kind != EPSA_JOB_KBEST &&
           epsa_favours(run, EPSA_BY_COMPONENTS, large) &&
           epsa_connected_components(run, problem, job->meaning, &labels) && labels.count > 1 &&
           epsa_chooses(run, EPSA_BY_COMPONENTS, bundle_components(run, problem, &labels),
                        problem) &&
           epsa_divide(run, problem, job->meaning, &labels, &split->parts);
}

static bool are_few(const epsa_run *run, int64_t n, int64_t m) {
    bool few = epsa_min_int(n, m) < epsa_scaled(run, EPSA_FEWEST_FOR_TREES) && epsa_may_form(n * m);
    return n * m == 0 ||
           !epsa_favours(run, EPSA_BY_TREES, !epsa_favours(run, EPSA_BY_FORMED_MATRIX, few));
}

bool epsa_are_few_points(const epsa_run *run, const epsa_problem *problem) {
    return !epsa_lie_on_line(run, problem) && are_few(run, problem->n, problem->m);
}

/* A matrix is read fastest with its shorter side as the columns, should it come to one. */
static bool take_points(epsa_run *run, const epsa_parts *parts, int64_t b, epsa_part_job *own) {
    int64_t n = parts->row_start[b + 1] - parts->row_start[b];
    int64_t m = parts->col_start[b + 1] - parts->col_start[b];
    epsa_part *part = &own->part;
    if (!epsa_extract_points(run, parts, b, parts->whole->points->dim == 1 || !are_few(run, n, m),
                             part)) {
        return false;
    }
    own->turned = n < m;
    epsa_points *points = own->turned ? EPSA_NEW(run, epsa_points, 1) : NULL;
    if (points) {
        *points = epsa_turned_points(part->problem.points);
        *part = (epsa_part){epsa_row_edits(&part->problem).cells, part->cols, part->rows};
        part->problem.points = points;
    }
    return epsa_ok(run);
}

/* The partners that the caller gave, in the part's own numbers. */
static const int32_t *given_within(epsa_run *run, const int32_t *given, const epsa_part *part) {
    int32_t *own = given ? EPSA_NEW(run, int32_t, part->problem.n) : NULL;
    epsa_line cols = {NULL, 0, part->cols, part->problem.m};
    for (int64_t k = 0; own && k < part->problem.n; k++) {
        int32_t j = given[part->rows[k]];
        own[k] = j < 0 ? j : (int32_t)epsa_find_pair(cols, j);
    }
    return own;
}

bool epsa_take_part(epsa_run *run, const epsa_split_job *split, int64_t b, epsa_part_job *own) {
    const epsa_exact_job *whole = split->whole;
    const epsa_part *part = &own->part;
    own->turned = false;
    if (!(epsa_is_points(split->parts.whole)
              ? take_points(run, &split->parts, b, own)
              : epsa_extract_part(run, &split->parts, b, &own->part))) {
        return false;
    }
    int64_t n = part->problem.n;
    int64_t m = part->problem.m;
    own->job = (epsa_exact_job){
        .kind = whole->kind,
        .meaning = whole->meaning,
        .rough = whole->rough,
        .only_doubtful = whole->only_doubtful,
        .given = given_within(run, whole->given, part),
        .given_row_potential = epsa_gather(run, whole->given_row_potential, part->rows, n),
        .given_col_potential = epsa_gather(run, whole->given_col_potential, part->cols, m),
        .row_editless = epsa_gather(run, whole->row_editless, part->rows, n),
        .col_editless = epsa_gather(run, whole->col_editless, part->cols, m),
        .row_to_col = EPSA_NEW(run, int32_t, n),
        .row_potential = whole->row_potential ? EPSA_NEW(run, double, n) : NULL,
        .col_potential = whole->col_potential ? EPSA_NEW(run, double, m) : NULL,
        .settled = whole->settled,
        .regret = (double *)epsa_gather(run, whole->regret, part->rows, n)};
    return epsa_ok(run);
}

void epsa_return_part(const epsa_run *run, const epsa_split_job *split, const epsa_part_job *own) {
    epsa_exact_job *whole = split->whole;
    const epsa_part *part = &own->part;
    int64_t n = part->problem.n;
    int64_t m = part->problem.m;
    if (!epsa_ok(run) || own->job.rejected) {
#pragma omp atomic write
        whole->rejected = true;
        return;
    }
    for (int64_t l = 0; own->turned && l < m; l++) {
        whole->row_to_col[part->cols[l]] = -1;
    }
    for (int64_t k = 0; k < n; k++) {
        int32_t l = own->job.row_to_col[k];
        if (!own->turned) {
            whole->row_to_col[part->rows[k]] = l < 0 ? l : part->cols[l];
        } else if (l >= 0) {
            whole->row_to_col[part->cols[l]] = part->rows[k];
        }
    }
    epsa_scatter(own->job.regret, part->rows, n, whole->regret);
    epsa_scatter(own->job.row_potential, part->rows, n,
                 own->turned ? whole->col_potential : whole->row_potential);
    epsa_scatter(own->job.col_potential, part->cols, m,
                 own->turned ? whole->row_potential : whole->col_potential);
}
