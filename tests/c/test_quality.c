/* The measures of a matching, on cases small enough to count. */
#include "soft.h"

static table known_costs(void) {
    return table_by_rows(2, 3, (double[]){4, 1, 3, 2, 2, 0, 5, 3, 1, 2, 2, 0});
}

static void a_mix_of_two_assignments(void **state) {
    /* [2, 1] costs 4, and [-1, 1] costs 5. */
    table plan = table_by_rows(2, 3, (double[]){0, 0, .6, .4, 0, 1, 0, 0, 1, 0, .4, 1});
    table t = known_costs();
    epsa_measures q = EPSA_MEASURES_INIT;
    q.plan = plan.cells;
    q.truth = (int32_t[]){-1, 1};
    assert_int_equal(epsa_quality(&t.problem, NULL, &q, NULL), EPSA_OK);
    assert_near(q.relative_error, 0.1, 1e-15);
    assert_near(q.rounded_error, 0, 0);
    assert_near(q.entropy, -2 * (.6 * log(.6) + .4 * log(.4)) / 5, 1e-15);
    assert_near(q.inserted, 1.4, 1e-15);
    assert_near(q.f1, 2.0 / 3, 1e-15);
    assert_near(q.brier, 4 * .36 / 5, 1e-15);
}

static void compare_both_forms(table t, const int32_t *row_to_col, void *truth) {
    epsa_measures both[2] = {EPSA_MEASURES_INIT, EPSA_MEASURES_INIT};
    both[0].row_to_col = row_to_col;
    both[1].plan = assignment_table(t, row_to_col).cells;
    both[0].truth = both[1].truth = truth;
    const epsa_problem twice[2] = {t.problem, t.problem};
    assert_int_equal(epsa_quality_batch(2, twice, NULL, both, NULL), EPSA_OK);
    assert_near(both[0].relative_error, assignment_total(t, row_to_col) / 4 - 1, 0);
    assert_near(both[1].relative_error, both[0].relative_error, 0);
    assert_near(both[1].agreement, both[0].agreement, 0);
    assert_near(both[1].deleted, both[0].deleted, 0);
    assert_near(both[1].brier, both[0].brier, 1e-15);
}

static void an_assignment_measures_as_its_plan_does(void **state) {
    each_assignment(known_costs(), INFINITY, compare_both_forms, (int32_t[]){0, -1});
}

static void bad_matchings_are_refused(void **state) {
    table t = known_costs();
    epsa_error error;
    epsa_measures q = EPSA_MEASURES_INIT;
    assert_int_equal(epsa_quality(&t.problem, NULL, &q, &error), EPSA_ERROR_INPUT);
    q.row_to_col = (int32_t[]){2, 1};
    q.truth = (int32_t[]){0, 3};
    assert_int_equal(epsa_quality(&t.problem, NULL, &q, &error), EPSA_ERROR_INPUT);
    assert_mentions(error, "`truth[2]` is out of range");
    q.truth = NULL;
    q.meaning = EPSA_SIMILARITY;
    assert_int_equal(epsa_quality(&t.problem, NULL, &q, &error), EPSA_ERROR_INPUT);
    assert_mentions(error, "not allowed");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_mix_of_two_assignments),
        TEST(an_assignment_measures_as_its_plan_does),
        TEST(bad_matchings_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
