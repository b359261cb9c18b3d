/* Chooses the arithmetic. Doubles round at the size of the largest potential, which does no harm
 * unless that dwarfs costs that are being chosen. Then the job is done again in fixed point. */
#include "exact/precision.h"

#include <float.h>

#include "backend/simd/kernels.h"
#include "problem/assignment.h"

static epsa_range span_of(epsa_run *run, const epsa_problem *problem) {
    epsa_range found = {DBL_MAX, 0, false};
    /* Short columns that lie end to end are read many at a time. */
    bool interleaved = epsa_is_interleaved(problem);
    bool packed = interleaved || (!problem->col_start && problem->ld == problem->n);
    int64_t stretch = packed ? 1 + 8192 / (problem->n + 1) : 1;
    for (int64_t j = 0; j < problem->m && epsa_ok(run); j += stretch) {
        int64_t end = epsa_min_int(j + stretch, problem->m);
        int64_t count = epsa_pairs_before(problem, end) - epsa_pairs_before(problem, j) +
                        interleaved * (end - j - 1);
        epsa_kernels_of(run)->span(epsa_column(problem, j).values, count, &found);
        epsa_tick(run, count);
    }
    for (int64_t j = 0; j < problem->m; j++) {
        epsa_widen_span(&found, epsa_insertion(problem, j));
    }
    for (int64_t i = 0; i < problem->n; i++) {
        epsa_widen_span(&found, epsa_deletion(problem, i));
    }
    return found;
}

/* A few chosen costs far below the potentials are normal in a large problem, so a share of them
 * is held to a strict ratio, and the very smallest to a loose one. Costs that were not chosen
 * count too where ties could hide them, and where more than the optimum is asked for. */
static bool is_blurred(epsa_run *run, const epsa_exact_job *job, const int32_t *row_to_col,
                       int64_t assignments) {
    const epsa_problem *problem = job->problem;
    bool overflowed = !(job->magnitude <= EPSA_SAFE_MAGNITUDE);
    if (overflowed || job->magnitude == 0 || job->rough) {
        return overflowed;
    }
    unsigned char *taken = EPSA_NEW(run, unsigned char, problem->m);
    double *chosen = EPSA_NEW(run, double, problem->n + problem->m);
    bool blurred = false;
    bool tiny = epsa_pair_count(problem) < 4096;
    bool all_count = tiny || job->kind != EPSA_JOB_ASSIGN;
    for (int64_t rank = 0; chosen && rank < assignments && !blurred; rank++) {
        int64_t count = epsa_chosen_values(problem, row_to_col + rank * problem->n, taken, chosen);
        int64_t small = 0;
        for (int64_t k = 0; k < count; k++) {
            double size = fabs(chosen[k]);
            all_count |= size == 0 || (k > 0 && chosen[k] == chosen[k - 1]);
            small += size > 0 && size < 0x1p-20 * job->magnitude;
            blurred |= size > 0 && size < 0x1p-40 * job->magnitude;
        }
        blurred |= small > epsa_min_int(problem->n, problem->m) / 64;
    }
    epsa_release(run, chosen);
    epsa_release(run, taken);
    double dwarfed = job->magnitude * (tiny ? 0x1p-20 : 0x1p-34);
    return blurred || (all_count && span_of(run, problem).low < dwarfed);
}

static void attempt(epsa_run *run, epsa_exact_job *job,
                    void (*solver)(epsa_run *, epsa_exact_job *)) {
    const struct epsa_allocation *kept = run->allocations;
    job->found = 0;
    job->rejected = false;
    solver(run, job);
    epsa_release_since(run, kept);
}

static void solve_in_fixed_point(epsa_run *run, epsa_exact_job *job) {
    epsa_range costs = span_of(run, job->problem);
    job->grid = (int)epsa_max_int(ilogb(costs.low) - 52, -1074);
    job->magnitude = epsa_min(job->magnitude, costs.high);
    /* The spare bits hold sums along the longest path, the sign and the marks for infinity. */
    int bits = ilogb(epsa_max(costs.high, costs.low)) - job->grid + 44;
    attempt(run, job,
            bits <= 256 ? epsa_exact_in_256_bits
                        : (bits <= 1280 ? epsa_exact_in_1280_bits : epsa_exact_in_2176_bits));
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
    if (is_blurred(run, job, job->given, 1)) {
        return false;
    }
    attempt(run, job, epsa_exact_in_double);
    return !job->rejected;
}

void epsa_run_exact(epsa_run *run, epsa_exact_job *job, double lowest_cost) {
    /* A sum that overflows upwards is only a path not taken, unless every path is wanted. */
    bool in_range =
        lowest_cost >= -EPSA_SAFE_MAGNITUDE &&
        (job->kind == EPSA_JOB_ASSIGN || span_of(run, job->problem).high <= EPSA_SAFE_MAGNITUDE);
    if (in_range && job->given_row_potential && reuse_potentials(run, job)) {
        return;
    }
    job->given_row_potential = job->given_col_potential = NULL;
    job->magnitude = in_range ? 0 : INFINITY;
    if (in_range) {
        attempt(run, job, epsa_exact_in_double);
    }
    if (epsa_ok(run) && is_blurred(run, job, job->row_to_col, job->found) && epsa_ok(run)) {
        solve_in_fixed_point(run, job);
    }
}
