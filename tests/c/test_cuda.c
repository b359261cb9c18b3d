/* The CUDA back end against the CPU, on a real device or the emulated one. */
#include "soft.h"

enum { AUTO, D1D2, SP, SIMPLIFIED, SOFT, VARIANTS };

static epsa_options variant_options(int variant, epsa_backend backend) {
    epsa_options options = at_temperature(variant == SOFT ? 0.05 : 0);
    options.backend = backend;
    options.method = variant <= SP ? (epsa_method)variant : EPSA_METHOD_AUTO;
    options.simplify = variant == SIMPLIFIED;
    options.maximize = 1;
    options.tol = 1e-12;
    options.max_iter = variant == D1D2 || variant == SP ? 4 : 1000;
    return options;
}

static soft_result solve(table t, const epsa_options *options) {
    return options->temperature > 0 ? soft(t, options) : sinkhorn(t, options);
}

static void assert_same_fit(const soft_result *a, const soft_result *b) {
    assert_int_equal(a->fit.converged, b->fit.converged);
    assert_near(largest_difference(a->plan, b->plan), 0, 1e-10);
    assert_near(a->fit.objective, b->fit.objective, 1e-10 * (1 + fabs(b->fit.objective)));
    assert_near(a->fit.value, b->fit.value, 1e-10 * (1 + fabs(b->fit.value)));
    assert_near(a->fit.residual, b->fit.residual, 1e-10 * (1 + b->fit.residual));
}

/* Edges of a warp, of a block of each kernel, of a tile and of the one-pass sweep. */
static void agrees_at_every_edge(void **state) {
    static const int shapes[][2] = {{0, 0},     {0, 5},    {5, 0},     {1, 1},     {31, 33},
                                    {32, 32},   {33, 31},  {127, 17},  {129, 129}, {512, 15},
                                    {513, 48},  {1024, 3}, {1025, 35}, {2049, 5},  {8192, 2},
                                    {8193, 33}, {3, 2500}, {1, 129}};
    for (int k = 0; k < COUNT(shapes) * VARIANTS; k++) {
        table t = paper_table(shapes[k / VARIANTS][0], shapes[k / VARIANTS][1], 1.5, k);
        epsa_options cpu = variant_options(k % VARIANTS, EPSA_BACKEND_CPU);
        epsa_options cuda = variant_options(k % VARIANTS, EPSA_BACKEND_CUDA);
        soft_result expected = solve(t, &cpu);
        soft_result result = solve(t, &cuda);
        assert_same_fit(&result, &expected);
        if (expected.fit.converged) {
            table g = random_weights(t);
            assert_near(largest_difference(gradient(t, &cuda, &result.fit, g),
                                           gradient(t, &cpu, &expected.fit, g)),
                        0, 1e-10);
        }
        release_scratch(state);
    }
}

static void results_repeat_exactly(void **state) {
    table t = paper_table(600, 70, 1, 1);
    epsa_options options = variant_options(SOFT, EPSA_BACKEND_CUDA);
    assert_near(largest_difference(soft(t, &options).plan, soft(t, &options).plan), 0, 0);
}

enum { MEMBERS = 40 };

static void assert_batch_agrees(const table *tables, epsa_options options, double within) {
    epsa_problem problems[MEMBERS];
    soft_result results[MEMBERS];
    epsa_soft_fit fits[MEMBERS];
    epsa_gradient jobs[MEMBERS];
    table weights[MEMBERS];
    table slopes[MEMBERS];
    for (int k = 0; k < MEMBERS; k++) {
        problems[k] = tables[k].problem;
        results[k] = new_soft_result(tables[k]);
        fits[k] = results[k].fit;
        weights[k] = random_weights(tables[k]);
        slopes[k] = new_table(tables[k].n, tables[k].m);
        jobs[k] = (epsa_gradient){sizeof *jobs, weights[k].cells, slopes[k].cells, 0};
    }
    assert_int_equal((options.temperature > 0 ? epsa_soft_batch : epsa_sinkhorn_batch)(
                         MEMBERS, problems, &options, fits, NULL),
                     EPSA_OK);
    assert_int_equal(epsa_grad_batch(MEMBERS, problems, &options, fits, jobs, NULL), EPSA_OK);
    options.backend = EPSA_BACKEND_CPU;
    for (int k = 0; k < MEMBERS; k++) {
        soft_result expected = solve(tables[k], &options);
        results[k].fit = fits[k];
        assert_same_fit(&results[k], &expected);
        /* A fault in a step that only speeds things up shows in the count alone. */
        assert_true(options.temperature > 0 || options.simplify ||
                    llabs(fits[k].iterations - expected.fit.iterations) <= 1);
        if (expected.fit.converged) {
            assert_true(jobs[k].converged);
            assert_near(largest_difference(
                            slopes[k], gradient(tables[k], &options, &expected.fit, weights[k])),
                        0, within);
        }
    }
}

/* Some sides outnumber a block's threads, and the last member is too large for a block. */
static void batches_agree(void **state) {
    static const int shapes[][2] = {{0, 0},   {0, 3},   {3, 0},   {31, 33},
                                    {64, 64}, {65, 40}, {2, 130}, {130, 2}};
    table tables[MEMBERS];
    for (int k = 0; k < MEMBERS; k++) {
        tables[k] = k < COUNT(shapes) ? paper_table(shapes[k][0], shapes[k][1], 1.5, k)
                                      : paper_table(k % 9, k % 7, 1.5, k);
    }
    tables[MEMBERS - 2] = paper_table(50, 45, 1.5, 1);
    for (int k = 0; k < 50 * 45; k++) {
        AT(tables[MEMBERS - 2], k % 50, k / 50) *= k % 50 % 3 == k / 50 % 3;
    }
    tables[MEMBERS - 1] = paper_table(90, 80, 1.5, 1);
    for (int variant = 0; variant < VARIANTS; variant++) {
        assert_batch_agrees(tables, variant_options(variant, EPSA_BACKEND_CUDA), 1e-10);
    }
}

/* Forbidden and dead cells, and temperatures that some blocks must hand back. */
static void awkward_batches_agree(void **state) {
    for (int round = 0, trial = 0; round < 4; round++) {
        table tables[MEMBERS];
        for (int k = 0; k < MEMBERS; trial++) {
            epsa_hard_fit exact = EPSA_HARD_FIT_INIT;
            tables[k] = awkward_costs(trial, 40 / (1 + trial % 4));
            k += epsa_assign(&tables[k].problem, NULL, &exact, NULL) == EPSA_OK &&
                 fabs(exact.objective) < 100;
        }
        epsa_options options = variant_options(SOFT, EPSA_BACKEND_CUDA);
        options.maximize = 0;
        options.temperature = pow(10, -round);
        assert_batch_agrees(tables, options, 1e-9 / options.temperature);
    }
}

static void sparse_problems_are_refused(void **state) {
    double one = 1;
    epsa_problem sparse = {sizeof sparse, 1, 1, &one, 0, &one, 0, &one, 0, (int64_t[]){0, 1},
                           (int32_t[]){0}};
    epsa_options options = variant_options(AUTO, EPSA_BACKEND_CUDA);
    epsa_soft_fit fit = EPSA_SOFT_FIT_INIT;
    epsa_error error;
    assert_int_equal(epsa_sinkhorn(&sparse, &options, &fit, &error), EPSA_ERROR_BACKEND);
    assert_mentions(error, "only dense");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(agrees_at_every_edge),  TEST(results_repeat_exactly),      TEST(batches_agree),
        TEST(awkward_batches_agree), TEST(sparse_problems_are_refused),
    };
    require_device();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
