/* Probabilities, against enumeration and finite differences. */
#include "soft.h"

typedef struct {
    epsa_marginal_fit fit;
    table plan;
} inferred;

static inferred infer(table t, double temperature, epsa_inference method) {
    inferred result = {EPSA_MARGINAL_FIT_INIT, new_table(t.n, t.m)};
    result.fit.method = method;
    result.fit.plan = result.plan.cells;
    result.fit.exact = scratch(t.n, 1);
    epsa_options options = at_temperature(temperature);
    options.tol = 1e-12;
    epsa_error error;
    if (epsa_marginals(&t.problem, &options, &result.fit, &error) != EPSA_OK) {
        fail_msg("%s", error.message);
    }
    assert_true(result.fit.converged);
    return result;
}

typedef struct {
    double least, total;
    table sums;
} enumeration;

static void find_least(table t, const int32_t *row_to_col, void *data) {
    enumeration *e = data;
    e->least = fmin(e->least, assignment_total(t, row_to_col));
}

static void add_weight(table t, const int32_t *row_to_col, void *data) {
    enumeration *e = data;
    table chosen = assignment_table(t, row_to_col);
    double weight = exp(e->least - total_of(t, chosen));
    e->total += weight;
    for (int64_t k = 0; k < cell_count(t); k++) {
        e->sums.cells[k] += weight * chosen.cells[k];
    }
}

/* At temperature 1. False if it is infeasible. */
static bool matches_enumeration(table t, epsa_inference method) {
    enumeration e = {INFINITY, 0, new_table(t.n, t.m)};
    each_assignment(t, INFINITY, find_least, &e);
    if (isinf(e.least)) {
        epsa_options options = at_temperature(1);
        assert_int_equal(
            epsa_marginals(&t.problem, &options, &(epsa_marginal_fit)EPSA_MARGINAL_FIT_INIT, NULL),
            EPSA_ERROR_INFEASIBLE);
        return false;
    }
    each_assignment(t, INFINITY, add_weight, &e);
    inferred found = infer(t, 1, method);
    for (int64_t k = 0; k < cell_count(t); k++) {
        assert_near(found.plan.cells[k], e.sums.cells[k] / e.total,
                    isinf(t.cells[k]) && k + 1 < cell_count(t) ? 0 : 1e-10);
    }
    assert_near(found.fit.value, e.least - log(e.total), 1e-10);
    assert_near(found.fit.objective, total_of(t, found.plan), 1e-10);
    for (int i = 0; method != EPSA_INFER_BETHE && i < t.n; i++) {
        assert_true(found.fit.exact[i]);
    }
    return true;
}

static table draw_problem(int trial, int most) {
    seed_draws((uint64_t)trial);
    int n = draw_below(most + 1);
    table t = new_table(n, draw_below(most + 1));
    double far = (const double[]){0, 30, 5000}[trial % 3];
    double gaps[] = {draw() < 0.5 ? 0 : 0.6 * draw(), draw() < 0.6 ? 0 : draw()};
    for (int j = 0; j <= t.m; j++) {
        for (int i = 0; i <= t.n; i++) {
            double cost = (trial % 2 ? draw_below(3) : 4 * draw()) + far * (draw_below(3) - 1);
            AT(t, i, j) = draw() < gaps[i == t.n || j == t.m] ? INFINITY : cost;
        }
    }
    return t;
}

static void exact_equals_enumeration(void **state) {
    int feasible = 0;
    for (int trial = 0; trial < 4000; trial++) {
        feasible += matches_enumeration(draw_problem(trial, 5),
                                        trial % 4 ? EPSA_INFER_AUTO : EPSA_INFER_EXACT);
        release_scratch(state);
    }
    assert_true(feasible > 3000);
}

/* Each new row or column is joined to one that is there already. */
static void propagation_is_exact_on_trees(void **state) {
    for (int trial = 0; trial < 1500; trial++) {
        table t = draw_problem(trial, 6);
        table tree = new_table(t.n, t.m);
        for (int i = 1, j = 0; t.n > 0 && t.m > 0 && (i < t.n || j < t.m);) {
            bool adds_column = j == 0 || i == t.n || (j < t.m && draw() < 0.5);
            int row = adds_column ? draw_below(i) : i++;
            AT(tree, row, adds_column ? j++ : draw_below(j)) = 1;
        }
        for (int k = 0; k < t.n * t.m; k++) {
            AT(t, k % t.n, k / t.n) += AT(tree, k % t.n, k / t.n) ? 0 : INFINITY;
        }
        matches_enumeration(t, EPSA_INFER_BETHE);
        release_scratch(state);
    }
}

static void the_gradient_of_the_value_is_the_plan(void **state) {
    for (int trial = 0; trial < 12; trial++) {
        epsa_inference method = trial % 2 ? EPSA_INFER_BETHE : EPSA_INFER_EXACT;
        table t = family_table(UNIFORM, 9 + trial % 3, 10, trial);
        set_edits(t, trial % 3 == 0 ? INFINITY : trial, trial % 4);
        inferred found = infer(t, 0.2, method);
        for (int64_t k = 0; k < cell_count(t) - 1; k += 3) {
            double kept = t.cells[k];
            t.cells[k] = kept + 1e-4;
            double above = infer(t, 0.2, method).fit.value;
            t.cells[k] = kept - 1e-4;
            assert_near((above - infer(t, 0.2, method).fit.value) / 2e-4, found.plan.cells[k],
                        1e-6);
            t.cells[k] = kept;
        }
        release_scratch(state);
    }
}

static void known_values(void **state) {
    table t = table_by_rows(2, 3, (double[]){4, 1, 3, 2, 2, 0, 5, 3, 1, 2, 2, 0});
    inferred found = infer(t, 1, EPSA_INFER_AUTO);
    assert_near(found.fit.value, 3.281043647578, 1e-11);
    assert_near(AT(found.plan, 1, 1), 0.732457186709, 1e-11);
    assert_near(
        infer(table_by_rows(1, 1, (double[]){-log(99), 0, 0, 0}), 1, EPSA_INFER_AUTO).plan.cells[0],
        0.99, 1e-15);
}

/* A band of width 3 with no edits has Fibonacci many assignments, in whatever order it is listed.
 */
static void a_long_narrow_block_is_exact(void **state) {
    enum { N = 701 };
    table t = new_table(N, N);
    for (int k = 0; k < N * N; k++) {
        AT(t, k % N * 100 % N, k / N * 37 % N) = abs(k % N - k / N) <= 1 ? 0 : INFINITY;
    }
    set_edits(t, INFINITY, INFINITY);
    inferred found = infer(t, 1, EPSA_INFER_AUTO);
    assert_int_equal(found.fit.iterations, 0);
    assert_near(-found.fit.value, (N + 1) * log((1 + sqrt(5)) / 2) - log(5) / 2, 1e-9);
}

static void propagation_agrees_in_every_form_and_kernel(void **state) {
    table t = family_table(PLANE_DEAR, 301, 330, 1);
    for (int trial = 0; trial < 8; trial++) {
        for (int64_t k = 0; trial == 4 && k < cell_count(t); k++) {
            t.cells[k] = t.cells[k] < 10 && t.cells[k] > 0.4 ? INFINITY : t.cells[k];
        }
        inferred expected = infer(t, 0.05, EPSA_INFER_BETHE);
        assert_false(expected.fit.exact[0]);
        epsa_options options = at_temperature(0.05);
        options.threads = 1 + trial % 2;
        options.maximize = 1;
        options.kernel = kernel_runs((epsa_kernel)(1 + trial % 4)) ? (epsa_kernel)(1 + trial % 4)
                                                                   : EPSA_KERNEL_AUTO;
        epsa_problem listed = allowed_pairs(negated(t), -INFINITY);
        epsa_marginal_fit fit = {.size = sizeof fit, .method = EPSA_INFER_BETHE};
        assert_int_equal(epsa_marginals(&listed, &options, &fit, NULL), EPSA_OK);
        assert_near(-fit.value, expected.fit.value, 1e-9);
        assert_near(-fit.objective, expected.fit.objective, 1e-5);
    }
}

static void limits_are_told(void **state) {
    table t = family_table(UNIFORM, 40, 50, 1);
    epsa_options options = at_temperature(0.1);
    epsa_marginal_fit fit = {.size = sizeof fit, .method = EPSA_INFER_EXACT};
    epsa_error error;
    assert_int_equal(epsa_marginals(&t.problem, &options, &fit, &error), EPSA_ERROR_INPUT);
    assert_mentions(error, "40 rows and 50 columns");
    fit.method = EPSA_INFER_AUTO;
    options.max_iter = 2;
    assert_int_equal(epsa_marginals(&t.problem, &options, &fit, NULL), EPSA_OK);
    assert_false(fit.converged);
    assert_true(infer(family_table(UNIFORM, 4, 4, 1), 1e-300, EPSA_INFER_AUTO).fit.temperature >
                1e-20);
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(exact_equals_enumeration),
                                       TEST(propagation_is_exact_on_trees),
                                       TEST(the_gradient_of_the_value_is_the_plan),
                                       TEST(known_values),
                                       TEST(a_long_narrow_block_is_exact),
                                       TEST(propagation_agrees_in_every_form_and_kernel),
                                       TEST(limits_are_told)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
