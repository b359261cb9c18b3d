/* Every allocation is failed in turn, and every point of interruption is taken. */
#include <execinfo.h>
#include <time.h>

#include "heap.h"
#include "soft.h"

/* A second passes at each look at the clock, so that a poll is always due. */
// NOLINTNEXTLINE(bugprone-reserved-identifier): the linker's name
int __wrap_clock_gettime(clockid_t clock, struct timespec *now) {
    static time_t seconds;
    *now = (struct timespec){++seconds, 0};
    return 0;
}

/* A point is a chain of calls that ends in a poll. */
enum { MOST_POINTS = 2000 };
static struct {
    int64_t polls, stop_at;
    int count;
    struct {
        uintptr_t chain;
        int64_t first, last;
    } points[MOST_POINTS];
} trace;

static int note_point(double fraction, void *data) {
    void *calls[32];
    uintptr_t chain = 0;
    for (int k = backtrace(calls, COUNT(calls)); k-- > 0;) {
        chain = 31 * chain + (uintptr_t)calls[k];
    }
    int k = 0;
    while (k < trace.count && trace.points[k].chain != chain) {
        k++;
    }
    assert_true(k < MOST_POINTS && fraction >= 0 && fraction <= 1);
    trace.count += k == trace.count;
    trace.points[k].chain = chain;
    trace.points[k].last = ++trace.polls;
    trace.points[k].first = trace.points[k].first ? trace.points[k].first : trace.polls;
    return 0;
}

static int stop_when_due(double fraction, void *data) { return ++trace.polls == trace.stop_at; }

static int points_taken;
static int64_t allocations_failed;

/* Each point is taken the first and the last time that it is reached. */
static void survives_faults(job run, const epsa_problem *problem, epsa_options options) {
    memset(&trace, 0, sizeof trace);
    options.threads = 1;
    heap_report clean = watch(run, problem, &options, 0);
    assert_int_equal(clean.status, EPSA_OK);
    assert_true(clean.allocations > 0);
    for (int64_t k = 1; k <= clean.allocations; k++) {
        assert_int_equal(watch(run, problem, &options, k).status, EPSA_ERROR_MEMORY);
    }
    options.poll = note_point;
    assert_int_equal(run(problem, &options), EPSA_OK);
    options.poll = stop_when_due;
    for (int k = 0; k < 2 * trace.count; k++) {
        trace.polls = 0;
        trace.stop_at = k % 2 ? trace.points[k / 2].last : trace.points[k / 2].first;
        assert_int_equal(watch(run, problem, &options, 0).status, EPSA_INTERRUPTED);
    }
    points_taken += trace.count;
    allocations_failed += clean.allocations;
}

static void survives_in_both_forms(job run, table t, double forbidden, epsa_options options) {
    epsa_problem listed = allowed_pairs(t, forbidden);
    survives_faults(run, &t.problem, options);
    survives_faults(run, &listed, options);
}

enum { MOST = 200 };
static double cells[2][(MOST + 1) * (MOST + 1)];
static double numbers[3][MOST];
static int32_t choices[3 * MOST];

static epsa_status run_exact(const epsa_problem *problem, const epsa_options *options) {
    int64_t found = 0;
    epsa_hard_fit fit = {sizeof fit, choices, NULL, numbers[0], numbers[1], 0};
    epsa_measures measures = {sizeof measures, EPSA_COST, NULL, choices, choices};
    epsa_status status = epsa_assign(problem, options, &fit, NULL);
    status = status ? status : epsa_regret(problem, options, &fit, numbers[2], NULL);
    status = status ? status : epsa_quality(problem, options, &measures, NULL);
    return status ? status : epsa_kbest(problem, options, 3, choices, numbers[2], &found, NULL);
}

static void exact_solvers(void **state) {
    epsa_options options = EPSA_OPTIONS_INIT;
    table huge = family_table(UNIFORM, 50, 50, 1);
    for (int j = 0; j <= huge.m; j++) {
        AT(huge, 0, j) = j % 2 ? 1e30 : INFINITY;
    }
    survives_in_both_forms(run_exact, huge, INFINITY, options);
    survives_in_both_forms(run_exact, family_table(UNIFORM, 20, 25, 1), INFINITY, options);
    survives_in_both_forms(run_exact, family_table(PLANE_CHEAP, 70, 80, 1), INFINITY, options);
    survives_in_both_forms(run_exact, family_table(PRODUCT, 90, 100, 1), INFINITY, options);
}

static epsa_status run_soft(const epsa_problem *problem, const epsa_options *options) {
    bool costs = options->temperature > 0;
    epsa_soft_fit fit = {
        .size = sizeof fit, .plan = cells[0], .row = numbers[0], .col = numbers[1]};
    epsa_gradient slope = {sizeof slope, cells[0], cells[1], 0};
    epsa_hard_fit hard = {sizeof hard, choices};
    epsa_measures measures = {sizeof measures, costs ? EPSA_COST : EPSA_SIMILARITY, cells[0]};
    epsa_status status = (costs ? epsa_soft : epsa_sinkhorn)(problem, options, &fit, NULL);
    status = status ? status : epsa_grad(problem, options, &fit, &slope, NULL);
    status = status ? status : epsa_round(problem, options, &fit, &hard, NULL);
    epsa_loss loss = {sizeof loss, choices, cells[1]};
    status =
        status || options->simplify ? status : epsa_log_loss(problem, options, &fit, &loss, NULL);
    return status ? status : epsa_quality(problem, options, &measures, NULL);
}

static void costs_at_a_temperature(void **state) {
    const double temperatures[] = {1e-2, 1e-4, 1e-9};
    table t = family_table(PLANE_DEAR, 100, 100, 1);
    for (int k = 0; k < COUNT(temperatures); k++) {
        survives_in_both_forms(run_soft, t, INFINITY, at_temperature(temperatures[k]));
    }
    table dead = table_by_rows(2, 2, (double[]){1, 5, INFINITY, INFINITY, 2, INFINITY, 3, 3, 0});
    survives_in_both_forms(run_soft, dead, INFINITY, at_temperature(1));
}

static epsa_status run_marginals(const epsa_problem *problem, const epsa_options *options) {
    epsa_marginal_fit fit = {.size = sizeof fit, .plan = problem->points ? NULL : cells[0]};
    epsa_options brief = *options;
    brief.max_iter = 1;
    return epsa_marginals(problem, &brief, &fit, NULL);
}

static epsa_status run_without_plan(const epsa_problem *problem, const epsa_options *options) {
    return epsa_soft(problem, options, &(epsa_soft_fit)EPSA_SOFT_FIT_INIT, NULL);
}

static epsa_status run_by_points(const epsa_problem *problem, const epsa_options *options) {
    epsa_soft_fit fit = {.size = sizeof fit, .row = numbers[0], .col = numbers[1]};
    epsa_point_gradient by = {sizeof by, cells[0], cells[0] + 5000, cells[0] + 10000, numbers[2]};
    epsa_loss loss = {sizeof loss, memset(choices, -1, sizeof choices), NULL, &by};
    epsa_problem g = EPSA_PROBLEM_INIT;
    cells[1][0] = 1e300;
    epsa_set_bordered(&g, cells[1], problem->n + 1, problem->m + 1, NULL);
    epsa_status status = epsa_soft(problem, options, &fit, NULL);
    status = status ? status : epsa_log_loss(problem, options, &fit, &loss, NULL);
    return status ? status : epsa_grad_points(problem, options, &fit, &g, &by, NULL);
}

static void probabilities_and_blocks(void **state) {
    table t = family_table(UNIFORM, 70, 70, 1);
    for (int k = 0; k < t.n * t.m; k++) {
        AT(t, k % t.n, k / t.n) += (k % t.n < 64) == (k / t.n < 64) ? 0 : INFINITY;
    }
    table wide = family_table(UNIFORM, 26, 26, 1);
    AT(wide, 0, 0) = 1000;
    AT(wide, 1, 0) = 12;
    survives_faults(run_marginals, &wide.problem, at_temperature(1));
    survives_in_both_forms(run_marginals, family_table(UNIFORM, 4, 5, 1), INFINITY,
                           at_temperature(1e-3));
    survives_in_both_forms(run_without_plan, t, INFINITY, at_temperature(1));
}

static epsa_status run_regret(const epsa_problem *problem, const epsa_options *options) {
    epsa_hard_fit fit = {sizeof fit, (int32_t *)cells[0], NULL, cells[1], cells[1] + problem->n, 0};
    epsa_status status = epsa_assign(problem, options, &fit, NULL);
    return status ? status : epsa_regret(problem, options, &fit, cells[1] + 2 * problem->n, NULL);
}

/* By the primal-dual method, and in bundles of blocks. */
static void large_sparse_problems(void **state) {
    epsa_problem connected = sparse_problem(SCATTERED, 501, 3, 5);
    epsa_problem blocked = sparse_problem(BLOCKED, 1000, 40, 0.01);
    survives_faults(run_without_plan, &connected, at_temperature(0.01));
    survives_faults(run_regret, &blocked, at_temperature(1));
}

/* On a line, by trees and by tiles, each beside a block that is small enough to form. */
static void points(void **state) {
    enum { N = 40, M = 180, MOST_DIM = 12 };
    static double at[(N + M) * MOST_DIM];
    static const int32_t labels[M] = {1, 1};
    for (int k = 0; k < COUNT(at); k++) {
        at[k] = draw();
    }
    const int dims[] = {1, 2, MOST_DIM};
    for (int k = 0; k < COUNT(dims); k++) {
        double edit = 0.1 * dims[k];
        epsa_points set = {sizeof set, dims[k],        at + (int64_t)M * MOST_DIM,
                           at,         EPSA_EUCLIDEAN, 0.01 * dims[k] * dims[k],
                           labels,     labels};
        epsa_problem problem = {.size = sizeof problem,
                                .n = N,
                                .m = M,
                                .deletion = &edit,
                                .insertion = &edit,
                                .points = &set};
        epsa_options options = at_temperature(0.1);
        survives_faults(run_by_points, &problem, options);
        survives_faults(run_marginals, &problem, options);
        options.most = 1;
        survives_faults(run_exact, &problem, options);
    }
}

static epsa_status run_groups(const epsa_problem *problem, const epsa_options *options) {
    /* Minima that cannot be met, a number of pairs, full matching, and classes. */
    static const double designs[][5] = {
        {30, 30, 0, 1, -1}, {1, 4, 0, 1, 9}, {1, INFINITY, 1, INFINITY, -1}, {9, 9, 0, 1, -1}};
    epsa_status status = EPSA_OK;
    for (int k = 0; k < COUNT(designs) && !status; k++) {
        const double *bound = designs[k];
        epsa_group_fit fit = {sizeof fit,     {bound, 1},     {bound + 1, 1},
                              {bound + 2, 1}, {bound + 3, 1}, (int64_t)bound[4]};
        status = epsa_groups(problem, options, &fit, NULL);
    }
    return status;
}

static void groups(void **state) {
    survives_in_both_forms(run_groups, family_table(UNIFORM, 4, 30, 1), INFINITY,
                           (epsa_options)EPSA_OPTIONS_INIT);
}

static table with_dead_cells(void) {
    return table_by_rows(2, 2, (double[]){1, 5, 0, 0, 2, 0, 3, 3, 0});
}

static void similarities(void **state) {
    epsa_options options = EPSA_OPTIONS_INIT;
    survives_in_both_forms(run_soft, with_dead_cells(), 0, options);
    for (options.method = EPSA_METHOD_AUTO; options.method <= EPSA_METHOD_SP; options.method++) {
        options.simplify = options.method != EPSA_METHOD_SP;
        survives_in_both_forms(run_soft, paper_table(30, 40, 2, 1), 0, options);
    }
}

static epsa_status run_batch(const epsa_problem *problem, const epsa_options *options) {
    const epsa_problem problems[] = {*problem, *problem, *problem};
    epsa_soft_fit fits[] = {EPSA_SOFT_FIT_INIT, EPSA_SOFT_FIT_INIT, EPSA_SOFT_FIT_INIT};
    return epsa_sinkhorn_batch(COUNT(problems), problems, options, fits, NULL);
}

static epsa_status run_tools(const epsa_problem *problem, const epsa_options *options) {
    double offset = 0;
    int64_t start[3];
    epsa_conditions conditions = EPSA_CONDITIONS_INIT;
    epsa_pair_list pairs = {sizeof pairs, 2, 2, 2, (int32_t[]){1, 0}, (int32_t[]){0, 0}, cells[1]};
    epsa_status status = epsa_check(problem, options, &conditions, NULL);
    status = status ? status : epsa_simplify(problem, options, 1e-4, cells[0], NULL);
    status = status
                 ? status
                 : epsa_to_cost(problem, options, NULL, EPSA_SPLIT_BOTH, cells[0], &offset, NULL);
    status = status ? status : epsa_random(MOST, MOST, 1, 1, options, cells[0], NULL);
    return status ? status : epsa_compress_pairs(&pairs, options, start, choices, cells[0], NULL);
}

static void batches_and_tools(void **state) {
    epsa_options options = EPSA_OPTIONS_INIT;
    survives_in_both_forms(run_batch, with_dead_cells(), 0, options);
    survives_in_both_forms(run_tools, with_dead_cells(), 0, options);
    survives_in_both_forms(run_tools, paper_table(MOST, MOST, 0, 1), 0, options);
}

/* Only the sanitized build polls at every point. The others poll after much work. */
static void the_faults_were_many(void **state) {
    print_message("%lld allocations failed, %d points taken\n", (long long)allocations_failed,
                  points_taken);
    assert_true(allocations_failed > 1000 && points_taken > 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(exact_solvers),
        TEST(costs_at_a_temperature),
        TEST(similarities),
        TEST(probabilities_and_blocks),
        TEST(points),
        TEST(groups),
        TEST(large_sparse_problems),
        TEST(batches_and_tools),
        TEST(the_faults_were_many),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
