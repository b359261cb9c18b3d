/* Matrices large enough for shortlists and samples, proved by their potentials. */
#include <float.h>

#include "costs.h"

/* Varies the family's edits and forbids some of its pairs, keeping it feasible. */
static table varied_problem(int trial, int size) {
    int n = 30 + (trial * 37) % size;
    table t = family_table((family)(trial % FAMILY_COUNT), n,
                           trial % 3 ? 30 + (trial * 53) % size : n, trial);
    seed_draws((uint64_t)trial);
    for (int j = 0; j <= t.m; j++) {
        for (int i = 0; i <= t.n; i++) {
            bool edit = i == t.n || j == t.m;
            AT(t, i, j) *= edit && trial % 5 == 1 ? draw() * draw() : 1;
            bool has_diagonal = i < t.n ? i < t.m : j < t.n;
            if (edit ? trial % 5 == 2 && has_diagonal && draw() < 0.5
                     : trial % 7 < 2 && i != j && draw() < 0.9) {
                AT(t, i, j) = INFINITY;
            }
        }
    }
    return t;
}

static void every_family_is_proved(void **state) {
    epsa_options options = EPSA_OPTIONS_INIT;
    for (int trial = 0; trial < 600; trial++) {
        options.kernel = (epsa_kernel)(1 + trial / FAMILY_COUNT % 3);
        options.kernel = kernel_runs(options.kernel) ? options.kernel : EPSA_KERNEL_AUTO;
        table t = varied_problem(trial, trial < 560 ? 150 : 600);
        epsa_hard_fit fit = assign(t, &options);
        assert_proved(t, &fit);
        release_scratch(state);
    }
}

static void powers_of_two_change_nothing(void **state) {
    for (int trial = 0; trial < 32; trial++) {
        table t = varied_problem(trial, 200);
        epsa_hard_fit fit = assign(t, NULL);
        for (int64_t k = 0; k < cell_count(t); k++) {
            t.cells[k] = ldexp(t.cells[k], trial / FAMILY_COUNT % 2 ? 300 : -300);
        }
        assert_memory_equal(assign(t, NULL).row_to_col, fit.row_to_col,
                            (size_t)t.n * sizeof(int32_t));
    }
}

static table gated(int n, int m, int seed, double stand_in) {
    table t = family_table(UNIFORM, n, m, seed);
    for (int64_t k = 0; k < cell_count(t); k++) {
        t.cells[k] = draw() < 0.97 ? stand_in : t.cells[k];
    }
    set_edits(t, stand_in, stand_in);
    return t;
}

static double small_costs(table t, const int32_t *row_to_col) {
    double total = 0;
    for (int i = 0; i < t.n; i++) {
        total += row_to_col[i] >= 0 && AT(t, i, row_to_col[i]) < 1 ? AT(t, i, row_to_col[i]) : 0;
    }
    return total;
}

/* 1000 already outweighs all the small costs together, and blurs nothing. */
static void huge_stand_ins_do_not_blur(void **state) {
    const double stand_ins[] = {1e9, 1e16, 1e30, 1e200, DBL_MAX};
    for (int trial = 0; trial < 15; trial++) {
        table mild = gated(80, 70 + 10 * (trial % 3), trial, 1000);
        table huge = gated(mild.n, mild.m, trial, stand_ins[trial % 5]);
        epsa_hard_fit expected = assign(mild, NULL);
        assert_proved(mild, &expected);
        assert_near(small_costs(huge, assign(huge, NULL).row_to_col),
                    small_costs(mild, expected.row_to_col), 1e-10);
    }
}

static void regret_and_runner_up_equal_solving_afresh(void **state) {
    for (int trial = 0; trial < 24; trial++) {
        table t = varied_problem(trial, 60);
        epsa_hard_fit fit = assign(t, NULL);
        double tolerance = 1e-11 * (1 + fabs(fit.objective));
        double *regret = scratch(t.n, sizeof *regret);
        assert_int_equal(epsa_regret(&t.problem, NULL, &fit, regret, NULL), EPSA_OK);
        double least = INFINITY;
        for (int i = 0; i < t.n; i++) {
            double *cell = &AT(t, i, fit.row_to_col[i] < 0 ? t.m : fit.row_to_col[i]);
            double kept = *cell;
            *cell = INFINITY;
            epsa_hard_fit other = {.size = sizeof other, .objective = INFINITY};
            epsa_assign(&t.problem, NULL, &other, NULL);
            *cell = kept;
            assert_near(regret[i], other.objective - fit.objective, tolerance);
            least = fmin(least, regret[i]);
        }
        /* Adding a huge cost that all must pay sends the same ranking through fixed point. */
        table exact = new_table(t.n + 1, t.m + 1);
        for (int j = 0; j <= exact.m; j++) {
            for (int i = 0; i <= exact.n; i++) {
                AT(exact, i, j) = i && j ? AT(t, i - 1, j - 1) : (i || j ? INFINITY : 1e40);
            }
        }
        enum { K = 40 };
        int32_t *choices = scratch(K * exact.n, sizeof *choices);
        double objectives[K];
        double huge[K];
        int64_t found = 0;
        assert_int_equal(epsa_kbest(&t.problem, NULL, K, choices, objectives, &found, NULL), 0);
        assert_near(objectives[1] - objectives[0], least, tolerance);
        assert_int_equal(epsa_kbest(&exact.problem, NULL, K, choices, huge, &found, NULL), 0);
        exact.cells[0] = 0;
        for (int place = 0; place < K; place++) {
            assert_near(assignment_total(exact, choices + place * exact.n), objectives[place],
                        tolerance);
        }
        release_scratch(state);
    }
}

static void many_near_ties_come_out_in_order(void **state) {
    enum { SIDE = 12, K = 30000 };
    table t = new_table(SIDE, SIDE);
    for (int j = 0; j < SIDE; j++) {
        for (int i = 0; i < SIDE; i++) {
            AT(t, i, j) = (i * 37 % 100 + j * 53 % 100 - 97) / 100.0;
        }
    }
    set_edits(t, INFINITY, INFINITY);
    int32_t *choices = scratch(K * SIDE, sizeof *choices);
    double *objectives = scratch(K, sizeof *objectives);
    int64_t found = 0;
    assert_int_equal(epsa_kbest(&t.problem, NULL, K, choices, objectives, &found, NULL), EPSA_OK);
    assert_int_equal(found, K);
    for (int rank = 1; rank < K; rank++) {
        assert_true(objectives[rank - 1] <= objectives[rank]);
        assert_near(assignment_total(t, choices + rank * SIDE), objectives[rank], 1e-14);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(every_family_is_proved),
        TEST(powers_of_two_change_nothing),
        TEST(huge_stand_ins_do_not_blur),
        TEST(many_near_ties_come_out_in_order),
        TEST(regret_and_runner_up_equal_solving_afresh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
