/* Chooses the arithmetic of an exact job: doubles first, and fixed point if they were too coarse.
 *
 * Let M be the job's magnitude, the largest potential that took part in a choice. Every sum in a
 * search in doubles rounds by at most 2^-53 M. So the result is exactly optimal for costs that are
 * each moved by a small multiple of 2^-53 M, and a cost of size r M keeps 53 + log2(r) of its bits.
 *
 * The bound that is kept: doubles stand only if, leaving zeros aside,
 *   - every chosen cost is at least EPSA_LEAST_RATIO of M;
 *   - all but min(n, m) / EPSA_PAIRS_PER_BLURRED_CHOICE of them are at least EPSA_SHARP_RATIO of M;
 *   - the costs that were not chosen pass too, where they could matter: see least_unchosen_ratio.
 * Otherwise the job is done again, on the few cells in doubt if doubtful.c can list them, and else
 * in fixed point, where nothing rounds. */
#include "exact/precision.h"

#include <float.h>

#include "backend/simd/kernels.h"
#include "problem/assignment.h"
#include "problem/points.h"
#include "runtime/selection.h"

static epsa_range span_of_edits(const epsa_problem *problem, epsa_range found) {
    for (int64_t j = 0; j < problem->m; j++) {
        epsa_widen_span(&found, epsa_insertion(problem, j));
    }
    for (int64_t i = 0; i < problem->n; i++) {
        epsa_widen_span(&found, epsa_deletion(problem, i));
    }
    return found;
}

epsa_range epsa_span_of(epsa_run *run, const epsa_problem *problem) {
    if (epsa_is_points(problem)) {
        double largest = epsa_largest_cost(problem->n, problem->m, problem->points);
        return span_of_edits(problem, (epsa_range){epsa_finest_cost(problem), largest, false});
    }
    epsa_range found = {DBL_MAX, 0, false};
    /* Short columns that lie end to end are read many at a time. */
    bool interleaved = epsa_is_interleaved(problem);
    bool packed = interleaved || (!problem->col_start && problem->ld == problem->n);
    int64_t chunk = packed ? 1 + EPSA_CELLS_PER_CHUNK / (problem->n + 1) : 1;
    for (int64_t j = 0; j < problem->m && epsa_ok(run); j += chunk) {
        int64_t end = epsa_min_int(j + chunk, problem->m);
        int64_t count = epsa_pairs_before(problem, end) - epsa_pairs_before(problem, j) +
                        interleaved * (end - j - 1);
        epsa_kernels_of(run)->span(epsa_column(problem, j).values, count, &found);
        epsa_tick(run, count);
    }
    return span_of_edits(problem, found);
}

static double nearest_zero(epsa_run *run, const epsa_exact_job *job) {
    if (!job->start || job->start->row_minima) {
        return epsa_span_of(run, job->problem).low;
    }
    return span_of_edits(job->problem, (epsa_range){job->start->extremes.nearest_zero, 0, false})
        .low;
}

/* The largest magnitude that these chosen costs allow. Sets `tied` if some are 0 or equal, so that
 * a smaller cost may hide among their ties. Overwrites them. */
static double allowed_by_choices(double *chosen, int64_t count, int64_t excused, bool *tied) {
    double least = INFINITY;
    for (int64_t k = count; k-- > 0;) {
        *tied |= chosen[k] == 0 || (k > 0 && chosen[k] == chosen[k - 1]);
        chosen[k] = chosen[k] == 0 ? -INFINITY : -fabs(chosen[k]);
        least = epsa_min(-chosen[k], least);
    }
    double sharp = excused > 0 ? -epsa_select_from_top(chosen, count, excused) : least;
    return epsa_min(least / EPSA_LEAST_RATIO, sharp / EPSA_SHARP_RATIO);
}

/* What a cost that was not chosen must reach, as a share of the magnitude. A large problem's
 * optimum without ties does not depend on one being read finely, which saves a pass over them. */
static double least_unchosen_ratio(const epsa_exact_job *job, bool rivals_count) {
    if (epsa_pair_count(job->problem) < EPSA_FEW_PAIRS) {
        return EPSA_SHARP_RATIO;
    }
    return rivals_count ? EPSA_UNCHOSEN_RATIO : 0;
}

/* The largest magnitude that the chosen costs of these assignments allow. */
static double sharp_magnitude(epsa_run *run, const epsa_problem *problem, const int32_t *row_to_col,
                              int64_t assignments, bool *tied) {
    unsigned char *taken = EPSA_NEW(run, unsigned char, problem->m);
    double *chosen = EPSA_NEW(run, double, problem->n + problem->m);
    int64_t excused = epsa_min_int(problem->n, problem->m) / EPSA_PAIRS_PER_BLURRED_CHOICE;
    double most = INFINITY;
    for (int64_t rank = 0; chosen && rank < assignments && epsa_tick(run, problem->n + problem->m);
         rank++) {
        int64_t count = epsa_chosen_values(problem, row_to_col + rank * problem->n, taken, chosen);
        most = epsa_min(allowed_by_choices(chosen, count, excused, tied), most);
    }
    epsa_release(run, chosen);
    epsa_release(run, taken);
    return most;
}

bool epsa_is_blurred(epsa_run *run, const epsa_exact_job *job, const int32_t *row_to_col,
                     int64_t assignments) {
    bool overflowed = !(job->magnitude <= EPSA_SAFE_MAGNITUDE);
    if (overflowed || job->magnitude == 0 || job->rough) {
        return overflowed;
    }
    bool rivals_count = job->kind != EPSA_JOB_ASSIGN;
    double most = sharp_magnitude(run, job->problem, row_to_col, assignments, &rivals_count);
    double ratio = least_unchosen_ratio(job, rivals_count);
    return job->magnitude > most || (ratio > 0 && job->magnitude > nearest_zero(run, job) / ratio);
}

static void attempt(epsa_run *run, epsa_exact_job *job,
                    void (*solver)(epsa_run *, epsa_exact_job *)) {
    const struct epsa_allocation *kept = run->allocations;
    job->found = 0;
    job->rejected = false;
    solver(run, job);
    epsa_release_since(run, kept);
}

void epsa_solve_in_fixed_point(epsa_run *run, epsa_exact_job *job) {
    epsa_range costs = epsa_span_of(run, job->problem);
    /* A tree bounds the potentials by doubles, which must not overflow. */
    job->wants_matrix = epsa_is_points(job->problem) && costs.high > EPSA_SAFE_MAGNITUDE;
    if (job->wants_matrix || !epsa_ok(run)) {
        return;
    }
    int last_place = ilogb(costs.low) - (DBL_MANT_DIG - 1);
    job->grid = (int)epsa_max_int(last_place, DBL_MIN_EXP - DBL_MANT_DIG);
    job->magnitude = epsa_min(job->magnitude, costs.high);
    job->shifted_potentials = NULL;
    int bits = ilogb(epsa_max(costs.high, costs.low)) - job->grid + EPSA_SPARE_BITS;
    if (bits <= 256 && epsa_chooses(run, EPSA_BY_BITS_256, true, job->problem)) {
        attempt(run, job, epsa_exact_in_256_bits);
    } else if (bits <= 1280 && epsa_chooses(run, EPSA_BY_BITS_1280, true, job->problem)) {
        attempt(run, job, epsa_exact_in_1280_bits);
    } else {
        epsa_enter(run, EPSA_BY_BITS_2176, job->problem);
        attempt(run, job, epsa_exact_in_2176_bits);
    }
}

static double largest_size(const double *values, int64_t count, double largest) {
    for (int64_t k = 0; k < count; k++) {
        largest = fabs(values[k]) <= largest ? largest : epsa_min(fabs(values[k]), INFINITY);
    }
    return largest;
}

/* False if the fit's potentials are too coarse to reuse, or prove nothing. */
static bool reuse_potentials(epsa_run *run, epsa_exact_job *job) {
    job->magnitude = largest_size(job->given_row_potential, job->problem->n,
                                  largest_size(job->given_col_potential, job->problem->m, 0));
    if (epsa_is_blurred(run, job, job->given, 1) ||
        !epsa_chooses(run, EPSA_BY_GIVEN_POTENTIALS, true, job->problem)) {
        return false;
    }
    attempt(run, job, epsa_exact_in_double);
    return !job->rejected;
}

bool epsa_solve_in_doubles(epsa_run *run, epsa_exact_job *job) {
    const epsa_problem *problem = job->problem;
    /* A sum that overflows upwards is only a path not taken, unless every path is wanted. */
    bool in_range =
        job->start->survey.lowest_cost >= -EPSA_SAFE_MAGNITUDE &&
        (job->kind == EPSA_JOB_ASSIGN || epsa_span_of(run, problem).high <= EPSA_SAFE_MAGNITUDE) &&
        epsa_favours(run, EPSA_BY_DOUBLES, true);
    /* A fit may come from fewer cells than these, so those that it did not choose are no guide. */
    if (job->given) {
        job->given_magnitude = sharp_magnitude(run, problem, job->given, 1, &(bool){false});
    }
    if (in_range && job->given_row_potential && reuse_potentials(run, job)) {
        return true;
    }
    job->given_row_potential = job->given_col_potential = NULL;
    job->magnitude = in_range ? 0 : INFINITY;
    bool may_list_doubtful =
        job->kind == EPSA_JOB_ASSIGN && !job->rough && !job->only_doubtful &&
        epsa_favours(run, EPSA_BY_DOUBTFUL_CELLS,
                     epsa_pair_count(problem) >= epsa_scaled(run, EPSA_FEW_PAIRS));
    job->shifted_potentials =
        may_list_doubtful ? EPSA_NEW(run, double, 2 * problem->n + problem->m) : NULL;
    if (in_range) {
        epsa_enter(run, EPSA_BY_DOUBLES, problem);
        attempt(run, job, epsa_exact_in_double);
    }
    return !epsa_ok(run) ||
           (!job->wants_matrix && !epsa_is_blurred(run, job, job->row_to_col, job->found));
}
