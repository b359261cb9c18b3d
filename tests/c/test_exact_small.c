/* The exact solvers against exhaustive search in exact arithmetic.
 * A cost is a small whole number times one of three far-apart scales, so a total is three whole
 * numbers, and totals compare like words in a dictionary. */
#include <float.h>

#include "costs.h"

enum { TIERS = 3, MOST = 2000 };

typedef struct {
    double scale[TIERS];
    int count;
    int64_t rank[MOST];
    int32_t choices[MOST][5];
} census;

static int64_t exact_rank(const census *all, table t, const int32_t *row_to_col) {
    table plan = assignment_table(t, row_to_col);
    int64_t rank = 0;
    for (int64_t k = 0; k < cell_count(t) - 1; k++) {
        int tier = (fabs(t.cells[k]) >= all->scale[1]) + (fabs(t.cells[k]) >= all->scale[2]);
        assert_true(plan.cells[k] == 0 || isfinite(t.cells[k]));
        rank += plan.cells[k] ? (int64_t)(t.cells[k] / all->scale[tier]) * (1 << 10 * tier) : 0;
    }
    return rank;
}

static double value_of_rank(const census *all, int64_t rank) {
    double value = 0;
    for (int tier = 0; tier < TIERS; tier++) {
        int64_t digit = ((rank + 512) & 1023) - 512;
        value += (double)digit * all->scale[tier];
        rank = (rank - digit) / 1024;
    }
    return value;
}

static void count_assignment(table t, const int32_t *row_to_col, void *data) {
    census *all = data;
    all->rank[all->count] = exact_rank(all, t, row_to_col);
    memcpy(all->choices[all->count++], row_to_col, (size_t)t.n * sizeof(int32_t));
}

static table draw_problem(census *all, int trial) {
    static const double scales[][TIERS] = {{1, 0x1p30, 0x1p60},
                                           {0x1p-7, 0x1.4p100, 0x1.8p200},
                                           {0x1p-40, 0x1p500, DBL_MAX},
                                           {0x1p-1074, 1, 0x1p1020}};
    memcpy(all->scale, scales[trial % 4], sizeof all->scale);
    table t = new_table(draw_below(6), draw_below(6));
    double forbidden = trial % 3 ? 0.5 * draw() : 0;
    double huge = trial % 5 > 1 ? draw() : 0;
    int range = trial % 7 > 2 ? 20 : 3;
    int lowest = trial % 11 > 5 ? -range / 2 : 0;
    for (int64_t k = 0; k < cell_count(t); k++) {
        t.cells[k] = (lowest + draw_below(range)) * all->scale[0];
        if (draw() < huge) {
            t.cells[k] = all->scale[1 + draw_below(2)] * (lowest < 0 && draw() < 0.2 ? -1 : 1);
        }
        t.cells[k] = draw() < forbidden ? INFINITY : t.cells[k];
    }
    const double edits[] = {INFINITY, all->scale[1], all->scale[2], 0};
    if (trial % 13 > 7) {
        set_edits(t, edits[draw_below(4)], edits[draw_below(4)]);
    }
    return t;
}

static int ascending(const void *a, const void *b) {
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

static void check_regret(const census *all, table t, table given, const epsa_options *options,
                         const epsa_hard_fit *fit) {
    double regret[5];
    epsa_error error = {0, ""};
    if (epsa_regret(&given.problem, options, fit, regret, &error) != EPSA_OK) {
        fail_msg("%s", error.message);
    }
    int64_t best = exact_rank(all, t, fit->row_to_col);
    for (int i = 0; i < t.n; i++) {
        int64_t other = INT64_MAX;
        for (int k = 0; k < all->count; k++) {
            if (all->choices[k][i] != fit->row_to_col[i] && all->rank[k] < other) {
                other = all->rank[k];
            }
        }
        double expected = other == INT64_MAX ? INFINITY : value_of_rank(all, other - best);
        assert_near(regret[i], expected, isinf(expected) ? 0 : 1e-15 * expected);
    }
}

static void check_k_best(census *all, table t, table given, const epsa_options *options, int k) {
    int32_t *choices = scratch(k * t.n, sizeof *choices);
    double *objectives = scratch(k, sizeof *objectives);
    int64_t found = 0;
    assert_int_equal(epsa_kbest(&given.problem, options, k, choices, objectives, &found, NULL), 0);
    assert_int_equal(found, k < all->count ? k : all->count);
    qsort(all->rank, (size_t)all->count, sizeof *all->rank, ascending);
    for (int place = 0; place < found; place++) {
        assert_int_equal(exact_rank(all, t, choices + place * t.n), all->rank[place]);
        for (int earlier = 0; earlier < place; earlier++) {
            assert_memory_not_equal(choices + place * t.n, choices + earlier * t.n,
                                    (size_t)t.n * sizeof *choices);
        }
    }
}

static void agrees_with_exhaustive_search(void **state) {
    static census all;
    seed_draws(3);
    for (int trial = 0; trial < 12000; trial++) {
        table t = draw_problem(&all, trial);
        all.count = 0;
        each_assignment(t, INFINITY, count_assignment, &all);
        epsa_options options = EPSA_OPTIONS_INIT;
        options.maximize = draw() < 0.5;
        table given = options.maximize ? negated(t) : t;
        epsa_hard_fit fit = new_hard_fit(t);
        assert_int_equal(epsa_assign(&given.problem, &options, &fit, NULL),
                         all.count ? EPSA_OK : EPSA_ERROR_INFEASIBLE);
        if (all.count > 0) {
            int64_t best = exact_rank(&all, t, fit.row_to_col);
            for (int k = 0; k < all.count; k++) {
                assert_true(best <= all.rank[k]);
            }
            for (int i = 0; i < t.n; i++) {
                int32_t unpaired[5];
                int j = fit.row_to_col[i];
                memcpy(unpaired, fit.row_to_col, (size_t)t.n * sizeof *unpaired);
                unpaired[i] = -1;
                assert_true(j < 0 || isinf(AT(t, i, t.m)) || isinf(AT(t, t.n, j)) ||
                            exact_rank(&all, t, unpaired) > best);
            }
            check_regret(&all, t, given, &options, &fit);
            check_k_best(&all, t, given, &options, trial % 50 ? 1 + draw_below(25) : 300);
        }
        release_scratch(state);
    }
}

static void solves(int n, int m, const double *by_rows, const int32_t *expected, double cost) {
    table t = table_by_rows(n, m, by_rows);
    epsa_hard_fit fit = assign(t, NULL);
    assert_memory_equal(fit.row_to_col, expected, (size_t)n * sizeof *expected);
    assert_near(fit.objective, cost, 1e-15 * cost);
    assert_proved(t, &fit);
}

static void cases_that_have_broken_solvers(void **state) {
    const double no = INFINITY;
    const double big = 1e30;
    solves(2, 3, (double[]){no, 6, 2, no, 3, no, 1, no, 0, 0, 0, 0}, (int32_t[]){2, 0}, 5);
    solves(3, 3, (double[]){1, no, 9, no, no, 2, no, no, 3, no, no, no, no, no, no, 0},
           (int32_t[]){2, 1, 0}, 14);
    solves(3, 3, (double[]){no, 4, no, 5, no, 7, no, 5, 2, no, 6, 5, 5, 5, 5, 0},
           (int32_t[]){1, -1, 0}, 16);
    solves(2, 2, (double[]){5e-12, 1e-12, 1, 1e-12, 5e-12, 1, 1, 1, 0}, (int32_t[]){1, 0}, 2e-12);
    solves(2, 2, (double[]){3, 6, 2.5, 6, 50, 2.5, 2.5, 2.5, 0}, (int32_t[]){0, -1}, 8);
    solves(3, 3,
           (double[]){.02, .01, big, big, .01, .03, big, big, big, big, 500, big, big, big, big, 0},
           (int32_t[]){1, 0, 2}, 500.02);
    solves(1, 1, (double[]){.1 + .7, .1, .7, 0}, (int32_t[]){-1}, .8);
}

static void a_fit_that_is_not_optimal_has_no_regret(void **state) {
    table t = table_by_rows(2, 2, (double[]){1, 2, 9, 2, 1, 9, 9, 9, 0});
    epsa_hard_fit fit = assign(t, NULL);
    double regret[2];
    fit.row_potential[0] = 7;
    assert_int_equal(epsa_regret(&t.problem, NULL, &fit, regret, NULL), EPSA_OK);
    assert_near(regret[0], 2, 0);
    const int32_t wrong[][2] = {{1, 0}, {0, 0}, {0, 2}, {-2, 1}};
    for (int k = 0; k < COUNT(wrong); k++) {
        memcpy(fit.row_to_col, wrong[k], sizeof wrong[k]);
        assert_int_equal(epsa_regret(&t.problem, NULL, &fit, regret, NULL), EPSA_ERROR_INPUT);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(cases_that_have_broken_solvers),
        TEST(agrees_with_exhaustive_search),
        TEST(a_fit_that_is_not_optimal_has_no_regret),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
