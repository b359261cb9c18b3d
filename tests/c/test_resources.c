/* Memory and interruption. The linker routes the library's allocations through this file. */
#include <malloc.h>

#include "soft.h"

static struct {
    bool on;
    int64_t calls, failing_call, live, peak;
} heap;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
void *__real_realloc(void *memory, size_t size);
void __real_free(void *memory);

void *__wrap_realloc(void *memory, size_t size) {
    if (!heap.on) {
        return __real_realloc(memory, size);
    }
    if (++heap.calls == heap.failing_call) {
        return NULL;
    }
    heap.live -= (int64_t)malloc_usable_size(memory);
    memory = __real_realloc(memory, size);
    heap.live += (int64_t)malloc_usable_size(memory);
    heap.peak = heap.live > heap.peak ? heap.live : heap.peak;
    return memory;
}

void *__wrap_malloc(size_t size) { return __wrap_realloc(NULL, size); }

void __wrap_free(void *memory) {
    heap.live -= heap.on ? (int64_t)malloc_usable_size(memory) : 0;
    __real_free(memory);
}
// NOLINTEND(bugprone-reserved-identifier)

typedef epsa_status (*job)(table t, const epsa_options *options);

static epsa_status watched(job run, table t, const epsa_options *options, int64_t failing_call) {
    memset(&heap, 0, sizeof heap);
    heap.failing_call = failing_call;
    heap.on = true;
    epsa_status status = run(t, options);
    heap.on = false;
    assert_int_equal(heap.live, 0);
    return status;
}

static void survives_each_failed_allocation(job run, table t, const epsa_options *options) {
    assert_int_equal(watched(run, t, options, 0), EPSA_OK);
    int64_t calls = heap.calls;
    assert_true(calls > 0);
    for (int64_t k = 1; k <= calls; k++) {
        assert_int_equal(watched(run, t, options, k), EPSA_ERROR_MEMORY);
    }
}

static int stop_at_once(double fraction, void *data) { return 1; }

static void stops_when_asked(job run, table t, epsa_options options) {
    options.poll = stop_at_once;
    assert_int_equal(watched(run, t, &options, 0), EPSA_INTERRUPTED);
}

static epsa_status run_sinkhorn(table t, const epsa_options *options) {
    epsa_soft_fit fit = EPSA_SOFT_FIT_INIT;
    return epsa_sinkhorn(&t.problem, options, &fit, NULL);
}

static epsa_status run_check(table t, const epsa_options *options) {
    epsa_conditions conditions = EPSA_CONDITIONS_INIT;
    return epsa_check(&t.problem, options, &conditions, NULL);
}

static void scaling_fails_cleanly(void **state) {
    table dead = table_by_rows(2, 2, (double[]){1, 5, 0, 0, 2, 0, 3, 3, 0});
    epsa_options options = EPSA_OPTIONS_INIT;
    survives_each_failed_allocation(run_sinkhorn, dead, NULL);
    survives_each_failed_allocation(run_check, dead, NULL);
    stops_when_asked(run_sinkhorn, paper_table(200, 200, 1, 1), options);
    stops_when_asked(run_check, paper_table(400, 400, 0, 1), options);
}

static void scaling_takes_linear_memory(void **state) {
    epsa_options options = EPSA_OPTIONS_INIT;
    options.threads = 2;
    options.max_iter = 100;
    for (int k = 0; k < 8; k++) {
        table s = paper_table(500, k & 1 ? 1000 : 500, k & 1 ? 0.5 : 2, k);
        options.simplify = k & 2;
        options.method = k & 4 ? EPSA_METHOD_D1D2 : EPSA_METHOD_AUTO;
        assert_int_equal(watched(run_sinkhorn, s, &options, 0), EPSA_OK);
        assert_in_range(heap.peak, 1, 32 * sizeof(double) * (size_t)(s.n + s.m));
    }
}

static epsa_status run_exact(table t, const epsa_options *options) {
    static int32_t choices[3 * 400];
    static double numbers[3][400];
    int64_t found = 0;
    epsa_hard_fit fit = {sizeof fit, choices, NULL, numbers[0], numbers[1], 0};
    epsa_status status = epsa_assign(&t.problem, options, &fit, NULL);
    status = status ? status : epsa_regret(&t.problem, options, &fit, numbers[2], NULL);
    return status ? status : epsa_kbest(&t.problem, options, 3, choices, numbers[2], &found, NULL);
}

static void exact_solvers_fail_cleanly(void **state) {
    epsa_options options = EPSA_OPTIONS_INIT;
    table huge = family_table(UNIFORM, 50, 50, 1);
    for (int j = 0; j <= huge.m; j++) {
        AT(huge, 0, j) = j % 2 ? 1e30 : INFINITY;
    }
    survives_each_failed_allocation(run_exact, huge, NULL);
    survives_each_failed_allocation(run_exact, family_table(PLANE_CHEAP, 70, 80, 1), NULL);
    survives_each_failed_allocation(run_exact, family_table(PRODUCT, 90, 100, 1), NULL);
    stops_when_asked(run_exact, family_table(PRODUCT, 200, 200, 1), options);
    assert_int_equal(watched(run_exact, family_table(PLANE_DEAR, 400, 400, 1), NULL, 0), EPSA_OK);
    assert_in_range(heap.peak, 1, 400 * 400 * sizeof(double) / 3);
}

static epsa_status run_soft(table t, const epsa_options *options) {
    static double cells[2][101 * 101];
    static double potentials[2][100];
    epsa_soft_fit fit = {
        .size = sizeof fit, .plan = cells[0], .row = potentials[0], .col = potentials[1]};
    epsa_gradient job = {sizeof job, cells[0], cells[1], 0};
    epsa_hard_fit hard = EPSA_HARD_FIT_INIT;
    epsa_status status = epsa_soft(&t.problem, options, &fit, NULL);
    status = status ? status : epsa_grad(&t.problem, options, &fit, &job, NULL);
    return status ? status : epsa_round(&t.problem, options, &fit, &hard, NULL);
}

static void soft_solvers_fail_cleanly(void **state) {
    const double temperatures[] = {1e-2, 1e-4, 1e-9};
    table t = family_table(PLANE_DEAR, 100, 100, 1);
    for (int k = 0; k < COUNT(temperatures); k++) {
        epsa_options options = at_temperature(temperatures[k]);
        survives_each_failed_allocation(run_soft, t, &options);
        stops_when_asked(run_soft, t, options);
    }
    epsa_options options = at_temperature(1);
    table dead = table_by_rows(2, 2, (double[]){1, 5, INFINITY, INFINITY, 2, INFINITY, 3, 3, 0});
    survives_each_failed_allocation(run_soft, dead, &options);
}

static epsa_status run_all_lightly(table t, const epsa_options *options) {
    epsa_soft_fit soft_fit = EPSA_SOFT_FIT_INIT;
    epsa_hard_fit hard_fit = EPSA_HARD_FIT_INIT;
    return epsa_assign(&t.problem, options, &hard_fit, NULL) |
           epsa_soft(&t.problem, options, &soft_fit, NULL) |
           epsa_sinkhorn(&t.problem, options, &soft_fit, NULL);
}

static void thin_problems_take_memory_in_proportion(void **state) {
    epsa_options options = at_temperature(0.01);
    for (int k = 0; k < 2; k++) {
        table t = paper_table(k ? 20 : 30000, k ? 30000 : 20, 2, k);
        assert_int_equal(watched(run_all_lightly, t, &options, 0), EPSA_OK);
        assert_in_range(heap.peak, 1, 4 * sizeof(double) * (size_t)cell_count(t));
    }
}

static void impossible_sizes_are_refused(void **state) {
    assert_int_equal(epsa_check_memory(1e18, NULL), EPSA_ERROR_MEMORY);
    assert_int_equal(epsa_check_memory(1e6, NULL), EPSA_OK);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(scaling_fails_cleanly),
        TEST(scaling_takes_linear_memory),
        TEST(exact_solvers_fail_cleanly),
        TEST(soft_solvers_fail_cleanly),
        TEST(thin_problems_take_memory_in_proportion),
        TEST(impossible_sizes_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
