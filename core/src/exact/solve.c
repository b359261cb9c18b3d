/* The way of an exact problem: check, simplify, divide, solve, verify, report. It is the same for a
 * matrix, for listed pairs and for points. */
#include "exact/solve.h"

#include "exact/doubtful.h"
#include "exact/most.h"
#include "exact/precision.h"
#include "exact/split.h"
#include "problem/forms.h"
#include "problem/points.h"
#include "structure/dead_cells.h"
#include "structure/near_pairs.h"

// NOLINTBEGIN(misc-no-recursion): the doubtful cells, and a formed matrix, are problems too

static bool solve_doubtful_cells(epsa_run *run, const epsa_exact_job *job) {
    const struct epsa_allocation *before = run->allocations;
    epsa_problem doubtful;
    epsa_exact_job narrow = {
        .meaning = job->meaning, .only_doubtful = true, .row_to_col = job->row_to_col};
    bool solved =
        epsa_list_doubtful(run, job, &doubtful) && epsa_solve_exactly(run, &doubtful, &narrow);
    epsa_release_since(run, before);
    return solved;
}

/* A feasible problem, in one piece: in doubles, and again if those prove too coarse. Without a
 * `start` it prepares one. */
static void solve_undivided(epsa_run *run, const epsa_problem *problem, const epsa_start *start,
                            epsa_exact_job *job) {
    epsa_start own;
    if (!start && !epsa_prepare_start(run, problem, job->meaning, &own)) {
        return;
    }
    job->problem = problem;
    job->start = start ? start : &own;
    job->wants_matrix = epsa_is_points(problem) && epsa_are_few_points(run, problem);
    if (!job->wants_matrix && !epsa_solve_in_doubles(run, job) && !job->wants_matrix &&
        !solve_doubtful_cells(run, job)) {
        epsa_solve_in_fixed_point(run, job);
    }
    job->start = NULL;
    epsa_problem matrix;
    if (job->wants_matrix && epsa_ok(run)) {
        epsa_enter(run, EPSA_BY_FORMED_MATRIX, problem);
        if (epsa_form_matrix(run, problem, INFINITY, &matrix)) {
            solve_undivided(run, &matrix, NULL, job);
        }
    }
    job->problem = NULL;
}

static void solve_part(epsa_run *run, int64_t b, const void *context) {
    const epsa_split_job *split = context;
    epsa_part_job part;
    if (epsa_take_part(run, split, b, &part)) {
        solve_undivided(run, &part.part.problem, NULL, &part.job);
        epsa_return_part(run, split, &part);
    }
}

static void allocate_results(epsa_run *run, const epsa_problem *problem, epsa_exact_job *job) {
    if (!job->row_to_col) {
        job->row_to_col = EPSA_NEW(run, int32_t, problem->n);
    }
    /* One side's potentials are shifted by what the other's need, and both make the bonus. */
    bool both = job->most || job->row_potential || job->col_potential;
    if (both && !job->row_potential) {
        job->row_potential = EPSA_NEW(run, double, problem->n);
    }
    if (both && !job->col_potential) {
        job->col_potential = EPSA_NEW(run, double, problem->m);
    }
}

/* Dead cells will move these potentials, which would bare the rounding of a huge level. */
static void mark_editless(epsa_run *run, const epsa_live *live, epsa_exact_job *job) {
    const epsa_labels *labels = &live->components;
    int64_t n = live->problem.n;
    double *marks = EPSA_NEW(run, double, n + live->problem.m);
    for (int64_t k = 0; marks && k < n + live->problem.m; k++) {
        marks[k] = (k < n ? labels->row[k] : labels->col[k - n]) != labels->edits;
    }
    job->row_editless = marks;
    job->col_editless = marks ? marks + n : NULL;
}

bool epsa_choose_form(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning, bool most,
                      epsa_problem *best) {
    double forbidden = epsa_forbidden(meaning);
    int64_t cells = problem->n * problem->m;
    *best = *problem;
    /* A tree finds near points, so to maximize, their pairs are listed. */
    if (epsa_is_points(problem) && meaning == EPSA_REWARD &&
        !epsa_list_allowed(run, problem, meaning, best)) {
        return false;
    }
    /* Finding who can be served at all reads every line many times. */
    bool needy = most || (cells > 0 && (epsa_deletion(problem, 0) == forbidden ||
                                        epsa_insertion(problem, 0) == forbidden));
    if (epsa_is_points(best) && problem->points->dim > 1 && epsa_is_bounded(problem->points) &&
        epsa_favours(run, EPSA_BY_LISTING, needy)) {
        int64_t few =
            epsa_min_int(EPSA_NEEDY_LISTED_PER_POINT * epsa_min_int(problem->n, problem->m),
                         EPSA_MOST_NEEDY_LISTED);
        epsa_list_if_few(run, problem, &(epsa_nearness){.slack = INFINITY}, epsa_scaled(run, few),
                         best);
    }
    epsa_problem given = *best;
    if (!epsa_ok(run) || epsa_is_points(&given) ||
        cells < epsa_scaled(run, EPSA_FEWEST_REFORMED_CELLS)) {
        return epsa_ok(run);
    }
    if (given.col_start) {
        bool full = (double)epsa_pair_count(&given) > EPSA_FILLED_SHARE * (double)cells;
        return !epsa_chooses(run, EPSA_BY_FILLING, full, &given) ||
               epsa_fill_matrix(run, &given, forbidden, best);
    }
    bool sparse = epsa_allowed_share(&given, forbidden) <
                  (needy ? EPSA_NEEDY_LISTED_SHARE : EPSA_LISTED_SHARE);
    return !epsa_chooses(run, EPSA_BY_LISTING, sparse, &given) ||
           epsa_list_matrix(run, &given, forbidden, best);
}

bool epsa_solve_exactly(epsa_run *run, const epsa_problem *problem, epsa_exact_job *job) {
    epsa_meaning meaning = job->meaning;
    allocate_results(run, problem, job);

    epsa_problem reformed;
    if (!epsa_choose_form(run, problem, meaning, job->most, &reformed)) {
        return false;
    }
    problem = &reformed;
    epsa_most most;
    if (job->most && !epsa_restrict_to_most(run, problem, meaning, &most)) {
        return false;
    }
    const epsa_problem *admitted = job->most ? &most.problem : problem;

    /* Check. Forbidden edits can leave most listed pairs in no assignment, and a search would
     * wander through those again and again. */
    epsa_start start;
    epsa_live live = {.problem = *admitted};
    if (!epsa_prepare_start(run, admitted, meaning, &start)) {
        return false;
    }
    if (admitted->col_start && !start.survey.all_edits && !job->given &&
        epsa_favours(run, EPSA_BY_DEAD_CELLS, true)) {
        epsa_find_live_cells(run, admitted, meaning, &live);
    } else if (!job->most) {
        epsa_require_feasible(run, admitted, meaning, &start.survey);
    }

    if (live.dead_cells > 0 && job->row_potential) {
        mark_editless(run, &live, job);
    }

    /* Solve. A given fit that a part rejects is entitled to the rounding of the whole. */
    const struct epsa_allocation *undivided = run->allocations;
    epsa_split_job split;
    bool divided = epsa_ok(run) && epsa_split_job_of(run, &live.problem, job, &split);
    if (divided) {
        epsa_over_parts(run, &split.parts, solve_part, &split);
    }
    epsa_release_since(run, undivided);
    if (epsa_ok(run) && (!divided || job->rejected)) {
        bool same_start = live.dead_cells == 0 && !divided;
        solve_undivided(run, &live.problem, same_start ? &start : NULL, job);
    }

    /* Report potentials that hold for the problem as it was given. */
    if (epsa_ok(run)) {
        epsa_respect_dead_cells(run, admitted, meaning, &live, 0, job->row_potential,
                                job->col_potential);
    }
    if (epsa_ok(run) && job->most) {
        job->pair_bonus =
            epsa_credit_pairs(problem, meaning, &most, job->row_potential, job->col_potential);
    }
    return epsa_ok(run);
}

// NOLINTEND(misc-no-recursion)
