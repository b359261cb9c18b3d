#include "listings.h"

static void known_case_by_every_method(void **state) {
    table s = table_by_rows(3, 2, (double[]){1, 2, .5, 2, 1, .25, 1, 1, 1, .5, .25, 0});
    table expected =
        table_by_rows(3, 2,
                      (double[]){0.196212810463, 0.445571688237, 0.358215501299, 0.494040195897,
                                 0.280473945130, 0.225485858973, 0.172809305466, 0.196212810463,
                                 0.630977884070, 0.136937688173, 0.077741556169, 1});
    epsa_options options = EPSA_OPTIONS_INIT;
    options.tol = 1e-13;
    for (options.method = EPSA_METHOD_AUTO; options.method <= EPSA_METHOD_SP; options.method++) {
        soft_result result = sinkhorn(s, &options);
        assert_true(result.fit.converged);
        assert_near(largest_difference(result.plan, expected), 0, 1e-12);
        assert_near(result.fit.objective, 3.679293972384, 1e-11);
    }
}

static void follows_listings(table s, epsa_options options) {
    table literal = s;
    if (options.simplify) {
        literal = new_table(s.n, s.m);
        assert_int_equal(epsa_simplify(&s.problem, NULL, 1e-4, literal.cells, NULL), EPSA_OK);
    }
    for (options.method = EPSA_METHOD_D1D2; options.method <= EPSA_METHOD_SP; options.method++) {
        int iterations = 0;
        table expected = (options.method == EPSA_METHOD_SP ? listing_sp : listing_d1d2)(
            literal, options.tol, (int)options.max_iter, &iterations);
        soft_result result = sinkhorn(s, &options);
        assert_int_equal(result.fit.iterations, iterations);
        assert_near(largest_difference(result.plan, expected), 0, 1e-12);
        assert_near(result.fit.objective, total_of(s, expected), 1e-11 * (1 + s.n + s.m));
        if (options.method == EPSA_METHOD_D1D2) {
            assert_near(result.fit.residual, residual_of(result.plan), 1e-13);
        }
    }
}

static void kernel_follows_listings(epsa_kernel kernel) {
    if (!kernel_runs(kernel)) {
        skip();
    }
    static const int shapes[][2] = {{1, 1},  {2, 9},   {7, 4},    {8, 8},    {17, 13},
                                    {33, 5}, {3, 300}, {1100, 9}, {260, 253}};
    epsa_options options = EPSA_OPTIONS_INIT;
    options.kernel = kernel;
    options.tol = 1e-3;
    for (int k = 0; k < 2 * COUNT(shapes); k++) {
        options.simplify = k % 2;
        options.threads = 1 + k / 2 % 2;
        options.max_iter = k % 3 ? 40 : 2;
        follows_listings(paper_table(shapes[k / 2][0], shapes[k / 2][1], 2, k), options);
    }
    options.threads = 2;
    follows_listings(paper_table(253, 260, 2, 1), options);
}

static void blas_follows_listings(void **state) { kernel_follows_listings(EPSA_KERNEL_BLAS); }
static void avx2_follows_listings(void **state) { kernel_follows_listings(EPSA_KERNEL_AVX2); }
static void neon_follows_listings(void **state) { kernel_follows_listings(EPSA_KERNEL_NEON); }
static void avx512_follows_listings(void **state) { kernel_follows_listings(EPSA_KERNEL_AVX512); }

/* Sums of 1 and the form D1 S D2 determine the plan. */
static soft_result certified(table s) {
    soft_result result = sinkhorn(s, NULL);
    assert_true(result.fit.converged);
    assert_near(residual_of(result.plan), 0, 1e-9);
    for (int i = 0; i <= s.n; i++) {
        for (int j = 0; j < s.m + (i < s.n); j++) {
            double x = i < s.n ? result.fit.row[i] : 1;
            double y = j < s.m ? result.fit.col[j] : 1;
            assert_near(AT(result.plan, i, j), x * AT(s, i, j) * y, 1e-12);
        }
    }
    return result;
}

static void balancing_makes_square_problems_quick(void **state) {
    assert_in_range(certified(paper_table(300, 300, 0.5, 1)).fit.iterations, 1, 12);
    table blocks = paper_table(300, 300, 0.5, 2);
    for (int i = 0; i < 300; i++) {
        for (int j = 0; j < 300; j++) {
            AT(blocks, i, j) *= i % 2 == j % 2 ? 1 + 99 * (i % 2) : 0;
        }
    }
    assert_in_range(certified(blocks).fit.iterations, 1, 12);
}

static void no_edits_is_classical(void **state) {
    table s = table_by_rows(2, 2, (double[]){1, 4, 0, 9, 4, 0, 0, 0, 0});
    /* The plan keeps the cross ratio: p^2 / (1 - p)^2 = 4 / 36. */
    assert_near(AT(certified(s).plan, 0, 0), 0.25, 1e-9);
    certified(paper_table(40, 40, 0, 3));
}

static void empty_sides(void **state) {
    epsa_options options = EPSA_OPTIONS_INIT;
    for (options.method = EPSA_METHOD_AUTO; options.method <= EPSA_METHOD_SP; options.method++) {
        for (int k = 0; k < 3; k++) {
            table s = new_table(k == 1 ? 5 : 0, k == 2 ? 5 : 0);
            set_edits(s, 2, 2);
            soft_result result = sinkhorn(s, &options);
            assert_true(result.fit.converged);
            assert_near(result.fit.objective, k ? 10 : 0, 1e-14);
            assert_near(AT(result.plan, s.n, s.m), 1, 0);
        }
    }
}

static void extreme_scales_and_degenerate_rows(void **state) {
    for (int k = 0; k < 6; k++) {
        table s = paper_table(6, 5 + k % 3, 0.5, k);
        for (int64_t cell = 0; cell < cell_count(s); cell++) {
            s.cells[cell] *= k < 3 ? 1e150 : 1e-150;
        }
        certified(s);
    }
    table s = table_by_rows(3, 2, (double[]){0, 0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 0});
    assert_near(AT(certified(s).plan, 0, 2), 1, 1e-9);
}

static void dead_cells_stay_at_zero(void **state) {
    table s = table_by_rows(2, 2, (double[]){1, 5, 0, 0, 2, 0, 3, 3, 0});
    table identity = table_by_rows(2, 2, (double[]){1, 0, 0, 0, 1, 0, 0, 0, 1});
    epsa_options options = EPSA_OPTIONS_INIT;
    for (options.method = EPSA_METHOD_AUTO; options.method <= EPSA_METHOD_SP; options.method++) {
        soft_result result = sinkhorn(s, &options);
        assert_int_equal(result.fit.dead_cells, 3);
        assert_near(largest_difference(result.plan, identity), 0, 1e-15);
    }
}

static void warm_start_without_a_plan(void **state) {
    table s = paper_table(30, 40, 2, 5);
    epsa_options options = EPSA_OPTIONS_INIT;
    for (options.method = EPSA_METHOD_AUTO; options.method <= EPSA_METHOD_SP; options.method++) {
        epsa_soft_fit cold = sinkhorn(s, &options).fit;
        epsa_soft_fit warm = EPSA_SOFT_FIT_INIT;
        warm.init_row = cold.row;
        warm.init_col = cold.col;
        assert_int_equal(epsa_sinkhorn(&s.problem, &options, &warm, NULL), EPSA_OK);
        assert_in_range(warm.iterations, 1, 2);
        assert_near(warm.objective, cold.objective, 1e-6);
    }
}

static void bad_input_is_named(void **state) {
    const double bad[] = {-1, NAN, INFINITY, -INFINITY};
    epsa_soft_fit fit = EPSA_SOFT_FIT_INIT;
    epsa_options options = EPSA_OPTIONS_INIT;
    epsa_error error;
    for (options.kernel = EPSA_KERNEL_BLAS; options.kernel <= EPSA_KERNEL_NEON; options.kernel++) {
        for (int k = 0; k < 41 * COUNT(bad) && kernel_runs(options.kernel); k++) {
            table s = paper_table(40, 3, 1, k);
            AT(s, k % 41, 1) = bad[k / 41];
            assert_int_equal(epsa_sinkhorn(&s.problem, &options, &fit, &error), EPSA_ERROR_INPUT);
            assert_int_equal(strtol(error.message + strlen("`x["), NULL, 10), k % 41 + 1);
        }
    }
    table s = table_by_rows(3, 3, (double[]){0, 4, 0, 0, 0, 7, 0, 0, 2, 0, 6, 0, 0, 0, 0, 0});
    assert_int_equal(epsa_sinkhorn(&s.problem, NULL, &fit, &error), EPSA_ERROR_INFEASIBLE);
    assert_mentions(error, "rows 1 and 2");
    assert_mentions(error, "columns 1 and 3");
    assert_int_equal(epsa_sinkhorn(NULL, NULL, &fit, NULL), EPSA_ERROR_INPUT);
    s.problem.ld = 2;
    assert_int_equal(epsa_sinkhorn(&s.problem, NULL, &fit, &error), EPSA_ERROR_INPUT);
    assert_mentions(error, "`ld`");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(known_case_by_every_method),
        TEST(blas_follows_listings),
        TEST(avx2_follows_listings),
        TEST(avx512_follows_listings),
        TEST(neon_follows_listings),
        TEST(balancing_makes_square_problems_quick),
        TEST(no_edits_is_classical),
        TEST(empty_sides),
        TEST(extreme_scales_and_degenerate_rows),
        TEST(dead_cells_stay_at_zero),
        TEST(warm_start_without_a_plan),
        TEST(bad_input_is_named),
    };
    skip_without_backend();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
