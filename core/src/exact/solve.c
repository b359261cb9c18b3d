#include "exact/solve.h"

#include "exact/by_blocks.h"
#include "problem/copy.h"
#include "structure/dead_cells.h"

/* Checks the values, in the same pass that prepares the job's start. */
static bool prepare_start(epsa_run *run, epsa_exact_job *job, epsa_opening *opening,
                          epsa_survey *survey) {
    const epsa_problem *problem = job->problem;
    if (opening && !problem->col_start && epsa_pair_count(problem) > 0 &&
        epsa_max_int(problem->n, problem->m) >= EPSA_SHORTLIST_FROM) {
        job->opening = opening;
        return epsa_open(run, problem, epsa_sign(job->meaning), opening) &&
               epsa_accept_range(run, problem, job->meaning, opening->extremes.range, survey);
    }
    double *row_minima = EPSA_NEW(run, double, problem->n);
    job->row_minima = row_minima;
    return row_minima && epsa_accept_values(run, problem, job->meaning, survey, row_minima);
}

/* Forbidden edits can leave most listed pairs in no assignment, and a search would wander through
 * those again and again. */
static void run_without_dead_cells(epsa_run *run, epsa_exact_job *job, const epsa_survey *survey) {
    const epsa_problem *problem = job->problem;
    epsa_support support;
    epsa_labels labels;
    if (!epsa_require_support(run, problem, job->meaning, &support) ||
        !epsa_strong_components(run, problem, job->meaning, &support, &labels)) {
        return;
    }
    int64_t dead = epsa_dead_cells(run, problem, job->meaning, &labels, 0, NULL, NULL);
    epsa_problem live = *problem;
    epsa_survey again = *survey;
    if (dead > 0) {
        double *edits = epsa_copy_edits(run, &live);
        if (edits) {
            epsa_forbid_dead_cells(run, &live, job->meaning, &labels, dead, edits);
        }
        job->problem = &live;
    }
    if (epsa_ok(run) && (dead == 0 || prepare_start(run, job, NULL, &again))) {
        epsa_run_by_blocks(run, job, again.lowest_cost);
    }
    if (epsa_ok(run) && dead > 0 && job->row_potential && job->col_potential) {
        epsa_respect_dead_cells(run, problem, job->meaning, &labels, 0, job->row_potential,
                                job->col_potential);
    }
    job->problem = problem;
}

bool epsa_solve_job(epsa_run *run, const epsa_problem *problem, epsa_exact_job *job) {
    epsa_survey survey;
    epsa_opening opening;
    if (!job->row_to_col) {
        job->row_to_col = EPSA_NEW(run, int32_t, problem->n);
    }
    /* One side's potentials are shifted by what the other's need. */
    if (!job->row_potential != !job->col_potential) {
        *(job->row_potential ? &job->col_potential : &job->row_potential) =
            EPSA_NEW(run, double, job->row_potential ? problem->m : problem->n);
    }
    job->problem = problem;
    if (epsa_ok(run) && prepare_start(run, job, &opening, &survey)) {
        if (problem->col_start && !survey.all_edits && !job->given) {
            run_without_dead_cells(run, job, &survey);
        } else if (epsa_require_feasible(run, problem, job->meaning, &survey)) {
            epsa_run_by_blocks(run, job, survey.lowest_cost);
        }
    }
    job->opening = NULL;
    return epsa_ok(run);
}
