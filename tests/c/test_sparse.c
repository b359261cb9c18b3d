/* Sparse problems against their dense forms, and batches against single calls. */
#include "soft.h"

/* Lists the allowed pairs for the library to sort: each row backwards, and the rows either way. */
static epsa_problem sparse_form(table t, double forbidden) {
    int32_t *rows = scratch(cell_count(t), sizeof *rows);
    int32_t *cols = scratch(cell_count(t), sizeof *cols);
    double *values = scratch(cell_count(t), sizeof *values);
    epsa_pair_list pairs = {sizeof pairs, t.n, t.m, 0, rows, cols, values};
    for (int k = 0; k < t.n; k++) {
        for (int j = t.m, i = t.m % 2 ? k : t.n - 1 - k; j-- > 0;) {
            rows[pairs.count] = i;
            cols[pairs.count] = j;
            values[pairs.count] = AT(t, i, j);
            pairs.count += AT(t, i, j) != forbidden;
        }
    }
    int64_t *start = scratch(t.m + 1, sizeof *start);
    int32_t *index = scratch(pairs.count, sizeof *index);
    double *sorted = scratch(pairs.count, sizeof *sorted);
    assert_int_equal(epsa_compress_pairs(&pairs, NULL, start, index, sorted, NULL), EPSA_OK);
    epsa_problem problem = t.problem;
    problem.values = sorted;
    problem.col_start = start;
    problem.row_index = index;
    return problem;
}

/* Copies between a table and the plan layout of a sparse problem. */
static void transfer(const epsa_problem *sparse, double *cells, table t, bool to_table) {
    for (int j = 0; j <= t.m; j++) {
        int64_t count = j < t.m ? sparse->col_start[j + 1] - sparse->col_start[j] : t.n;
        for (int k = 0; k <= count; k++, cells++) {
            int i = k == count ? t.n : (j < t.m ? sparse->row_index[sparse->col_start[j] + k] : k);
            *(to_table ? &AT(t, i, j) : cells) = to_table ? *cells : AT(t, i, j);
        }
    }
}

static void soft_forms_agree(table t, const epsa_problem *sparse, double optimum) {
    epsa_options options = at_temperature(pow(10, 1 - 4 * draw()));
    int64_t length = epsa_plan_length(sparse);
    soft_result listed = new_soft_result(t);
    listed.fit.plan = scratch(length, sizeof(double));
    assert_int_equal(epsa_soft(sparse, &options, &listed.fit, NULL), EPSA_OK);
    transfer(sparse, listed.fit.plan, listed.plan, true);
    assert_soft_optimum(t, &listed, optimum);
    table g = random_weights(t);
    table slopes = new_table(t.n, t.m);
    double *weights = scratch(length, sizeof *weights);
    epsa_gradient job = {sizeof job, weights, scratch(length, sizeof(double)), 0};
    transfer(sparse, weights, g, false);
    assert_int_equal(epsa_grad(sparse, &options, &listed.fit, &job, NULL), EPSA_OK);
    transfer(sparse, job.gradient, slopes, true);
    assert_near(largest_difference(slopes, gradient(t, &options, &listed.fit, g)), 0,
                1e-6 / options.temperature);
}

static void sparse_equals_dense(void **state) {
    for (int trial = 0; trial < 1000; trial++) {
        table t = awkward_costs(trial, trial % 10 ? 12 : 300);
        epsa_problem sparse = sparse_form(t, INFINITY);
        epsa_hard_fit dense = EPSA_HARD_FIT_INIT;
        epsa_hard_fit listed = new_hard_fit(t);
        epsa_status status = epsa_assign(&t.problem, NULL, &dense, NULL);
        assert_int_equal(epsa_assign(&sparse, NULL, &listed, NULL), status);
        if (status == EPSA_OK) {
            assert_proved(t, &listed);
            soft_forms_agree(t, &sparse, dense.objective);
        }
        release_scratch(state);
    }
}

static void bad_patterns_are_named(void **state) {
    int32_t rows[] = {1, 0, 1};
    int32_t cols[] = {2, 0, 2};
    double values[] = {1, 1, 1};
    epsa_pair_list pairs = {sizeof pairs, 2, 3, 3, rows, cols, values};
    epsa_error error;
    const char *const expected[] = {"(2, 3) is listed twice, at positions 1 and 3",
                                    "Pair 3 is (3, 3)"};
    for (int k = 0; k < 2; k++, rows[2]++) {
        assert_int_equal(epsa_compress_pairs(&pairs, NULL, (int64_t[4]){0}, (int32_t[3]){0},
                                             (double[3]){0}, &error),
                         EPSA_ERROR_INPUT);
        assert_mentions(error, expected[k]);
    }
    epsa_problem unsorted = {sizeof unsorted,   2,   1, values, 0, values, 0, values, 0,
                             (int64_t[]){0, 2}, rows};
    epsa_hard_fit fit = EPSA_HARD_FIT_INIT;
    assert_int_equal(epsa_assign(&unsorted, NULL, &fit, &error), EPSA_ERROR_INPUT);
    assert_mentions(error, "(1, 1)");
}

/* The padding stands for fields that a later release adds. */
static void a_batch_equals_its_members(void **state) {
    enum { MEMBERS = 3000 };
    static table tables[MEMBERS];
    static struct {
        epsa_problem problem;
        double padding;
    } problems[MEMBERS];
    static epsa_soft_fit soft_fits[MEMBERS];
    static epsa_hard_fit hard_fits[MEMBERS];
    for (int k = 0; k < MEMBERS; k++) {
        tables[k] = paper_table(k % 7, k % 500 ? k % 11 : 90, 1, k);
        problems[k].problem = k % 3 ? tables[k].problem : sparse_form(tables[k], 0);
        problems[k].problem.size = sizeof *problems;
        soft_fits[k] = new_soft_result(tables[k]).fit;
        hard_fits[k] = new_hard_fit(tables[k]);
    }
    epsa_options options = at_temperature(0.05);
    const epsa_problem *first = &problems[0].problem;
    assert_int_equal(epsa_soft_batch(MEMBERS, first, &options, soft_fits, NULL), EPSA_OK);
    assert_int_equal(epsa_assign_batch(MEMBERS, first, &options, hard_fits, NULL), EPSA_OK);
    for (int k = 0; k < MEMBERS; k++) {
        soft_result single = new_soft_result(tables[k]);
        assert_int_equal(epsa_soft(&problems[k].problem, &options, &single.fit, NULL), EPSA_OK);
        assert_memory_equal(soft_fits[k].plan, single.fit.plan,
                            (size_t)cell_count(tables[k]) * sizeof(double));
        assert_proved(tables[k], &hard_fits[k]);
    }
    tables[1234].cells[0] = tables[1238].cells[0] = tables[2999].cells[0] = NAN;
    epsa_error error;
    assert_int_equal(epsa_sinkhorn_batch(MEMBERS, first, NULL, soft_fits, &error),
                     EPSA_ERROR_INPUT);
    assert_int_equal(error.member, 1234);
    assert_int_equal(epsa_assign_batch(0, NULL, NULL, NULL, NULL), EPSA_OK);
}

/* The dense solver takes the same problem whole. */
static void blocks_solved_apart_give_the_same_fit(void **state) {
    (void)state;
    seed_draws(9);
    table t = new_table(300, 330);
    for (int j = 0; j <= t.m; j++) {
        for (int i = 0; i <= t.n; i++) {
            AT(t, i, j) =
                i == t.n || j == t.m || (i % 31 == j % 33 && i % 31 > 0) ? draw_below(5) : INFINITY;
        }
    }
    epsa_problem listed = allowed_pairs(t, INFINITY);
    epsa_options options = EPSA_OPTIONS_INIT;
    options.temperature = 0.1;
    soft_result whole = new_soft_result(t);
    soft_result apart = new_soft_result(t);
    assert_true(listed.col_start[t.m] > 2500);
    assert_int_equal(epsa_soft(&t.problem, &options, &whole.fit, NULL), EPSA_OK);
    assert_int_equal(epsa_soft(&listed, &options, &apart.fit, NULL), EPSA_OK);
    assert_true(apart.fit.converged);
    assert_near(apart.fit.value, whole.fit.value, 1e-6);
    assert_near(apart.fit.bound, whole.fit.bound, 1e-4);
    assert_near(apart.fit.objective, whole.fit.objective, 1e-5);
    const double *mass = apart.fit.plan;
    for (int64_t k = 0; k < cell_count(t); k++) {
        if (t.cells[k] < INFINITY) {
            assert_near(*mass++, whole.plan.cells[k], 1e-7);
        }
    }
    apart.fit.init_row = whole.fit.row;
    apart.fit.init_col = whole.fit.col;
    options.tol = 1e-6;
    assert_int_equal(epsa_soft(&listed, &options, &apart.fit, NULL), EPSA_OK);
    assert_true(apart.fit.iterations <= 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(blocks_solved_apart_give_the_same_fit),
        TEST(sparse_equals_dense),
        TEST(bad_patterns_are_named),
        TEST(a_batch_equals_its_members),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
