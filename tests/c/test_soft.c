#include "soft.h"

enum { TRIALS = 3000 };

static void known_case(void **state) {
    table cost = table_by_rows(2, 3, (double[]){4, 1, 3, 2, 2, 0, 5, 3, 1, 2, 2, 0});
    table expected =
        table_by_rows(2, 3,
                      (double[]){0.015233854463, 0.285753643247, 0.539383488591, 0.159629013699,
                                 0.279607336249, 0.709809115372, 0.003321089293, 0.007262459086,
                                 0.705158809288, 0.004437241381, 0.457295422116, 1});
    epsa_options options = at_temperature(0.5);
    options.tol = 1e-13;
    soft_result result = soft(cost, &options);
    assert_near(largest_difference(result.plan, expected), 0, 1e-12);
    options.maximize = 1;
    soft_result mirrored = soft(negated(cost), &options);
    assert_near(largest_difference(mirrored.plan, expected), 0, 1e-12);
    assert_near(mirrored.fit.bound, -result.fit.bound, 1e-12);
    assert_near(mirrored.fit.value, -result.fit.value, 1e-12);
    assert_near(mirrored.fit.col[1], -result.fit.col[1], 1e-12);
}

static double spread_of(table t) {
    double low = INFINITY;
    double high = -INFINITY;
    for (int j = 0; j < t.m; j++) {
        for (int i = 0; i < t.n; i++) {
            low = fmin(low, AT(t, i, j));
            high = fmax(high, AT(t, i, j));
        }
    }
    return high - low;
}

static void every_family_converges_at_every_temperature(void **state) {
    for (family kind = 0; kind < FAMILY_COUNT; kind++) {
        table t = family_table(kind, 500, 500, 1);
        double optimum = assign(t, NULL).objective;
        for (int digits = 0; digits <= 5; digits++) {
            epsa_options options = at_temperature(spread_of(t) * pow(10, -digits));
            options.kernel = (epsa_kernel)(1 + (kind + digits) % 3);
            options.kernel = kernel_runs(options.kernel) ? options.kernel : EPSA_KERNEL_AUTO;
            soft_result result = soft(t, &options);
            assert_soft_optimum(t, &result, optimum);
            assert_in_range(result.fit.iterations, 1, 300);
        }
        release_scratch(state);
    }
}

static void error_falls_with_the_temperature(void **state) {
    table t = family_table(PAPER_LOW, 500, 500, 2);
    double optimum = assign(t, NULL).objective;
    const double percent[][3] = {{1e-2, 0.4, 0.05}, {1e-3, 0.015, 0.005}, {1e-4, 0, 0.001}};
    for (int k = 0; k < COUNT(percent); k++) {
        epsa_options options = at_temperature(percent[k][0]);
        assert_near(100 * (1 - soft(t, &options).fit.objective / optimum), percent[k][1],
                    percent[k][2]);
    }
}

static void awkward_problems_converge(void **state) {
    for (int trial = 0; trial < TRIALS; trial++) {
        table t = awkward_costs(trial, trial % 10 ? 12 : 120);
        epsa_options options = at_temperature(pow(10, 2 - 7 * draw()));
        epsa_hard_fit exact = EPSA_HARD_FIT_INIT;
        soft_result result = new_soft_result(t);
        epsa_status status = epsa_assign(&t.problem, NULL, &exact, NULL);
        assert_int_equal(epsa_soft(&t.problem, &options, &result.fit, NULL), status);
        if (status == EPSA_OK) {
            assert_soft_optimum(t, &result, exact.objective);
            options.max_iter = 1 + trial % 7;
            result = soft(t, &options);
            assert_bounded(t, &result, exact.objective);
            assert_in_range(result.fit.iterations, 1, options.max_iter);
        }
        release_scratch(state);
    }
}

/* Similarities that span up to 600 orders of magnitude are a cost problem in disguise. */
static void sinkhorn_equals_soft(void **state) {
    for (int trial = 0; trial < TRIALS / 3; trial++) {
        table cost = awkward_costs(trial, trial % 10 ? 12 : 120);
        table similarity = new_table(cost.n, cost.m);
        double largest = 1;
        for (int64_t k = 0; k < cell_count(cost); k++) {
            largest = cost.cells[k] < 1e30 ? fmax(largest, fabs(cost.cells[k])) : largest;
        }
        epsa_options options = at_temperature(largest / (700 * draw()));
        for (int64_t k = 0; k < cell_count(cost); k++) {
            similarity.cells[k] = exp(-cost.cells[k] / options.temperature);
        }
        soft_result expected = new_soft_result(cost);
        if (epsa_soft(&cost.problem, &options, &expected.fit, NULL) == EPSA_OK) {
            soft_result result = sinkhorn(similarity, NULL);
            assert_true(result.fit.converged);
            assert_near(largest_difference(result.plan, expected.plan), 0, 2e-7);
        }
        release_scratch(state);
    }
}

static void nearly_decomposable_similarities_converge(void **state) {
    table s = paper_table(200, 200, 0, 1);
    for (int j = 0; j < s.m; j++) {
        for (int i = 0; i < s.n; i++) {
            AT(s, i, j) *= i / 4 > j / 4 ? 1e-13 : 1;
        }
    }
    soft_result result = sinkhorn(s, NULL);
    assert_near(residual_of(result.plan), 0, 1e-9);
    assert_in_range(result.fit.iterations, 1, 200);
}

static void unresolvable_temperatures_are_raised(void **state) {
    const double temperatures[] = {1e-17, 1e-300, 5e-324};
    for (int trial = 0; trial < 3 * FAMILY_COUNT; trial++) {
        table t = family_table((family)(trial / 3), 60, 55, trial);
        epsa_options options = at_temperature(temperatures[trial % 3]);
        soft_result result = soft(t, &options);
        assert_true(result.fit.temperature > options.temperature);
        assert_near(residual_of(result.plan), 0, 1e-9);
        double optimum = assign(t, NULL).objective;
        assert_near(result.fit.objective, optimum, 1e-6 * (1 + fabs(optimum)));
    }
    const double bad[] = {0, -1, NAN, INFINITY};
    for (int k = 0; k < COUNT(bad); k++) {
        epsa_options options = at_temperature(bad[k]);
        epsa_soft_fit fit = EPSA_SOFT_FIT_INIT;
        table t = new_table(1, 1);
        assert_int_equal(epsa_soft(&t.problem, &options, &fit, NULL), EPSA_ERROR_INPUT);
    }
}

static void any_start_leads_to_the_same_plan(void **state) {
    table t = family_table(PLANE_DEAR, 150, 150, 1);
    epsa_options options = at_temperature(2e-3);
    soft_result cold = soft(t, &options);
    const double noise[] = {0, 1e-4, 1, 1e30};
    for (int k = 0; k < COUNT(noise); k++) {
        soft_result warm = new_soft_result(t);
        for (int i = 0; i < t.n; i++) {
            warm.fit.row[i] = cold.fit.row[i] + noise[k] * draw();
        }
        warm.fit.init_row = warm.fit.row;
        warm.fit.init_col = cold.fit.col;
        assert_int_equal(epsa_soft(&t.problem, &options, &warm.fit, NULL), EPSA_OK);
        assert_near(largest_difference(warm.plan, cold.plan), 0, 1e-7);
        assert_true(k > 1 || 2 * warm.fit.iterations < cold.fit.iterations);
    }
}

typedef struct {
    table plan;
    double best;
} contest;

static double expected_right(table plan, const int32_t *row_to_col) {
    double right = assignment_total(plan, row_to_col);
    for (int i = 0; i < plan.n; i++) {
        right += row_to_col[i] >= 0 ? AT(plan, i, row_to_col[i]) : 0;
    }
    return right;
}

static void enter(table t, const int32_t *row_to_col, void *data) {
    contest *c = data;
    c->best = fmax(c->best, expected_right(c->plan, row_to_col));
}

static void rounding_gets_the_most_right(void **state) {
    for (int trial = 0; trial < 500; trial++) {
        table t = awkward_costs(trial, 5);
        epsa_options options = at_temperature(pow(10, 1 - 2 * draw()));
        soft_result result = new_soft_result(t);
        if (epsa_soft(&t.problem, &options, &result.fit, NULL) == EPSA_OK) {
            contest c = {result.plan, 0};
            each_assignment(t, INFINITY, enter, &c);
            epsa_hard_fit hard = new_hard_fit(t);
            assert_int_equal(epsa_round(&t.problem, &options, &result.fit, &hard, NULL), EPSA_OK);
            assert_near(expected_right(result.plan, hard.row_to_col), c.best, 1e-12);
            assert_true(isfinite(hard.objective));
            assert_near(hard.objective, assignment_total(t, hard.row_to_col), 1e-8);
        }
        release_scratch(state);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(known_case),
        TEST(every_family_converges_at_every_temperature),
        TEST(error_falls_with_the_temperature),
        TEST(awkward_problems_converge),
        TEST(sinkhorn_equals_soft),
        TEST(nearly_decomposable_similarities_converge),
        TEST(unresolvable_temperatures_are_raised),
        TEST(any_start_leads_to_the_same_plan),
        TEST(rounding_gets_the_most_right),
    };
    skip_without_backend();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
