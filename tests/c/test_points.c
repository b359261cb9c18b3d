/* Problems of points, against the same costs as a matrix. */
#include "scenes.h"

static double *coordinates(int count, int dim, int levels, double shift) {
    double *at = scratch((int64_t)count * dim + 1, sizeof *at);
    for (int k = 0; k < count * dim; k++) {
        at[k] = shift + (levels ? draw_below(levels) : 4 * draw());
    }
    return at;
}

/* Too large for the solver to fall back on its matrix. */
static void large_optima_are_proved_by_their_potentials(void **state) {
    enum { N = 2000, M = 17000 };
    double edits[] = {1, 0};
    seed_draws(4);
    for (int dim = 1; dim <= 2; dim++) {
        epsa_points points = {sizeof points,
                              dim,
                              coordinates(N, dim, 0, 0.4),
                              coordinates(M, dim, dim == 2 ? 5 : 0, 0),
                              EPSA_SQUARED,
                              0.5,
                              NULL,
                              NULL};
        epsa_problem problem = {.size = sizeof problem,
                                .n = N,
                                .m = M,
                                .deletion = edits,
                                .insertion = edits + 1,
                                .points = &points};
        epsa_hard_fit fit = {
            sizeof fit, NULL, NULL, scratch(N, sizeof(double)), scratch(M, sizeof(double)), 0, 0};
        assert_int_equal(epsa_assign(&problem, NULL, &fit, NULL), EPSA_OK);
        double total = 0;
        bool feasible = true;
        for (int k = 0; k < N + M; k++) {
            double potential = k < N ? fit.row_potential[k] : fit.col_potential[k - N];
            total += potential;
            feasible &= potential <= edits[k >= N] + 1e-12;
            for (int j = 0; k < N && j < M; j++) {
                feasible &=
                    potential + fit.col_potential[j] <= plain_cost(&points, N, M, k, j) + 1e-12;
            }
        }
        assert_true(feasible);
        assert_near(total, fit.objective, 1e-9);
        release_scratch(state);
    }
}

static epsa_problem listed_pairs(const scene *s, const epsa_options *options, const double *u,
                                 const double *v) {
    epsa_problem listed = s->problem;
    int64_t *start = scratch(s->t.m + 1, sizeof *start);
    assert_int_equal(epsa_list_pairs(&s->problem, options, u, v, start, NULL, NULL, NULL), EPSA_OK);
    int32_t *rows = scratch(start[s->t.m] + 1, sizeof *rows);
    double *values = scratch(start[s->t.m] + 1, sizeof *values);
    assert_int_equal(epsa_list_pairs(&s->problem, options, u, v, start, rows, values, NULL),
                     EPSA_OK);
    listed.col_start = start;
    listed.row_index = rows;
    listed.values = values;
    return listed;
}

/* The most mass that a column of `plan` has outside the list. */
static double omitted_mass(table plan, const epsa_problem *listed) {
    double most = 0;
    for (int j = 0; j < plan.m; j++) {
        int64_t at = listed->col_start[j];
        double omitted = 0;
        for (int i = 0; i < plan.n; i++) {
            bool inside = at < listed->col_start[j + 1] && listed->row_index[at] == i;
            at += inside;
            omitted += inside ? 0 : AT(plan, i, j);
        }
        most = omitted > most ? omitted : most;
    }
    return most;
}

static void soft_results_are_those_of_the_matrix(void **state) {
    seed_draws(3);
    for (int trial = 0; trial < (tested_backend() == EPSA_BACKEND_CUDA ? 12 : 150); trial++) {
        scene s = draw_scene(tested_backend() == EPSA_BACKEND_CUDA ? 20 : 70, true);
        epsa_options options = EPSA_OPTIONS_INIT;
        options.temperature = draw_below(2) && tested_backend() == EPSA_BACKEND_CPU ? 0.03 : 1;
        soft_result expected = new_soft_result(s.t);
        soft_result found = new_soft_result(s.t);
        found.fit.plan = NULL;
        assert_int_equal(epsa_soft(&s.t.problem, &options, &expected.fit, NULL), EPSA_OK);
        epsa_options tested = on_tested_backend(&options);
        assert_int_equal(epsa_soft(&s.problem, &tested, &found.fit, NULL), EPSA_OK);
        assert_true(found.fit.converged);
        assert_near(found.fit.value, expected.fit.value, 1e-7 * (1 + fabs(expected.fit.value)));
        assert_near(found.fit.objective, expected.fit.objective, 1e-5);
        epsa_problem listed = listed_pairs(&s, &options, found.fit.row, found.fit.col);
        assert_true(omitted_mass(expected.plan, &listed) < 1.01 * options.tol);

        epsa_marginal_fit whole = EPSA_MARGINAL_FIT_INIT;
        epsa_marginal_fit near = whole;
        whole.plan = expected.plan.cells;
        if (s.t.n < 12) {
            assert_int_equal(epsa_marginals(&s.t.problem, &options, &whole, NULL), EPSA_OK);
            assert_int_equal(epsa_marginals(&s.problem, &options, &near, NULL), EPSA_OK);
            assert_near(near.value, whole.value, 1e-7);
            listed = listed_pairs(&s, &options, NULL, NULL);
            assert_true(omitted_mass(expected.plan, &listed) < options.tol);
        }
        release_scratch(state);
    }
}

static void a_hot_problem_is_swept_without_a_list(void **state) {
    (void)state;
    enum { N = 2900 };
    double edit = 1;
    /* All pairs cost 1, so x^2 N / e + x / e = 1 for the one scaling x. */
    epsa_points points = {sizeof points,
                          1,
                          coordinates(N, 1, 1, 0),
                          coordinates(N, 1, 1, 1),
                          EPSA_EUCLIDEAN,
                          INFINITY,
                          NULL,
                          NULL};
    epsa_problem problem = {.size = sizeof problem,
                            .n = N,
                            .m = N,
                            .deletion = &edit,
                            .insertion = &edit,
                            .points = &points};
    epsa_options options = EPSA_OPTIONS_INIT;
    options.temperature = 1;
    epsa_soft_fit fit = EPSA_SOFT_FIT_INIT;
    assert_int_equal(epsa_soft(&problem, &options, &fit, NULL), EPSA_OK);
    double deleted = (sqrt(1 + 4 * N * exp(1)) - 1) / (2 * N * exp(1));
    assert_near(fit.objective, N * (1 + deleted), 1e-5);
}

static void bad_points_are_refused(void **state) {
    (void)state;
    double x[] = {0, 1, 2, NAN};
    double edit = 1;
    epsa_points points = {sizeof points, 2, x, x, EPSA_SQUARED, INFINITY, NULL, NULL};
    epsa_problem problem = {.size = sizeof problem,
                            .n = 2,
                            .m = 2,
                            .deletion = &edit,
                            .insertion = &edit,
                            .points = &points};
    epsa_hard_fit fit = EPSA_HARD_FIT_INIT;
    epsa_error error;
    assert_int_equal(epsa_assign(&problem, NULL, &fit, &error), EPSA_ERROR_INPUT);
    assert_mentions(error, "`x[2, 2]` is missing");
    x[3] = 1e200;
    assert_int_equal(epsa_assign(&problem, NULL, &fit, &error), EPSA_ERROR_INPUT);
    assert_mentions(error, "overflow");
    x[3] = 3;
    assert_int_equal(epsa_sinkhorn(&problem, NULL, &(epsa_soft_fit)EPSA_SOFT_FIT_INIT, &error),
                     EPSA_ERROR_INPUT);
    assert_mentions(error, "holds points");
    edit = NAN;
    assert_int_equal(epsa_assign(&problem, NULL, &fit, &error), EPSA_ERROR_INPUT);
    assert_mentions(error, "`insertion[1]`");
}

/* A program built before `points` existed passes a shorter struct. */
static void the_first_struct_still_serves(void **state) {
    (void)state;
    size_t size = offsetof(epsa_problem, points);
    epsa_problem *old = scratch(1, size);
    memcpy(old, &size, sizeof size);
    double matrix[] = {1, 5, 5, 0};
    assert_int_equal(epsa_set_bordered(old, matrix, 2, 2, NULL), EPSA_OK);
    epsa_hard_fit fit = EPSA_HARD_FIT_INIT;
    assert_int_equal(epsa_assign(old, NULL, &fit, NULL), EPSA_OK);
    assert_near(fit.objective, 1, 0);
    assert_int_equal(epsa_sinkhorn(old, NULL, &(epsa_soft_fit)EPSA_SOFT_FIT_INIT, NULL), EPSA_OK);
}

int main(void) {
    skip_without_backend();
    const struct CMUnitTest on_any[] = {TEST(soft_results_are_those_of_the_matrix)};
    const struct CMUnitTest on_cpu[] = {TEST(large_optima_are_proved_by_their_potentials),

                                        TEST(a_hot_problem_is_swept_without_a_list),
                                        TEST(bad_points_are_refused),
                                        TEST(the_first_struct_still_serves)};
    return cmocka_run_group_tests(on_any, NULL, NULL) +
           (tested_backend() == EPSA_BACKEND_CPU ? cmocka_run_group_tests(on_cpu, NULL, NULL) : 0);
}
