/* Both sides of each threshold at which the exact solvers leave doubles, or widen fixed point. */
#include <float.h>

#include "costs.h"
#include "exact/precision.h"
#include "runtime/call.h"

/* Distinct costs near 1, of which the diagonal is chosen. */
static table ordinary(int n) {
    table t = new_table(n, n);
    for (int64_t k = 0; k < cell_count(t); k++) {
        t.cells[k] = 1 + (double)k / (double)cell_count(t);
    }
    return t;
}

/* At a magnitude of 1. */
static bool is_blurred(table t, epsa_job_kind kind) {
    int32_t *diagonal = scratch(t.n, sizeof *diagonal);
    for (int i = 0; i < t.n; i++) {
        diagonal[i] = i;
    }
    epsa_run run;
    epsa_begin(&run, NULL, NULL);
    epsa_exact_job job = {.kind = kind, .problem = &t.problem, .magnitude = 1};
    bool blurred = epsa_is_blurred(&run, &job, diagonal, 1);
    assert_int_equal(epsa_end(&run), EPSA_OK);
    return blurred;
}

static void assert_threshold(table t, epsa_job_kind kind, double *cell, double threshold) {
    *cell = nextafter(threshold, 0);
    assert_true(is_blurred(t, kind));
    *cell = threshold;
    assert_false(is_blurred(t, kind));
}

static void a_large_problem_excuses_one_choice_in_64(void **state) {
    table t = ordinary(128);
    assert_threshold(t, EPSA_JOB_ASSIGN, &AT(t, 0, 0), 0x1p-40);
    assert_threshold(t, EPSA_JOB_ASSIGN, &AT(t, 2, 2), 0x1p-40);
    assert_threshold(t, EPSA_JOB_ASSIGN, &AT(t, 4, 4), 0x1p-20);
}

static void a_small_problem_excuses_nothing(void **state) {
    table t = ordinary(63);
    assert_threshold(t, EPSA_JOB_ASSIGN, &AT(t, 0, 0), 0x1p-20);
    assert_threshold(t, EPSA_JOB_ASSIGN, &AT(t, 0, 1), 0x1p-20);
}

static void unchosen_costs_count_among_ties_and_rivals(void **state) {
    table t = ordinary(64);
    AT(t, 0, 1) = 1e-300;
    assert_false(is_blurred(t, EPSA_JOB_ASSIGN));
    assert_threshold(t, EPSA_JOB_KBEST, &AT(t, 0, 1), 0x1p-34);
    assert_threshold(t, EPSA_JOB_REGRET, &AT(t, 0, 1), 0x1p-34);
    AT(t, 5, 5) = AT(t, 4, 4);
    assert_threshold(t, EPSA_JOB_ASSIGN, &AT(t, 0, 1), 0x1p-34);
    AT(t, 5, 5) = 0;
    assert_threshold(t, EPSA_JOB_ASSIGN, &AT(t, 0, 1), 0x1p-34);
}

/* Every span of costs, so both sides of 256 and of 1280 bits. One row must pay the huge cost, and
 * the last bit of a small one decides which. */
static void every_span_keeps_the_last_bit(void **state) {
    for (int span = 22; span <= 2040; span++) {
        double small = ldexp(1, -span / 2);
        double huge = ldexp(1.5, span - span / 2);
        for (int better = 0; better < 2; better++) {
            table t = new_table(2, 1);
            AT(t, better, 0) = small;
            AT(t, 1 - better, 0) = nextafter(small, INFINITY);
            set_edits(t, huge, huge);
            assert_int_equal(assign(t, NULL).row_to_col[better], 0);
        }
        release_scratch(state);
    }
}

static void a_huge_cost_excuses_no_worse_fit(void **state) {
    for (int power = 0; power <= 300; power += 3) {
        for (int with_potentials = 0; with_potentials < 2; with_potentials++) {
            const double no = INFINITY;
            table t = table_by_rows(3, 3,
                                    (double[]){1, 1.00001, no, no, 1.00001, 1, no, no, no, no,
                                               pow(10, power), no, no, no, no, 0});
            epsa_hard_fit fit = assign(t, NULL);
            fit.row_potential = with_potentials ? fit.row_potential : NULL;
            double regret[3];
            assert_int_equal(epsa_regret(&t.problem, NULL, &fit, regret, NULL), EPSA_OK);
            assert_near(regret[0], 2e-5, 1e-9);
            fit.row_to_col[0] = 1;
            fit.row_to_col[1] = 0;
            assert_int_equal(epsa_regret(&t.problem, NULL, &fit, regret, NULL), EPSA_ERROR_INPUT);
        }
    }
}

/* Half the problem is 1e-20 of the other half, whose potentials would blur it. */
static void small_costs_beside_large_ones_are_chosen_exactly(void **state) {
    for (int trial = 0; trial < 12; trial++) {
        table small =
            family_table(trial % 2 ? UNIFORM : PLANE_DEAR, 60, 60 + trial % 3 * 20, trial);
        table both = family_table(UNIFORM, small.n + 700, small.m + 700, trial + 1);
        for (int j = 0; j < both.m; j++) {
            for (int i = 0; i < both.n; i++) {
                bool inside = i < small.n && j < small.m;
                AT(both, i, j) = inside ? 1e-20 * AT(small, i, j)
                                        : AT(both, i, j) + (i < small.n || j < small.m ? 3 : 1);
            }
        }
        set_edits(both, INFINITY, 0);
        assert_memory_equal(assign(both, NULL).row_to_col, assign(small, NULL).row_to_col,
                            (size_t)small.n * sizeof(int32_t));
        release_scratch(state);
    }
}

static double forced_total(const double *costs, int count) {
    table t = new_table(count, 0);
    memcpy(t.cells, costs, (size_t)count * sizeof *costs);
    return assign(t, NULL).objective;
}

static void totals_are_rounded_once(void **state) {
    assert_near(forced_total((double[]){DBL_MAX, DBL_MAX, -DBL_MAX}, 3), DBL_MAX, 0);
    assert_near(forced_total((double[]){1e300, 5e-324, -1e300}, 3), 5e-324, 0);
    assert_near(forced_total((double[]){-1, -0x1p-53, -0x1p-600}, 3), -1 - 0x1p-52, 0);
    assert_near(forced_total((double[]){DBL_MAX, DBL_MAX}, 2), INFINITY, 0);
    /* One addition of doubles is rounded once too. */
    seed_draws(1);
    for (int trial = 0; trial < 20000; trial++) {
        int size = draw_below(2050) - 1080;
        double pair[] = {ldexp(draw() - 0.5, size), ldexp(draw() - 0.5, size + draw_below(54))};
        assert_near(forced_total(pair, 2), pair[0] + pair[1], 0);
        release_scratch(state);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_large_problem_excuses_one_choice_in_64),
        TEST(a_small_problem_excuses_nothing),
        TEST(unchosen_costs_count_among_ties_and_rivals),
        TEST(every_span_keeps_the_last_bit),
        TEST(totals_are_rounded_once),
        TEST(a_huge_cost_excuses_no_worse_fit),
        TEST(small_costs_beside_large_ones_are_chosen_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
