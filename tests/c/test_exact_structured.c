/* Costs with the structure of real data, which reach the plain search, the start from a sample,
 * twins and refinement. Each optimum is proved by its potentials. */
#include "costs.h"

static double draw_bell(void) { return draw() + draw() + draw() - 1.5; }

static table structured(int n, int m) {
    table t = new_table(n, m);
    int dimensions = 1 + draw_below(3) / 2;
    double grid = draw() < 0.3 ? 1 + draw_below(6) : 0;
    double shift = draw_below(3) * 0.5;
    double *points = scratch(2 * (n + m), sizeof *points);
    for (int k = 0; k < 2 * (n + m); k++) {
        double place = draw_bell() + (k < 2 * n ? shift : 0);
        points[k] = k % 2 < dimensions ? (grid > 0 ? round(place * grid) / grid : place) : 0;
    }
    int shape = draw_below(4);
    double caliper = draw() < 0.25 ? 0.05 + draw() : INFINITY;
    double gaps = draw() < 0.15 ? draw() : 0;
    for (int j = 0; j < m; j++) {
        for (int i = 0; i < n; i++) {
            const double *a = points + 2 * i;
            const double *b = points + 2 * (n + j);
            double distance = hypot(a[0] - b[0], a[1] - b[1]);
            const double costs[] = {distance, distance * distance, a[0] * b[0],
                                    j % 7 ? 3 : distance};
            AT(t, i, j) = (distance > caliper || draw() < gaps) && i != j ? INFINITY : costs[shape];
        }
    }
    return t;
}

static void draw_edits(table t) {
    int style = draw_below(5);
    double size = style < 2 ? 50 : draw() * draw();
    set_edits(t, style == 0 && t.n <= t.m ? INFINITY : size,
              style == 0 && t.n >= t.m ? INFINITY : size);
    for (int k = 0; style > 2 && k < t.n + t.m; k++) {
        double *edit = k < t.n ? &AT(t, k, t.m) : &AT(t, t.n, k - t.n);
        bool has_diagonal = k < t.n ? k < t.m : k - t.n < t.n;
        *edit = style == 4 && has_diagonal && draw() < 0.4 ? INFINITY : size * draw();
    }
}

static void every_structure_is_proved(void **state) {
    epsa_options options = EPSA_OPTIONS_INIT;
    for (int trial = 0; trial < 420; trial++) {
        seed_draws((uint64_t)trial);
        int most = trial % 12 ? 260 : 900;
        int n = 1 + draw_below(most);
        table t = structured(n, draw() < 0.4 ? n : 1 + draw_below(most));
        draw_edits(t);
        options.kernel = (epsa_kernel)(1 + trial % 5 % 3);
        options.kernel = kernel_runs(options.kernel) ? options.kernel : EPSA_KERNEL_AUTO;
        options.maximize = trial % 2;
        epsa_hard_fit fit = assign(options.maximize ? negated(t) : t, &options);
        for (int k = 0; options.maximize && k < t.n + t.m; k++) {
            *(k < t.n ? &fit.row_potential[k] : &fit.col_potential[k - t.n]) *= -1;
        }
        fit.objective *= options.maximize ? -1 : 1;
        assert_proved(t, &fit);
        release_scratch(state);
    }
}

/* One more row and column must pay 1e40, which sends the rest through fixed point. */
static void fixed_point_agrees(void **state) {
    for (int trial = 0; trial < 40; trial++) {
        seed_draws((uint64_t)trial);
        table t = structured(50 + 3 * trial, trial % 2 ? 50 + 3 * trial : 140);
        draw_edits(t);
        table wide = new_table(t.n + 1, t.m + 1);
        for (int j = 0; j <= wide.m; j++) {
            for (int i = 0; i <= wide.n; i++) {
                AT(wide, i, j) = i && j ? AT(t, i - 1, j - 1) : (i || j ? INFINITY : 1e40);
            }
        }
        epsa_hard_fit fit = assign(wide, NULL);
        wide.cells[0] = 0;
        assert_near(assignment_total(wide, fit.row_to_col), assign(t, NULL).objective, 1e-9);
        release_scratch(state);
    }
}

/* Row i may take columns i, 2l + 1 and 2l + 2, counted from 1. Only the diagonal is complete. */
static void layers_of_dead_cells_are_proved(void **state) {
    table t = new_table(400, 400);
    for (int j = 0; j < t.m; j++) {
        for (int i = 0; i < t.n; i++) {
            AT(t, i, j) = i == j ? 1 + draw() : (j / 2 == i / 2 + 1 ? draw() : INFINITY);
        }
    }
    set_edits(t, INFINITY, INFINITY);
    t.problem = allowed_pairs(t, INFINITY);
    epsa_hard_fit fit = assign(t, NULL);
    assert_proved(t, &fit);
}

static void a_bad_value_is_named_wherever_it_is(void **state) {
    for (int trial = 0; trial < 200; trial++) {
        table t =
            family_table(trial % 3 ? UNIFORM : PLANE_CHEAP, 49 + trial % 40, 49 + trial / 5, trial);
        AT(t, trial % 4 ? draw_below(t.n) : t.n - 1, trial % 5 ? draw_below(t.m) : t.m - 1) =
            trial % 2 ? NAN : -INFINITY;
        epsa_hard_fit fit = new_hard_fit(t);
        assert_int_equal(epsa_assign(&t.problem, NULL, &fit, NULL), EPSA_ERROR_INPUT);
        release_scratch(state);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(every_structure_is_proved), TEST(fixed_point_agrees),
                                       TEST(layers_of_dead_cells_are_proved),
                                       TEST(a_bad_value_is_named_wherever_it_is)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
