/* Gradients against central differences. */
#include "soft.h"

/* A temperature of 0 stands for epsa_sinkhorn. */
static soft_result solve(table t, const epsa_options *options) {
    return options->temperature > 0 ? soft(t, options) : sinkhorn(t, options);
}

static table moved(table t, table direction, double length) {
    table result = new_table(t.n, t.m);
    for (int64_t k = 0; k < cell_count(t); k++) {
        result.cells[k] = t.cells[k] + length * direction.cells[k];
    }
    return result;
}

/* The direction is in units of the temperature, or in proportion to each similarity. */
static void check_direction(table t, epsa_options options) {
    const double step = 2e-4;
    table g = random_weights(t);
    table direction = random_weights(t);
    for (int64_t k = 0; k < cell_count(t); k++) {
        direction.cells[k] *= options.temperature > 0 ? options.temperature : t.cells[k];
    }
    soft_result result = solve(t, &options);
    table slopes = gradient(t, &options, &result.fit, g);
    for (int64_t k = 0; k < cell_count(t); k++) {
        assert_true(isfinite(slopes.cells[k]));
        assert_true(slopes.cells[k] == 0 || (k < cell_count(t) - 1 && t.cells[k] < 1e30));
    }
    options.tol = 1e-13;
    soft_result ahead = solve(moved(t, direction, step), &options);
    soft_result behind = solve(moved(t, direction, -step), &options);
    double slope = (total_of(g, ahead.plan) - total_of(g, behind.plan)) / (2 * step);
    assert_near(total_of(slopes, direction), slope, 1e-6 * (1 + fabs(slope)));
    if (options.temperature > 0) {
        slope = (ahead.fit.value - behind.fit.value) / (2 * step * options.temperature);
        assert_near(total_of(result.plan, direction) / options.temperature, slope,
                    1e-6 +
                        1e-11 * (t.n + t.m) * potential_size(t, &result.fit) / options.temperature);
    }
}

static void awkward_costs_and_similarities(void **state) {
    for (int trial = 0; trial < 1500; trial++) {
        table t = awkward_costs(trial, trial % 20 ? 8 : 80);
        epsa_hard_fit exact = EPSA_HARD_FIT_INIT;
        if (epsa_assign(&t.problem, NULL, &exact, NULL) != EPSA_OK) {
            continue;
        }
        epsa_options options = at_temperature(pow(10, 1 - 2 * draw()));
        if (trial % 2) {
            for (int64_t k = 0; k < cell_count(t); k++) {
                t.cells[k] = t.cells[k] < 1e30 ? 1e-3 + pow(fabs(t.cells[k]), 3) : 0;
            }
            options.temperature = 0;
        }
        check_direction(t, options);
        release_scratch(state);
    }
}

static void low_temperatures_on_every_kernel(void **state) {
    for (int trial = 0; trial < 3 * FAMILY_COUNT; trial++) {
        family kind = (family)(trial % FAMILY_COUNT);
        epsa_options options =
            at_temperature((kind == PRODUCT ? 1e4 : 1) * pow(10, -2 - trial % 3));
        options.kernel = (epsa_kernel)(1 + trial / FAMILY_COUNT);
        options.kernel = kernel_runs(options.kernel) ? options.kernel : EPSA_KERNEL_AUTO;
        check_direction(family_table(kind, 250, 250, trial), options);
        release_scratch(state);
    }
}

static void simplified_pairs_have_no_gradient(void **state) {
    epsa_options options = EPSA_OPTIONS_INIT;
    options.simplify = 1;
    check_direction(paper_table(7, 9, 2, 1), options);
}

static void maximizing_mirrors(void **state) {
    table t = family_table(UNIFORM, 5, 6, 1);
    table g = random_weights(t);
    epsa_options options = at_temperature(0.1);
    soft_result least = soft(t, &options);
    table expected = negated(gradient(t, &options, &least.fit, g));
    options.maximize = 1;
    soft_result most = soft(negated(t), &options);
    assert_near(largest_difference(gradient(negated(t), &options, &most.fit, g), expected), 0,
                1e-12);
}

static void weights_must_be_finite_where_there_is_mass(void **state) {
    table t = table_by_rows(1, 2, (double[]){1, INFINITY, 1, 1, 1, 0});
    epsa_options options = at_temperature(1);
    soft_result result = soft(t, &options);
    assert_true(isfinite(gradient(t, &options, &result.fit, t).cells[0]));
    table g = random_weights(t);
    g.cells[0] = NAN;
    epsa_gradient job = {sizeof job, g.cells, new_table(1, 2).cells, 0};
    epsa_error error;
    assert_int_equal(epsa_grad(&t.problem, &options, &result.fit, &job, &error), EPSA_ERROR_INPUT);
    assert_mentions(error, "`g[1, 1]`");
}

/* The log of a mass that falls to e^-160. By symmetry half of its flow returns through each rival.
 */
static void a_log_loss_is_right_or_says_so(void **state) {
    int right = 0;
    for (int step = 0; step < 40; step++) {
        epsa_options options = at_temperature(4 * pow(0.9, step));
        options.maximize = 1;
        options = on_tested_backend(&options);
        table t = table_by_rows(2, 2, (double[]){0, 8, 1, 8, 0, 1, 1, 1, 0});
        soft_result result = soft(t, &options);
        table g = new_table(2, 2);
        table slope = new_table(2, 2);
        AT(g, 0, 0) = -1 / AT(result.plan, 0, 0);
        epsa_gradient job = {sizeof job, g.cells, slope.cells, 0};
        assert_int_equal(epsa_grad(&t.problem, &options, &result.fit, &job, NULL), EPSA_OK);
        if (job.converged) {
            assert_near(options.temperature * AT(slope, 0, 1),
                        options.temperature * AT(slope, 1, 0), 1e-3);
            assert_true(options.temperature > 0.4 ||
                        fabs(options.temperature * AT(slope, 0, 1) - 0.5) < 1e-2);
            right++;
        }
    }
    assert_true(right > 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_log_loss_is_right_or_says_so),
        TEST(awkward_costs_and_similarities),
        TEST(low_temperatures_on_every_kernel),
        TEST(simplified_pairs_have_no_gradient),
        TEST(maximizing_mirrors),
        TEST(weights_must_be_finite_where_there_is_mass),
    };
    skip_without_backend();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
