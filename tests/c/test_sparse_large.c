/* Sparse problems too large for a dense form, checked by their certificates. */
#include "soft.h"

#define EACH_PAIR(problem, j, k)                                                                   \
    for (int64_t j = 0; (j) < (problem).m; (j)++)                                                  \
        for (int64_t k = (problem).col_start[j]; (k) < (problem).col_start[(j) + 1]; (k)++)

static epsa_hard_fit proved_optimum(epsa_problem p, int threads) {
    epsa_options options = EPSA_OPTIONS_INIT;
    options.threads = threads;
    epsa_hard_fit fit = new_hard_fit((table){.n = (int)p.n, .m = (int)p.m});
    assert_int_equal(epsa_assign(&p, &options, &fit, NULL), EPSA_OK);
    long double bound = 0;
    long double total = 0;
    for (int k = 0; k < p.n; k++) {
        assert_true(fmax(fit.row_potential[k], fit.col_potential[k]) <= *p.deletion + 1e-10);
        assert_true(fit.row_to_col[k] < 0 || fit.col_to_row[fit.row_to_col[k]] == k);
        bound += fit.row_potential[k] + fit.col_potential[k];
        total += fit.row_to_col[k] < 0 ? *p.deletion + *p.insertion : 0;
    }
    EACH_PAIR (p, j, k) {
        assert_true(fit.row_potential[p.row_index[k]] + fit.col_potential[j] <=
                    p.values[k] + 1e-10);
        total += fit.row_to_col[p.row_index[k]] == j ? p.values[k] : 0;
    }
    assert_near(fit.objective, (double)total, 1e-6);
    assert_near(fit.objective, (double)bound, 1e-6);
    return fit;
}

/* Large enough for the auction, the breadth-first order and fetching ahead. */
static void optima_are_proved(void **state) {
    seed_draws(1);
    proved_optimum(sparse_problem(SCATTERED, 51000, 5, 50), 0);
    proved_optimum(sparse_problem(SHUFFLED_BAND, 201000, 3, 0.4), 0);
    proved_optimum(sparse_problem(BLOCKED, 6000, 10, INFINITY), 0);
    proved_optimum(sparse_problem(BLOCKED, 600, 200, 0.01), 0);
}

static void threads_do_not_choose_among_ties(void **state) {
    seed_draws(2);
    epsa_problem p = sparse_problem(BLOCKED, 8000, 10, 1);
    EACH_PAIR (p, j, k) {
        ((double *)p.values)[k] = draw_below(3);
    }
    assert_memory_equal(proved_optimum(p, 1).row_to_col, proved_optimum(p, 2).row_to_col,
                        (size_t)p.n * sizeof(int32_t));
}

static void the_regret_of_blocks_is_that_of_each_alone(void **state) {
    enum { SIZE = 6000, EACH = 10 };
    static double regret[SIZE];
    seed_draws(3);
    epsa_problem p = sparse_problem(BLOCKED, SIZE, EACH, 0.2);
    epsa_hard_fit fit = proved_optimum(p, 0);
    assert_int_equal(epsa_regret(&p, NULL, &fit, regret, NULL), EPSA_OK);
    for (int64_t first = 0; first < SIZE; first += EACH) {
        epsa_problem block = {
            sizeof block, EACH, EACH, p.values + first * EACH, EACH, p.deletion, 0, p.insertion, 0};
        epsa_hard_fit own = new_hard_fit((table){.n = EACH, .m = EACH});
        double expected[EACH];
        assert_int_equal(epsa_assign(&block, NULL, &own, NULL), EPSA_OK);
        assert_int_equal(epsa_regret(&block, NULL, &own, expected, NULL), EPSA_OK);
        for (int i = 0; i < EACH; i++) {
            assert_near(regret[first + i], expected[i], 1e-12);
        }
    }
    for (int i = SIZE - EACH; i < SIZE; i++) {
        fit.row_to_col[i] = -1;
    }
    assert_int_equal(epsa_regret(&p, NULL, &fit, regret, NULL), EPSA_ERROR_INPUT);
}

static epsa_soft_fit soft_fit(epsa_problem p, const epsa_options *options) {
    epsa_soft_fit fit = {sizeof fit, scratch(epsa_plan_length(&p), sizeof(double)),
                         scratch(p.n, sizeof(double)), scratch(p.m, sizeof(double))};
    assert_int_equal(epsa_soft(&p, options, &fit, NULL), EPSA_OK);
    return fit;
}

/* A plan that has the Gibbs form and sums to 1 is the only solution. */
static void assert_gibbs_plan(epsa_problem p, const epsa_soft_fit *fit, double sign) {
    double *sums = scratch(p.n + p.m, sizeof *sums);
    double inverse = sign / fit->temperature;
    EACH_PAIR (p, j, k) {
        int i = p.row_index[k];
        assert_near(fit->plan[k + j], exp((fit->row[i] + fit->col[j] - p.values[k]) * inverse),
                    1e-7);
        sums[i] += fit->plan[k + j];
        sums[p.n + j] += fit->plan[k + j];
    }
    for (int64_t k = 0; k < p.n; k++) {
        double deleted = fit->plan[p.col_start[p.m] + p.m + k];
        double inserted = fit->plan[p.col_start[k + 1] + k];
        assert_near(deleted, exp((fit->row[k] - *p.deletion) * inverse), 1e-7);
        assert_near(inserted, exp((fit->col[k] - *p.insertion) * inverse), 1e-7);
        assert_near(sums[k] + deleted, 1, 1.001e-9);
        assert_near(sums[p.n + k] + inserted, 1, 1.001e-9);
    }
}

/* Without the primal-dual method, the bands take over a hundred. */
static void sharp_problems_take_few_iterations(void **state) {
    const double edits[] = {0.3, 50};
    for (int k = 0; k < PATTERN_COUNT * COUNT(edits); k++) {
        seed_draws((uint64_t)k);
        epsa_problem p = sparse_problem(k / 2, 4000, 5, edits[k % 2]);
        epsa_options options = at_temperature(0.01);
        epsa_soft_fit fit = soft_fit(p, &options);
        assert_gibbs_plan(p, &fit, 1);
        assert_in_range(fit.iterations, 1, k / 2 == BLOCKED ? 80 : 40);
    }
}

/* The primal-dual method would need ten steps to lower its barrier. */
static void pairs_that_all_lose_take_one_sweep(void **state) {
    seed_draws(6);
    epsa_problem p = sparse_problem(SCATTERED, 2000, 5, -1);
    epsa_options options = at_temperature(0.01);
    epsa_soft_fit fit = soft_fit(p, &options);
    assert_gibbs_plan(p, &fit, 1);
    assert_int_equal(fit.iterations, 1);
}

static void awkward_problems_reach_the_tolerance(void **state) {
    const double edits[] = {0.01, 0.3, 20, INFINITY};
    for (int trial = 0; trial < 48; trial++) {
        seed_draws((uint64_t)trial);
        pattern kind = trial % PATTERN_COUNT;
        double sign = draw_below(2) ? 1 : -1;
        double edit = edits[draw_below(COUNT(edits) - (kind != BANDED))];
        epsa_problem p =
            sparse_problem(kind, 600 + 60 * draw_below(10), 3 + draw_below(4), sign * edit);
        bool tied = draw_below(2);
        EACH_PAIR (p, j, k) {
            bool forbidden = p.row_index[k] != j && edit < INFINITY && draw_below(10) == 0;
            ((double *)p.values)[k] =
                sign * (forbidden ? INFINITY : (tied ? draw_below(3) : draw()));
        }
        epsa_options options = at_temperature(pow(10, -4 * draw()));
        options.maximize = sign < 0;
        epsa_soft_fit fit = soft_fit(p, &options);
        assert_true(fit.converged);
        assert_gibbs_plan(p, &fit, sign);
        release_scratch(state);
    }
}

/* The scaling of exp(-cost / temperature) is the soft plan, however it is reached. */
static void similarities_and_earlier_fits_give_the_same_plan(void **state) {
    seed_draws(5);
    epsa_problem p = sparse_problem(BANDED, 3000, 5, 1);
    epsa_options options = at_temperature(0.02);
    epsa_soft_fit earlier = soft_fit(p, &options);
    EACH_PAIR (p, j, k) {
        ((double *)p.values)[k] += 0.01 * draw();
    }
    epsa_soft_fit warm = soft_fit(p, &options);
    warm.init_row = earlier.row;
    warm.init_col = earlier.col;
    assert_int_equal(epsa_soft(&p, &options, &warm, NULL), EPSA_OK);
    assert_gibbs_plan(p, &warm, 1);
    /* The edit follows the pairs. */
    for (int64_t k = 0; k <= p.col_start[p.m]; k++) {
        ((double *)p.values)[k] = exp(-p.values[k] / options.temperature);
    }
    epsa_soft_fit scaled = {sizeof scaled, earlier.plan};
    assert_int_equal(epsa_sinkhorn(&p, NULL, &scaled, NULL), EPSA_OK);
    assert_true(scaled.converged);
    for (int64_t k = 0; k < epsa_plan_length(&p); k++) {
        assert_near(scaled.plan[k], warm.plan[k], 1e-6);
    }
}

static void the_limit_on_iterations_holds(void **state) {
    seed_draws(4);
    epsa_problem p = sparse_problem(SCATTERED, 1000, 5, 0.5);
    epsa_options options = at_temperature(0.01);
    for (options.max_iter = 1; options.max_iter < 10; options.max_iter++) {
        epsa_soft_fit fit = soft_fit(p, &options);
        assert_in_range(fit.iterations, 1, options.max_iter);
        assert_false(fit.converged);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(optima_are_proved),
        TEST(threads_do_not_choose_among_ties),
        TEST(the_regret_of_blocks_is_that_of_each_alone),
        TEST(sharp_problems_take_few_iterations),
        TEST(pairs_that_all_lose_take_one_sweep),
        TEST(awkward_problems_reach_the_tolerance),
        TEST(similarities_and_earlier_fits_give_the_same_plan),
        TEST(the_limit_on_iterations_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
