/* Probabilities without exact sums over whole blocks, against those sums and against known links.
 */
#include <stdio.h>

#include "runtime/strategy.h"
#include "soft.h"

static double draw_normal(void) { return sqrt(-2 * log(1 - draw())) * cos(2 * M_PI * draw()); }

typedef enum { CROWD, FORMATION, RING, RECORDS, KIND_COUNT } kind;

static void place(kind which, int k, int count, double spacing, double *at) {
    double angle = 2 * M_PI * k / count;
    double side = spacing * sqrt(count);
    const double all[][2] = {{side * draw(), side * draw()},
                             {spacing * (k % 4), spacing * floor(k / 4.0)},
                             {spacing * count / 6 * cos(angle), spacing * count / 6 * sin(angle)},
                             {spacing * draw_below(3), spacing * draw_below(2)}};
    memcpy(at, all[which], sizeof all[which]);
}

/* Formations shift, and rings turn, by nearly half a step. Records repeat, with rounded noise. */
static table draw_scene_of(kind which) {
    static const double edits[] = {0.5, 3, 8, 30, 1e4, INFINITY};
    int n = 10 + draw_below(8);
    double edit = edits[draw_below(COUNT(edits))];
    table t = new_table(n, isinf(edit) || draw() < 0.5 ? n : n - 2 + draw_below(5));
    double spacing = 0.5 + 5 * draw();
    double turn = (0.5 - 0.03 * draw()) * 2 * M_PI / n;
    double rows[20][2];
    for (int i = 0; i < COUNT(rows); i++) {
        place(which, i, n, spacing, rows[i]);
    }
    for (int j = 0; j < t.m; j++) {
        double noise = which == CROWD ? 1 : 0.02;
        double x = rows[j][0] + (which == RECORDS ? 0.5 * draw_below(2) : noise * draw_normal());
        double y = rows[j][1] + (which == RECORDS ? 0 : noise * draw_normal());
        double to[] = {which == RING ? x * cos(turn) - y * sin(turn) : x,
                       which == RING ? x * sin(turn) + y * cos(turn) : y};
        to[0] += which == FORMATION ? 0.49 * spacing : 0;
        for (int i = 0; i < n; i++) {
            AT(t, i, j) = (pow(rows[i][0] - to[0], 2) + pow(rows[i][1] - to[1], 2)) / 2;
        }
    }
    set_edits(t, edit, edit);
    return t;
}

static epsa_marginal_fit infer(const epsa_problem *problem, epsa_inference method,
                               epsa_options options, uint64_t forbidden) {
    /* Where sums are forbidden, the chains get no more sweeps than those of a large problem. */
    epsa_steering steering = {.forbidden = forbidden,
                              .shrinkage = forbidden >> EPSA_BY_CLUSTER_SUMS & 1 ? 30 : 0};
    epsa_steer(&options, &steering);
    epsa_marginal_fit fit = EPSA_MARGINAL_FIT_INIT;
    fit.method = method;
    fit.plan = scratch(epsa_plan_length(problem), sizeof(double));
    fit.error = scratch(problem->n, sizeof(double));
    assert_int_equal(epsa_marginals(problem, &options, &fit, NULL), EPSA_OK);
    assert_true(fit.residual < 1e-9);
    return fit;
}

static double row_error(table t, const double *a, const double *b, int i) {
    double error = 0;
    for (int64_t cell = i; cell < cell_count(t); cell += t.n + 1) {
        error = fmax(fabs(a[cell] - b[cell]), error);
    }
    return error;
}

static void check_coverage(uint64_t forbidden, int count, double temperature) {
    double rows = 0;
    double covered = 0;
    double worst = 0;
    int warned = 0;
    for (int trial = 0; trial < count; trial++) {
        seed_draws((uint64_t)trial);
        table t = draw_scene_of(trial % KIND_COUNT);
        epsa_options options = at_temperature(temperature);
        epsa_marginal_fit exact = infer(&t.problem, EPSA_INFER_EXACT, options, 0);
        epsa_marginal_fit found = infer(&t.problem, EPSA_INFER_AUTO, options, forbidden);
        warned += !found.converged;
        for (int i = 0; i < t.n; i++, rows++) {
            double error = row_error(t, exact.plan, found.plan, i);
            covered += error <= found.error[i] + 1e-9;
            worst = found.converged ? fmax(error, worst) : worst;
        }
        release_scratch(NULL);
    }
    printf("%d problems: %d warned, %.1f%% of rows covered, worst error %.2g\n", count, warned,
           100 * covered / rows, worst);
    assert_true(covered >= 0.95 * rows);
    assert_true(worst <= EPSA_DEFAULT_ACCURACY);
    assert_true(warned <= count / 50);
}

static const uint64_t whole_sums = (uint64_t)1 << EPSA_BY_SUBSET_SUMS;
static const uint64_t all_sums = whole_sums | (uint64_t)1 << EPSA_BY_CLUSTER_SUMS;

static void the_error_covers_screening(void **state) {
    (void)state;
    check_coverage(whole_sums, 200, 1);
}

static void the_error_covers_sampling(void **state) {
    (void)state;
    check_coverage(all_sums, 200, 1);
}

static void the_error_holds_when_cold(void **state) {
    (void)state;
    check_coverage(all_sums, 60, 0.03);
}

/* Particles on a torus, of which one in twenty vanishes and as many appear. The first `kept` rows
 * belong to the columns of the same number. */
static epsa_problem draw_field(int n, int kept, int dim, double spacing) {
    double side = spacing * pow(n, 1.0 / dim);
    double *at = scratch((int64_t)2 * n * dim, sizeof *at);
    for (int k = 0; k < 2 * n * dim; k++) {
        bool moved = k >= n * dim && k < (n + kept) * dim;
        at[k] = moved ? at[k - n * dim] + draw_normal() : side * draw();
    }
    table t = new_table(n, n);
    for (int64_t cell = 0; cell < (int64_t)n * n; cell++) {
        double cost = 0;
        for (int d = 0; d < dim; d++) {
            cost +=
                pow(remainder(at[cell % n * dim + d] - at[(n + cell / n) * dim + d], side), 2) / 2;
        }
        AT(t, cell % n, cell / n) = cost < 20 ? cost + dim * log(2 * M_PI) / 2 : INFINITY;
    }
    double lone = (n - kept) / pow(side, dim);
    set_edits(t, -log(lone), -log((double)(n - kept) / kept));
    return allowed_pairs(t, INFINITY);
}

static void false_links_are_as_many_as_expected(void **state) {
    enum { N = 500, KEPT = 475, BANDS = 5 };
    static const double lowest[BANDS] = {0.1, 0.3, 0.6, 0.9, 0.99};
    double expected[BANDS] = {0};
    double counted[BANDS] = {0};
    for (int trial = 0; trial < 6; trial++) {
        seed_draws((uint64_t)trial);
        epsa_problem field = draw_field(N, KEPT, 2 + trial % 2, 2.5 + 1.5 * floor(trial / 2.0));
        epsa_marginal_fit fit = infer(&field, EPSA_INFER_AUTO, at_temperature(1), 0);
        assert_true(fit.converged && (fit.iterations > 0 || trial >= 4));
        for (int j = 0; j < N; j++) {
            for (int64_t k = field.col_start[j]; k < field.col_start[j + 1]; k++) {
                int band = BANDS - 1;
                while (band >= 0 && fit.plan[k + j] <= lowest[band]) {
                    band--;
                }
                expected[band < 0 ? 0 : band] += band < 0 ? 0 : 1 - fit.plan[k + j];
                counted[band < 0 ? 0 : band] += band >= 0 && (field.row_index[k] != j || j >= KEPT);
            }
        }
        release_scratch(state);
    }
    /* False links come in twos and threes, which widens their spread. */
    for (int band = 0; band < BANDS; band++) {
        assert_near(counted[band], expected[band], 4 * sqrt(expected[band]) + 2);
    }
}

static void threads_and_forms_give_one_answer(void **state) {
    (void)state;
    seed_draws(1);
    table t = family_table(PLANE_DEAR, 301, 330, 1);
    epsa_options options = at_temperature(0.05);
    options.threads = 1;
    epsa_marginal_fit one = infer(&t.problem, EPSA_INFER_AUTO, options, 0);
    options.threads = 2;
    epsa_problem listed = allowed_pairs(t, INFINITY);
    epsa_marginal_fit two = infer(&listed, EPSA_INFER_AUTO, options, 0);
    assert_true(one.iterations > 0 && one.converged);
    assert_memory_equal(one.error, two.error, (size_t)t.n * sizeof(double));
    assert_true(one.objective == two.objective);
}

/* The surplus row of one group pairs with the surplus column of the other, by any of many pairs. */
static void many_light_pairs_can_carry_a_partner(void **state) {
    (void)state;
    enum { HALF = 150, N = 2 * HALF + 1 };
    table t = new_table(N, N);
    for (int k = 0; k < N * N; k++) {
        AT(t, k % N, k / N) = (k % N <= HALF) == (k / N < HALF) ? 0 : 20;
    }
    set_edits(t, INFINITY, INFINITY);
    epsa_marginal_fit fit = infer(&t.problem, EPSA_INFER_AUTO, at_temperature(1), 0);
    assert_true(fit.converged);
    for (int k = 0; k < N * N; k++) {
        assert_true(fit.plan[k + k / N] < 1.0 / HALF + EPSA_DEFAULT_ACCURACY);
    }
}

static void a_caller_of_the_first_struct_gets_the_default(void **state) {
    (void)state;
    table t = family_table(UNIFORM, 30, 30, 1);
    epsa_options options = at_temperature(0.1);
    epsa_marginal_fit fit = {.size = EPSA_FIRST_MARGINAL_FIT_SIZE, .accuracy = -1};
    assert_int_equal(epsa_marginals(&t.problem, &options, &fit, NULL), EPSA_OK);
    assert_true(fit.converged && fit.iterations > 0);
    fit.size = sizeof fit;
    assert_int_equal(epsa_marginals(&t.problem, &options, &fit, NULL), EPSA_ERROR_INPUT);
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(the_error_covers_screening),
                                       TEST(the_error_covers_sampling),
                                       TEST(the_error_holds_when_cold),
                                       TEST(false_links_are_as_many_as_expected),
                                       TEST(threads_and_forms_give_one_answer),
                                       TEST(many_light_pairs_can_carry_a_partner),
                                       TEST(a_caller_of_the_first_struct_gets_the_default)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
