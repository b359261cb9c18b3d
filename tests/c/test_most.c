/* The rule `most`, against exhaustive search and by its potentials. */
#include "costs.h"

static const epsa_options *most(void) {
    static epsa_options options = EPSA_OPTIONS_INIT;
    options.most = 1;
    return &options;
}

static int pairs_in(table t, const int32_t *row_to_col) {
    int count = 0;
    for (int i = 0; i < t.n; i++) {
        count += row_to_col[i] >= 0;
    }
    return count;
}

typedef struct {
    const int32_t *best;
    int visited;
    double regret[5];
} rivals;

/* Costs are small whole numbers at three scales, so totals are compared exactly, scale by scale. */
static const double scales[] = {0x1p200, 1, 0x1p-200};

static double excess_over(table t, const int32_t *other, const int32_t *best) {
    table plans[2] = {assignment_table(t, other), assignment_table(t, best)};
    double by_scale[3] = {0, 0, 0};
    for (int64_t k = 0; k < cell_count(t) - 1; k++) {
        double change = plans[0].cells[k] - plans[1].cells[k];
        double size = fabs(t.cells[k]);
        by_scale[(size < scales[0]) + (size < scales[1])] += change ? change * t.cells[k] : 0;
    }
    return by_scale[0] + by_scale[1] + by_scale[2];
}

static void meet_rival(table t, const int32_t *other, void *data) {
    rivals *seen = data;
    seen->visited++;
    assert_true(pairs_in(t, other) <= pairs_in(t, seen->best));
    if (pairs_in(t, other) == pairs_in(t, seen->best)) {
        double excess = excess_over(t, other, seen->best);
        assert_true(excess >= 0);
        for (int i = 0; i < t.n; i++) {
            seen->regret[i] =
                other[i] == seen->best[i] ? seen->regret[i] : fmin(seen->regret[i], excess);
        }
    }
}

static void assert_proved_with_bonus(table t, epsa_hard_fit fit) {
    assert_true(fit.pair_bonus >= 0);
    table credited = new_table(t.n, t.m);
    for (int j = 0; j <= t.m; j++) {
        for (int i = 0; i <= t.n; i++) {
            AT(credited, i, j) = AT(t, i, j) - (i < t.n && j < t.m ? fit.pair_bonus : 0);
        }
    }
    fit.objective -= fit.pair_bonus * pairs_in(t, fit.row_to_col);
    assert_proved(credited, &fit);
}

static void equals_exhaustive_search(void **state) {
    for (int trial = 0; trial < 4000; trial++) {
        seed_draws((uint64_t)trial);
        int n = draw_below(6);
        table t = new_table(n, draw_below(6));
        bool mixed = trial % 2;
        double gaps = trial % 5 * 0.2;
        for (int64_t k = 0; k < cell_count(t); k++) {
            bool edit = k % (t.n + 1) == t.n || k / (t.n + 1) == t.m;
            double cost = (draw_below(9) - 2) * scales[mixed ? draw_below(3) : 1];
            t.cells[k] =
                draw() < (edit ? 0.05 : gaps) ? INFINITY : (edit && trial % 3 == 0 ? 0 : cost);
        }
        epsa_problem problem = trial % 4 < 2 ? t.problem : allowed_pairs(t, INFINITY);
        epsa_hard_fit fit = new_hard_fit(t);
        epsa_status status = epsa_assign(&problem, most(), &fit, NULL);
        assert_int_equal(status,
                         epsa_assign(&problem, NULL, &(epsa_hard_fit)EPSA_HARD_FIT_INIT, NULL));
        if (status == EPSA_OK) {
            rivals seen = {fit.row_to_col, 0, {INFINITY, INFINITY, INFINITY, INFINITY, INFINITY}};
            each_assignment(t, INFINITY, meet_rival, &seen);
            assert_true(seen.visited > 0);
            double regret[5];
            assert_int_equal(epsa_regret(&problem, most(), &fit, regret, NULL), EPSA_OK);
            for (int i = 0; i < t.n; i++) {
                assert_near(regret[i], seen.regret[i], 1e-12 * seen.regret[i]);
            }
        }
        if (status == EPSA_OK && !mixed) {
            assert_proved_with_bonus(t, fit);
        }
        release_scratch(state);
    }
}

static void calipers_are_proved(void **state) {
    for (int trial = 0; trial < 40; trial++) {
        table t = family_table(PLANE_DEAR, 60 + 11 * trial, 400 - 7 * trial, trial);
        for (int64_t k = 0; k < cell_count(t); k++) {
            t.cells[k] = t.cells[k] > 0.03 * (1 + trial % 8) ? INFINITY : t.cells[k];
        }
        set_edits(t, 0, 0);
        epsa_hard_fit fit = assign(t, most());
        assert_proved_with_bonus(t, fit);
        epsa_options maximizing = *most();
        maximizing.maximize = 1;
        assert_near(assign(negated(t), &maximizing).objective, -fit.objective, 1e-11);
        set_edits(t, 1000, 1000);
        assert_int_equal(pairs_in(t, fit.row_to_col), pairs_in(t, assign(t, NULL).row_to_col));
        release_scratch(state);
    }
}

static void fewer_pairs_are_no_optimum(void **state) {
    table t = table_by_rows(2, 2, (double[]){1, 5, 0, 5, INFINITY, 0, 0, 0, 0});
    assert_near(assign(t, most()).objective, 10, 0);
    int32_t one_pair[] = {0, -1};
    epsa_hard_fit fit = {.size = sizeof fit, .row_to_col = one_pair};
    epsa_error error;
    assert_int_equal(epsa_regret(&t.problem, most(), &fit, (double[2]){0}, &error),
                     EPSA_ERROR_INPUT);
    assert_mentions(error, "not optimal");
    epsa_measures measures = EPSA_MEASURES_INIT;
    measures.row_to_col = one_pair;
    measures.most = 1;
    assert_int_equal(epsa_quality(&t.problem, NULL, &measures, NULL), EPSA_OK);
    assert_near(measures.optimum, 10, 0);
    assert_near(measures.relative_error, INFINITY, 0);
}

static void structs_of_the_first_release_still_serve(void **state) {
    table t = table_by_rows(1, 1, (double[]){5, 1, 1, 0});
    epsa_options options = *most();
    options.size = offsetof(epsa_options, most);
    epsa_hard_fit fit = {.size = offsetof(epsa_hard_fit, pair_bonus), .pair_bonus = 7};
    assert_int_equal(epsa_assign(&t.problem, &options, &fit, NULL), EPSA_OK);
    assert_near(fit.objective, 2, 0);
    assert_near(fit.pair_bonus, 7, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(equals_exhaustive_search), TEST(calipers_are_proved),
                                       TEST(fewer_pairs_are_no_optimum),
                                       TEST(structs_of_the_first_release_still_serve)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
