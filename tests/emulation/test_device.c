/* What only the emulation can show: traffic, launches, and a device that fails. */
#include "../c/soft.h"
#include "control.h"
#include "runtime/strategy.h"

enum { MEMBERS = 20 };

static epsa_options on_device(void) {
    epsa_options options = at_temperature(0.02);
    options.backend = EPSA_BACKEND_CUDA;
    emulated = (emulated_device){0};
    return options;
}

static emulated_device traffic_of(table t, int64_t sweeps) {
    epsa_options options = on_device();
    options.method = EPSA_METHOD_D1D2;
    options.max_iter = sweeps;
    assert_int_equal(sinkhorn(t, &options).fit.iterations, sweeps);
    return emulated;
}

/* These are the figures in docs/cuda.md. */
static void a_sweep_moves_only_vectors(void **state) {
    const int64_t cases[][4] = {{1000, 300, 2, 1}, {8192, 20, 2, 1}, {8193, 20, 4, 2}};
    for (int k = 0; k < COUNT(cases); k++) {
        int64_t n = cases[k][0];
        int64_t m = cases[k][1];
        table t = paper_table((int)n, (int)m, 1, k);
        emulated_device two = traffic_of(t, 2);
        emulated_device three = traffic_of(t, 3);
        assert_int_equal(three.launches - two.launches, cases[k][2]);
        assert_int_equal(three.matrix_bytes_read - two.matrix_bytes_read, cases[k][3] * 8 * n * m);
        assert_int_equal(three.bytes_up - two.bytes_up, 8 * (n + m));
        assert_int_equal(three.bytes_down - two.bytes_down, 8 * (n + m));
        assert_in_range(three.bytes_up, 8 * n * m, 8 * n * m + 64 * (n + m));
    }
}

static void the_order_of_threads_changes_no_bit(void **state) {
    table t = paper_table(1100, 70, 1, 1);
    epsa_options options = on_device();
    table forwards = soft(t, &options).plan;
    emulated.reversed = true;
    assert_near(largest_difference(soft(t, &options).plan, forwards), 0, 0);
}

/* Members span one warp or two, and some split into blocks that are balanced apart. */
static table member(int k) {
    table t = paper_table(k % 2 ? 20 : 50, k % 2 ? 20 - k % 3 : 45, 0.5, k);
    for (int cell = 0; k % 4 == 0 && cell < t.n * t.m; cell++) {
        AT(t, cell % t.n, cell / t.n) *= cell % t.n % 3 == cell / t.n % 3;
    }
    return t;
}

static table last_gradients[MEMBERS];

static epsa_status solve_batch(int count, const epsa_options *options, epsa_error *error) {
    epsa_problem problems[MEMBERS];
    epsa_soft_fit fits[MEMBERS];
    epsa_gradient jobs[MEMBERS];
    for (int k = 0; k < count; k++) {
        table t = member(k);
        last_gradients[k] = new_table(t.n, t.m);
        problems[k] = t.problem;
        fits[k] = new_soft_result(t).fit;
        jobs[k] = (epsa_gradient){sizeof *jobs, t.cells, last_gradients[k].cells, 0};
    }
    epsa_status status = (options->temperature > 0 ? epsa_soft_batch : epsa_sinkhorn_batch)(
        count, problems, options, fits, error);
    status = status ? status : epsa_grad_batch(count, problems, options, fits, jobs, error);
    assert_int_equal(emulated.live_allocations, 0);
    return status;
}

static void a_batch_is_one_launch_in_either_order(void **state) {
    const double temperatures[] = {0, 0, 0, 0.1, 0.01, 0.001};
    for (int k = 0; k < COUNT(temperatures); k++) {
        epsa_options options = on_device();
        options.temperature = temperatures[k];
        options.method = (epsa_method)(k % 3);
        options.tol = k == 1 || k == 2 ? 1e-3 : options.tol;
        assert_int_equal(solve_batch(MEMBERS, &options, NULL), EPSA_OK);
        assert_int_equal(emulated.launches, 2);
        table forwards[MEMBERS];
        memcpy(forwards, last_gradients, sizeof forwards);
        emulated.reversed = true;
        assert_int_equal(solve_batch(MEMBERS, &options, NULL), EPSA_OK);
        for (int l = 0; l < MEMBERS; l++) {
            assert_near(largest_difference(last_gradients[l], forwards[l]), 0, 0);
        }
    }
}

static void each_failure_says_which_it_is(void **state) {
    epsa_error error;
    for (int count = 1; count <= 2; count++) {
        epsa_options options = on_device();
        assert_int_equal(solve_batch(count, &options, &error), EPSA_OK);
        for (int64_t failing = emulated.allocations; failing > 0; failing--) {
            emulated = (emulated_device){.failing_allocation = failing};
            assert_int_equal(solve_batch(count, &options, &error), EPSA_ERROR_BACKEND);
            assert_mentions(error, "too little device memory");
        }
        emulated = (emulated_device){.no_driver = true};
        assert_int_equal(solve_batch(count, &options, &error), EPSA_ERROR_BACKEND);
        assert_mentions(error, "no NVIDIA driver");
        /* As driver_types.h of CUDA 13 numbers them. Only the last leaves CUDA usable. */
        const int failures[] = {702, 226, 721, 810, 911, 999};
        for (int k = 0; k < COUNT(failures); k++) {
            emulated = (emulated_device){.launch_error = failures[k]};
            assert_int_equal(solve_batch(count, &options, &error), EPSA_ERROR_BACKEND);
            assert_true(!strstr(error.message, "restart") == (k + 1 == COUNT(failures)));
        }
        emulated = (emulated_device){.no_device = true};
        epsa_build_info info = EPSA_BUILD_INFO_INIT;
        assert_int_equal(epsa_info(NULL, &info, NULL), EPSA_OK);
        assert_non_null(strstr(info.why_no_device, "no CUDA device"));
        assert_int_equal(solve_batch(count, &options, &error), EPSA_ERROR_BACKEND);
        assert_mentions(error, "no CUDA device");
        options.backend = EPSA_BACKEND_CPU;
        assert_int_equal(solve_batch(count, &options, &error), EPSA_OK);
    }
}

static void a_large_batch_goes_in_bounded_launches(void **state) {
    enum { MANY = 2100 };
    epsa_problem *problems = scratch(MANY, sizeof *problems);
    epsa_soft_fit *fits = scratch(MANY, sizeof *fits);
    for (int k = 0; k < MANY; k++) {
        problems[k] = paper_table(1, 1, 1, k).problem;
        fits[k] = (epsa_soft_fit)EPSA_SOFT_FIT_INIT;
    }
    epsa_options options = on_device();
    assert_int_equal(epsa_sinkhorn_batch(MANY, problems, &options, fits, NULL), EPSA_OK);
    assert_int_equal(emulated.launches, 3);
    assert_near(fits[MANY - 1].objective,
                sinkhorn(paper_table(1, 1, 1, MANY - 1), NULL).fit.objective, 1e-8);
}

static void members_beyond_shared_memory_share_a_launch(void **state) {
    const int shapes[][2] = {{69, 69}, {20, 20}, {300, 90}, {3, 700}, {130, 150}};
    epsa_problem problems[COUNT(shapes)];
    epsa_soft_fit fits[COUNT(shapes)];
    table costs[COUNT(shapes)];
    table plans[COUNT(shapes)];
    for (int k = 0; k < COUNT(shapes); k++) {
        costs[k] = paper_table(shapes[k][0], shapes[k][1], 1, k);
        soft_result result = new_soft_result(costs[k]);
        problems[k] = costs[k].problem;
        fits[k] = result.fit;
        plans[k] = result.plan;
    }
    epsa_options on_host = at_temperature(0.05);
    for (int reversed = 0; reversed < 2; reversed++) {
        epsa_options options = on_device();
        options.temperature = on_host.temperature;
        emulated.reversed = reversed;
        assert_int_equal(epsa_soft_batch(COUNT(shapes), problems, &options, fits, NULL), EPSA_OK);
        assert_int_equal(emulated.launches, 1);
        assert_int_equal(emulated.copies, 2);
        for (int k = 0; k < COUNT(shapes); k++) {
            assert_near(largest_difference(plans[k], soft(costs[k], &on_host).plan), 0, 1e-8);
        }
    }
}

static int stop_once_launched(double fraction, void *data) { return emulated.launches > 0; }

/* Edits this small keep the paper's iteration going far longer than a test may run. */
static void an_interrupt_stops_running_blocks(void **state) {
    table t = paper_table(20, 20, 1e-9, 1);
    for (int count = 1; count <= 2; count++) {
        epsa_options options = on_device();
        options.method = EPSA_METHOD_D1D2;
        options.tol = 0;
        options.max_iter = INT64_MAX;
        options.poll = stop_once_launched;
        epsa_soft_fit fits[] = {EPSA_SOFT_FIT_INIT, EPSA_SOFT_FIT_INIT};
        assert_int_equal(epsa_sinkhorn_batch(count, (epsa_problem[]){t.problem, t.problem},
                                             &options, fits, NULL),
                         EPSA_INTERRUPTED);
        assert_int_equal(emulated.live_allocations, 0);
    }
}

static void a_large_problem_goes_in_bounded_launches(void **state) {
    table t = paper_table(1100, 70, 1, 1);
    epsa_options options = on_device();
    options.temperature = 1;
    soft_result whole = soft(t, &options);
    int64_t launches = emulated.launches;
    emulated.launches = 0;
    epsa_steering narrow = {.shrinkage = 8000};
    epsa_steer(&options, &narrow);
    soft_result in_panels = soft(t, &options);
    assert_true(emulated.launches > launches);
    assert_near(largest_difference(in_panels.plan, whole.plan), 0, 1e-8);
    assert_near(in_panels.fit.objective, whole.fit.objective, 1e-6);
}

/* The first launch fails, by when all has been allocated. */
static void points_take_linear_memory(void **state) {
    enum { N = 200000 };
    double *at = scratch(N, sizeof *at);
    for (int k = 0; k < N; k++) {
        at[k] = k;
    }
    epsa_points points = EPSA_POINTS_INIT;
    points.dim = 1;
    points.x = points.y = at;
    epsa_problem problem = {sizeof problem,   N, N, .deletion = at, .insertion = at,
                            .points = &points};
    epsa_options options = on_device();
    emulated.launch_error = 999;
    assert_int_equal(epsa_soft(&problem, &options, &(epsa_soft_fit)EPSA_SOFT_FIT_INIT, NULL),
                     EPSA_ERROR_BACKEND);
    assert_in_range(emulated.bytes_allocated, 16 * N, 200 * N);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_sweep_moves_only_vectors),
        TEST(the_order_of_threads_changes_no_bit),
        TEST(a_batch_is_one_launch_in_either_order),
        TEST(a_large_batch_goes_in_bounded_launches),
        TEST(a_large_problem_goes_in_bounded_launches),
        TEST(points_take_linear_memory),
        TEST(members_beyond_shared_memory_share_a_launch),
        TEST(each_failure_says_which_it_is),
        TEST(an_interrupt_stops_running_blocks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
