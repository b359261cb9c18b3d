/* How much memory the solvers take, and the largest sizes. */
#include <sys/mman.h>

#include "heap.h"
#include "soft.h"

static epsa_status run_sinkhorn(const epsa_problem *problem, const epsa_options *options) {
    return epsa_sinkhorn(problem, options, &(epsa_soft_fit)EPSA_SOFT_FIT_INIT, NULL);
}

static epsa_status run_soft(const epsa_problem *problem, const epsa_options *options) {
    return epsa_soft(problem, options, &(epsa_soft_fit)EPSA_SOFT_FIT_INIT, NULL);
}

static epsa_status run_assign(const epsa_problem *problem, const epsa_options *options) {
    return epsa_assign(problem, options, &(epsa_hard_fit)EPSA_HARD_FIT_INIT, NULL);
}

static const job solvers[] = {run_sinkhorn, run_soft, run_assign};

static void takes_at_most(job run, table t, const epsa_options *options, int64_t doubles) {
    heap_report report = watch(run, &t.problem, options, 0);
    assert_int_equal(report.status, EPSA_OK);
    assert_in_range(report.peak_bytes, 1, (size_t)doubles * sizeof(double));
}

static void scaling_takes_linear_memory(void **state) {
    epsa_options options = EPSA_OPTIONS_INIT;
    options.threads = 2;
    options.max_iter = 100;
    for (int k = 0; k < 8; k++) {
        table s = paper_table(500, k & 1 ? 1000 : 500, k & 1 ? 0.5 : 2, k);
        options.simplify = k & 2;
        options.method = k & 4 ? EPSA_METHOD_D1D2 : EPSA_METHOD_AUTO;
        takes_at_most(run_sinkhorn, s, &options, 32 * (s.n + s.m));
    }
}

static void the_exact_solver_copies_the_matrix_at_most_once(void **state) {
    takes_at_most(run_assign, family_table(PLANE_DEAR, 400, 400, 1), NULL, 400 * 400 / 2);
    takes_at_most(run_assign, family_table(PRODUCT, 400, 440, 1), NULL, 400 * 440 * 3 / 2);
}

static void thin_problems_take_memory_in_proportion(void **state) {
    epsa_options options = at_temperature(0.01);
    for (int k = 0; k < 2 * COUNT(solvers); k++) {
        table t = paper_table(k % 2 ? 20 : 30000, k % 2 ? 30000 : 20, 2, k % 2);
        takes_at_most(solvers[k / 2], t, &options, 4 * cell_count(t));
    }
}

static void sizes_past_the_limits_are_refused_unread(void **state) {
    const int64_t sides[][2] = {
        {INT32_MAX, 1}, {1 << 30, 1 << 30}, {INT64_MAX, INT64_MAX}, {-1, 1}};
    epsa_options options = at_temperature(1);
    epsa_problem problem = new_table(1, 1).problem;
    for (int k = 0; k < COUNT(sides); k++) {
        problem.n = problem.ld = sides[k][0];
        problem.m = sides[k][1];
        for (int solver = 0; solver < COUNT(solvers); solver++) {
            heap_report report = watch(solvers[solver], &problem, &options, 0);
            assert_int_equal(report.status, EPSA_ERROR_INPUT);
            assert_int_equal(report.allocations, 0);
        }
    }
    assert_int_equal(epsa_check_memory(1e18, NULL), EPSA_ERROR_MEMORY);
    assert_int_equal(epsa_check_memory(1e6, NULL), EPSA_OK);
}

/* Zeros that take no memory until they are written. */
static double *reserve(int64_t count) {
    void *memory = mmap(NULL, (size_t)count * sizeof(double), PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED) {
        skip();
    }
    return memory;
}

static void columns_that_lie_far_apart_are_read_rightly(void **state) {
    table t = paper_table(60, 70, 1, 1);
    epsa_problem spread = t.problem;
    spread.ld = spread.insertion_stride = ((int64_t)1 << 26) + 1;
    double *far = reserve(spread.ld * (t.m + 1));
    for (int j = 0; j <= t.m; j++) {
        memcpy(far + j * spread.ld, &AT(t, 0, j), (size_t)(t.n + 1) * sizeof *far);
    }
    table moved = t;
    moved.problem = spread;
    moved.problem.values = far;
    moved.problem.insertion = far + t.n;
    moved.problem.deletion = far + t.m * spread.ld;
    epsa_options options = at_temperature(0.01);
    for (options.kernel = EPSA_KERNEL_BLAS; options.kernel <= EPSA_KERNEL_NEON; options.kernel++) {
        if (kernel_runs(options.kernel)) {
            assert_near(assign(moved, &options).objective, assign(t, &options).objective, 0);
            assert_near(largest_difference(soft(moved, &options).plan, soft(t, &options).plan), 0,
                        1e-9);
            assert_near(sinkhorn(moved, &options).fit.objective, sinkhorn(t, NULL).fit.objective,
                        1e-9);
        }
    }
    munmap(far, (size_t)(spread.ld * (t.m + 1)) * sizeof *far);
}

/* It needs 17 GB and a minute, so it runs only on request. */
static void a_plan_of_over_two_billion_cells_is_right(void **state) {
    if (!getenv("EPSA_TEST_HUGE")) {
        skip();
    }
    table t = {.n = 46400, .m = 46400};
    table plan = t;
    t.cells = reserve(cell_count(t));
    plan.cells = reserve(cell_count(t));
    t.problem = (epsa_problem)EPSA_PROBLEM_INIT;
    epsa_set_bordered(&t.problem, t.cells, t.n + 1, t.m + 1, NULL);
    AT(t, 5, t.m - 1) = -1;
    AT(t, t.n - 1, t.m - 2) = -2;
    epsa_hard_fit best = assign(t, NULL);
    assert_near(best.objective, -3, 0);
    assert_int_equal(best.row_to_col[t.n - 1], t.m - 2);

    /* Two lone pairs of similarity 2, with edits of 1: p = 2 (1 - p)^2 gives p = 1/2. */
    AT(t, 5, t.m - 1) = AT(t, t.n - 1, t.m - 2) = 2;
    set_edits(t, 1, 1);
    epsa_soft_fit fit = {.size = sizeof fit, .plan = plan.cells};
    assert_int_equal(epsa_sinkhorn(&t.problem, NULL, &fit, NULL), EPSA_OK);
    assert_near(AT(plan, t.n - 1, t.m - 2), 0.5, 1e-8);
    assert_near(AT(plan, t.n, t.m - 1), 0.5, 1e-8);
    assert_near(AT(plan, t.n - 2, t.m), 1, 1e-8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(scaling_takes_linear_memory),
        TEST(the_exact_solver_copies_the_matrix_at_most_once),
        TEST(thin_problems_take_memory_in_proportion),
        TEST(sizes_past_the_limits_are_refused_unread),
        TEST(columns_that_lie_far_apart_are_read_rightly),
        TEST(a_plan_of_over_two_billion_cells_is_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
