/* The log loss against its definition, central differences and values from exhaustive sums. */
#include "soft.h"

typedef struct {
    epsa_loss loss;
    epsa_status status;
    epsa_error error;
    double *plan;
} scored;

/* A temperature of 0 stands for epsa_sinkhorn. */
static scored score(const epsa_problem *problem, const epsa_options *options, bool marginals,
                    const int32_t *truth) {
    int64_t length = epsa_plan_length(problem);
    scored s = {{sizeof s.loss, truth, scratch(length, sizeof(double))},
                .plan = scratch(length, sizeof(double))};
    epsa_options own = *options;
    own.backend = problem->col_start || marginals ? EPSA_BACKEND_CPU : own.backend;
    if (marginals) {
        epsa_marginal_fit fit = {sizeof fit, EPSA_INFER_EXACT, s.plan, scratch(problem->n, 1)};
        assert_int_equal(epsa_marginals(problem, &own, &fit, NULL), EPSA_OK);
        s.status = epsa_marginal_log_loss(problem, &own, &fit, &s.loss, &s.error);
        return s;
    }
    epsa_soft_fit fit = {sizeof fit, s.plan, scratch(problem->n, sizeof(double)),
                         scratch(problem->m, sizeof(double))};
    assert_int_equal((own.temperature > 0 ? epsa_soft : epsa_sinkhorn)(problem, &own, &fit, NULL),
                     EPSA_OK);
    s.status = epsa_log_loss(problem, options, &fit, &s.loss, &s.error);
    return s;
}

static void known_values_hold_where_the_mass_underflows(void **state) {
    const double losses[] = {7.309419916, 6.259913013, 999.7806316, 998.776821};
    const double by_true_pair[] = {0.766682, 0.453870, 2, 2};
    const double by_first_deletion[] = {-0.099698, -0.209255, -0.843189, -0.922094};
    epsa_options options = at_temperature(0.5);
    for (int k = 0; k < COUNT(losses); k++) {
        table t = table_by_rows(2, 3, (double[]){4, 1, k < 2 ? 3 : 500, 2, 2, 0, 5, 3, 1, 2, 2, 0});
        scored s = score(&t.problem, &options, k % 2, (int32_t[]){2, 0});
        assert_true(s.status == EPSA_OK && s.loss.converged);
        assert_near(s.loss.loss, losses[k], 1e-6);
        assert_near(s.loss.gradient[6], by_true_pair[k], 1e-6);
        assert_near(s.loss.gradient[9], by_first_deletion[k], 1e-6);
        assert_near(s.loss.gradient[11], 0, 0);
    }
}

/* The optimum of other costs in the allowed cells. NULL if there is none. */
static int32_t *draw_truth(table t) {
    table other = new_table(t.n, t.m);
    for (int64_t k = 0; k < cell_count(t); k++) {
        other.cells[k] = t.cells[k] < 1e6 ? draw() : INFINITY;
    }
    epsa_hard_fit fit = new_hard_fit(t);
    return epsa_assign(&other.problem, NULL, &fit, NULL) == EPSA_OK ? fit.row_to_col : NULL;
}

static void check_against_masses(table t, const scored *s, const int32_t *truth) {
    table chosen = assignment_table(t, truth);
    double loss = 0;
    bool resolved = true;
    for (int64_t k = 0; k < cell_count(t) - 1; k++) {
        loss -= chosen.cells[k] ? log(s->plan[k]) : 0;
        resolved &= !chosen.cells[k] || s->plan[k] > 1e-200;
    }
    assert_near(resolved ? s->loss.loss : 0, resolved ? loss : 0, 1e-7 * (1 + s->loss.loss));
}

static void check_direction(table t, epsa_options options, bool marginals, const int32_t *truth) {
    const double step = 2e-4;
    double forbidden = options.temperature == 0 ? 0 : (options.maximize ? -INFINITY : INFINITY);
    scored s = score(&t.problem, &options, marginals, truth);
    assert_true(s.status == EPSA_OK && s.loss.converged);
    epsa_problem listed = allowed_pairs(t, forbidden);
    assert_near(score(&listed, &options, marginals, truth).loss.loss, s.loss.loss,
                1e-7 * (1 + s.loss.loss));
    if (!marginals) {
        check_against_masses(t, &s, truth);
    }
    table ends[] = {new_table(t.n, t.m), new_table(t.n, t.m)};
    double expected = 0;
    for (int64_t k = 0; k < cell_count(t); k++) {
        double move =
            (2 * draw() - 1) * (options.temperature > 0 ? options.temperature : t.cells[k]);
        ends[0].cells[k] = t.cells[k] + step * move;
        ends[1].cells[k] = t.cells[k] - step * move;
        expected += s.loss.gradient[k] * move;
        assert_true(t.cells[k] != forbidden || s.loss.gradient[k] == 0);
    }
    options.tol = 1e-13;
    double slope = (score(&ends[0].problem, &options, marginals, truth).loss.loss -
                    score(&ends[1].problem, &options, marginals, truth).loss.loss) /
                   (2 * step);
    double largest = 0;
    for (int64_t k = 0; options.temperature > 0 && k < cell_count(t); k++) {
        largest = fabs(t.cells[k]) < 1e30 ? fmax(fabs(t.cells[k]), largest) : largest;
    }
    double rounding = largest > 0 ? 1e-14 * largest / options.temperature / step : 0;
    assert_near(expected, slope, 1e-6 * (1 + fabs(slope)) + rounding);
}

static void slopes_of_awkward_problems(void **state) {
    int checked = 0;
    for (int trial = 0; trial < (tested_backend() == EPSA_BACKEND_CPU ? 1500 : 150); trial++) {
        bool marginals = trial % 3 == 1;
        table t = awkward_costs(trial, trial % 20 || marginals ? 8 : 80);
        const int32_t *truth = draw_truth(t);
        epsa_options options = at_temperature(pow(10, 1 - 4 * draw()));
        options.maximize = trial % 3 != 2 && trial % 2;
        for (int64_t k = 0; trial % 3 == 2 && k < cell_count(t); k++) {
            t.cells[k] = t.cells[k] < 1e6 ? 1e-3 + pow(fabs(t.cells[k]), 3) : 0;
            options.temperature = 0;
        }
        if (truth) {
            check_direction(options.maximize ? negated(t) : t, options, marginals, truth);
            checked++;
        }
        release_scratch(state);
    }
    assert_true(checked > 75);
}

static void large_and_cold_on_every_kernel(void **state) {
    for (int trial = 0; trial < (tested_backend() == EPSA_BACKEND_CPU ? 3 : 1) * FAMILY_COUNT;
         trial++) {
        family kind = (family)(trial % FAMILY_COUNT);
        epsa_options options =
            at_temperature((kind == PRODUCT ? 1e4 : 1) * pow(10, -1 - trial % 3));
        options.kernel = (epsa_kernel)(1 + trial / FAMILY_COUNT);
        options.kernel = kernel_runs(options.kernel) ? options.kernel : EPSA_KERNEL_AUTO;
        table t = family_table(kind, 150, 150, trial);
        check_direction(t, options, false, draw_truth(t));
        release_scratch(state);
    }
}

static void a_batch_gives_each_its_own(void **state) {
    enum { MEMBERS = 5 };
    epsa_options options = at_temperature(0.05);
    epsa_problem problems[MEMBERS];
    epsa_soft_fit fits[MEMBERS];
    epsa_loss losses[MEMBERS];
    for (int k = 0; k < MEMBERS; k++) {
        table t = family_table(UNIFORM, 3 + k, 6, k);
        problems[k] = t.problem;
        fits[k] = soft(t, &options).fit;
        losses[k] = (epsa_loss){sizeof *losses, draw_truth(t), new_table(t.n, t.m).cells};
    }
    assert_int_equal(epsa_log_loss_batch(MEMBERS, problems, &options, fits, losses, NULL), EPSA_OK);
    for (int k = 0; k < MEMBERS; k++) {
        scored alone = score(&problems[k], &options, false, losses[k].truth);
        assert_near(losses[k].loss, alone.loss.loss, 1e-9);
        assert_near(losses[k].gradient[1], alone.loss.gradient[1], 1e-9);
    }
}

static void an_impossible_truth_is_named(void **state) {
    table t = table_by_rows(2, 3, (double[]){4, 0, 3, 2, 2, 1, 5, 0, 1, 2, 0, 0});
    const struct {
        int32_t truth[2];
        const char *message;
    } slips[] = {{{1, 2}, "row 1 with column 2, but that pair is forbidden"},
                 {{2, -1}, "row 2 without a partner, but its deletion"},
                 {{-1, 0}, "column 3 without a partner, but its insertion"},
                 {{2, 2}, "both column 3"},
                 {{2, 3}, "`truth[2]` is out of range"},
                 {{2, 1}, "row 2 with column 2, but that pair was simplified away"}};
    epsa_options options = on_tested_backend(NULL);
    options.simplify = 1;
    epsa_problem listed = allowed_pairs(t, 0);
    for (int k = 0; k < 2 * COUNT(slips); k++) {
        scored s = score(k % 2 ? &listed : &t.problem, &options, false, slips[k / 2].truth);
        assert_int_equal(s.status, EPSA_ERROR_INPUT);
        assert_mentions(s.error, slips[k / 2].message);
    }
}

static void the_weight_of_a_lost_mass_is_counted(void **state) {
    const double weights[] = {-INFINITY, -1e300, -1e12, -100, NAN};
    epsa_options options = at_temperature(0.5);
    for (int k = 0; k < 2 * COUNT(weights); k++) {
        table t =
            table_by_rows(2, 3, (double[]){4, 1, k % 2 ? 500 : 30, 2, 2, 0, 5, 3, 1, 2, 2, 0});
        soft_result result = soft(t, &options);
        table g = random_weights(t);
        AT(g, 0, 2) = weights[k / 2];
        epsa_gradient job = {sizeof job, g.cells, new_table(2, 3).cells};
        assert_int_equal(epsa_grad(&t.problem, &options, &result.fit, &job, NULL), EPSA_OK);
        assert_int_equal(job.unresolved, k / 2 < 3);
        assert_true(!(job.unresolved && job.converged) && isfinite(job.gradient[0]));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(known_values_hold_where_the_mass_underflows),
        TEST(slopes_of_awkward_problems),
        TEST(large_and_cold_on_every_kernel),
        TEST(a_batch_gives_each_its_own),
        TEST(an_impossible_truth_is_named),
        TEST(the_weight_of_a_lost_mass_is_counted),
    };
    skip_without_backend();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
