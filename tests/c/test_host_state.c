/* A call leaves the host's floating-point mode and thread settings as they were. */
#include <fenv.h>
#ifdef _OPENMP
#include <omp.h>
#endif
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "soft.h"

#ifdef TEST_OPENBLAS
int openblas_get_num_threads(void);
#else
static int openblas_get_num_threads(void) { return 0; }
#endif

typedef struct {
    int rounding, control, blas_threads, threads, dynamic, levels;
} host_state;

static host_state host_now(void) {
    host_state now = {.rounding = fegetround(), .blas_threads = openblas_get_num_threads()};
#ifdef __x86_64__
    /* The low six bits are flags, not modes. */
    now.control = (int)(_mm_getcsr() >> 6);
#endif
#ifdef _OPENMP
    now.threads = omp_get_max_threads();
    now.dynamic = omp_get_dynamic();
    now.levels = omp_get_max_active_levels();
#endif
    return now;
}

static void linking_does_not_flush_tiny_numbers(void **state) {
    volatile double tiny = 0x1p-1060;
    assert_true(tiny / 2 > 0);
}

static void calls_change_nothing(void **state) {
    const int roundings[] = {FE_UPWARD, FE_TOWARDZERO, FE_TONEAREST};
    table t = paper_table(300, 300, 1, 1);
    double optimum = assign(t, NULL).objective;
#ifdef _OPENMP
    omp_set_num_threads(3);
#endif
    for (int k = 0; k < 9; k++) {
        epsa_options options = at_temperature(0.01);
        options.threads = 1 + k % 2;
        options.kernel = EPSA_KERNEL_BLAS + k % 3;
        if (!kernel_runs(options.kernel)) {
            continue;
        }
        fesetround(roundings[k / 3]);
        host_state before = host_now();
        soft_result result = soft(t, &options);
        gradient(t, &options, &result.fit, t);
        assert_true(sinkhorn(t, &options).fit.converged);
        assert_near(assign(t, &options).objective, optimum, 1e-12);
        host_state after = host_now();
        fesetround(FE_TONEAREST);
        assert_memory_equal(&before, &after, sizeof before);
        assert_near(largest_difference(result.plan, soft(t, &options).plan), 0, 1e-8);
    }
}

/* With four threads for two members, each has a team of its own. */
static void a_short_batch_changes_nothing(void **state) {
    table t = paper_table(300, 300, 1, 1);
    epsa_options options = at_temperature(0.1);
    soft_result results[] = {new_soft_result(t), new_soft_result(t)};
    epsa_soft_fit fits[] = {results[0].fit, results[1].fit};
    table alone = soft(t, &options).plan;
#ifdef _OPENMP
    omp_set_num_threads(4);
#endif
    options.threads = 4;
    host_state before = host_now();
    assert_int_equal(
        epsa_soft_batch(2, (epsa_problem[]){t.problem, t.problem}, &options, fits, NULL), EPSA_OK);
    host_state after = host_now();
    assert_memory_equal(&before, &after, sizeof before);
    assert_near(largest_difference(results[0].plan, alone), 0, 1e-8);
    assert_near(largest_difference(results[1].plan, alone), 0, 1e-8);
}

#ifdef TEST_OPENBLAS
void openblas_set_num_threads(int threads);

static int most_blas_threads;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
#define DGEMM_ARGUMENTS(type)                                                                      \
    type a, type b, type c, type d, type e, type f, type g, type h, type i, type j, type k,        \
        type l, type m, type n, type o
void __real_dgemm_(DGEMM_ARGUMENTS(size_t));
void __wrap_dgemm_(DGEMM_ARGUMENTS(size_t)) {
    most_blas_threads = (int)fmax(openblas_get_num_threads(), most_blas_threads);
    __real_dgemm_(DGEMM_ARGUMENTS());
}
// NOLINTEND(bugprone-reserved-identifier)

static void one_thread_holds_inside_the_blas(void **state) {
    enum { N = 100, DIM = 32 };
    const double *at = paper_table(2 * N, DIM, 1, 1).cells;
    epsa_points points = EPSA_POINTS_INIT;
    points.dim = DIM;
    points.x = at;
    points.y = at + N * DIM;
    epsa_problem problem = {sizeof problem,   N, N, .deletion = at, .insertion = at,
                            .points = &points};
    epsa_options options = EPSA_OPTIONS_INIT;
    options.threads = 1;
    openblas_set_num_threads(2);
    host_state before = host_now();
    assert_int_equal(epsa_assign(&problem, &options, &(epsa_hard_fit)EPSA_HARD_FIT_INIT, NULL),
                     EPSA_OK);
    host_state after = host_now();
    assert_int_equal(most_blas_threads, 1);
    assert_memory_equal(&before, &after, sizeof before);
}
#else
static void one_thread_holds_inside_the_blas(void **state) { skip(); }
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(linking_does_not_flush_tiny_numbers), TEST(calls_change_nothing),
        TEST(one_thread_holds_inside_the_blas), TEST(a_short_batch_changes_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
