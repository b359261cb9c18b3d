/* epsa_check and the conversions, against exhaustive enumeration. */
#include "support.h"

static void mark_used(table t, const int32_t *row_to_col, void *data) {
    table plan = assignment_table(t, row_to_col);
    for (int64_t k = 0; k < cell_count(t); k++) {
        ((table *)data)->cells[k] += plan.cells[k];
    }
}

static bool secable_by_search(table t) {
    for (unsigned rows = 1; rows + 1 < 2U << t.n; rows++) {
        for (unsigned cols = 1; cols + 1 < 2U << t.m; cols++) {
            bool splits = (rows >> t.n) == (cols >> t.m);
            for (int k = 0; k < cell_count(t) - 1; k++) {
                splits &=
                    t.cells[k] == 0 || (rows >> k % (t.n + 1) & 1) == (cols >> k / (t.n + 1) & 1);
            }
            if (splits) {
                return true;
            }
        }
    }
    return false;
}

/* Those at fault cannot be edited out, and outnumber their neighbours. Returns how many. */
static int assert_deficient(table t, bool rows, const unsigned char *at_fault) {
    int count = 0;
    unsigned neighbours = 0;
    int others = rows ? t.m : t.n;
    for (int k = 0; k < (rows ? t.n : t.m); k++) {
        count += at_fault[k];
        for (int l = 0; at_fault[k] && l <= others; l++) {
            neighbours |= (unsigned)((rows ? AT(t, k, l) : AT(t, l, k)) > 0) << l;
        }
    }
    assert_false(neighbours >> others);
    assert_true(count == 0 || __builtin_popcount(neighbours) < count);
    return count;
}

static void check_agrees_with_enumeration(void **state) {
    seed_draws(1);
    for (int trial = 0; trial < 4000; trial++) {
        table t = new_table(draw_below(5), draw_below(5));
        double density = 0.2 + 0.7 * draw();
        for (int64_t k = 0; k < cell_count(t); k++) {
            t.cells[k] = draw() < density ? 1 + draw() : 0;
        }
        if (trial % 3 == 0) {
            set_edits(t, 0, trial % 2);
        }
        table used = new_table(t.n, t.m);
        each_assignment(t, 0, mark_used, &used);
        bool support = AT(used, t.n, t.m) > 0;
        int dead = 0;
        for (int64_t k = 0; support && k < cell_count(t); k++) {
            dead += t.cells[k] > 0 && used.cells[k] == 0;
        }
        unsigned char rows[4];
        unsigned char cols[4];
        int32_t dead_row[25];
        int32_t dead_col[25];
        epsa_conditions found = {sizeof found, rows, cols, dead_row, dead_col, 25, 0, 0, 0, 0};
        assert_int_equal(epsa_check(&t.problem, NULL, &found, NULL), EPSA_OK);
        assert_int_equal(found.support, support);
        assert_int_equal(found.dead_cells, dead);
        assert_int_equal(found.total_support, support && dead == 0);
        assert_int_equal(found.secable, secable_by_search(t));
        for (int k = 0; k < dead; k++) {
            assert_true(AT(t, dead_row[k], dead_col[k]) > 0 &&
                        AT(used, dead_row[k], dead_col[k]) == 0);
        }
        assert_int_equal(assert_deficient(t, true, rows) + assert_deficient(t, false, cols) == 0,
                         support);
        if (support) {
            table plan = sinkhorn(t, NULL).plan;
            assert_near(residual_of(plan), 0, 1e-9);
            for (int64_t k = 0; k < cell_count(t); k++) {
                assert_int_equal(plan.cells[k] > 0, used.cells[k] > 0);
            }
        }
        release_scratch(state);
    }
}

typedef struct {
    table cost;
    double offset;
} conversion;

static void assert_complementary(table similarity, const int32_t *row_to_col, void *data) {
    const conversion *c = data;
    assert_near(assignment_total(similarity, row_to_col) + assignment_total(c->cost, row_to_col),
                c->offset, 1e-12);
}

static void conversions_hold_for_every_assignment(void **state) {
    for (int trial = 0; trial < 60; trial++) {
        table s = paper_table(trial % 4, trial % 5, 1, trial);
        epsa_split split = (epsa_split)(trial % 3);
        double shift = 3;
        s.cells[0] *= trial % 2;
        conversion c = {new_table(s.n, s.m), 0};
        table back = new_table(s.n, s.m);
        assert_int_equal(
            epsa_to_cost(&s.problem, NULL, &shift, split, c.cost.cells, &c.offset, NULL), 0);
        each_assignment(s, 0, assert_complementary, &c);
        assert_true(trial % 2 || s.n + s.m == 0 || c.cost.cells[0] == INFINITY);
        assert_int_equal(
            epsa_to_similarity(&c.cost.problem, NULL, &shift, split, back.cells, NULL, NULL), 0);
        assert_near(largest_difference(back, s), 0, 1e-14);
    }
}

static void simplify_keeps_ties_and_forbidden_pairs(void **state) {
    table s = table_by_rows(2, 2, (double[]){1, 3, 1, 0, 2, 2, 1, 2, 0});
    table expected = table_by_rows(2, 2, (double[]){.01, 3, 1, 0, .01, 2, 1, 2, 0});
    table out = new_table(2, 2);
    assert_int_equal(epsa_simplify(&s.problem, NULL, .01, out.cells, NULL), EPSA_OK);
    assert_near(largest_difference(out, expected), 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(check_agrees_with_enumeration),
        TEST(conversions_hold_for_every_assignment),
        TEST(simplify_keeps_ties_and_forbidden_pairs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
