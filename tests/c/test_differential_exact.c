/* One problem has one optimum, in every form and under every strategy. The reference is the matrix
 * in fixed point, where nothing rounds, and exhaustive search confirms it where that is quick. */
#include "runtime/exact_sum.h"
#include "ways.h"

enum { RANKS = 5 };

typedef struct {
    table t;
    epsa_status status;
    int32_t *row_to_col;
    int pairs;
    bool most;
    /* Set by the least cost that it chooses, so that no huge cost can widen it. */
    double tolerance;
    double *regret, ranked[RANKS];
    int64_t found;
} optimum;

static int pairs_in(const int32_t *row_to_col, int n) {
    int count = 0;
    for (int i = 0; i < n; i++) {
        count += row_to_col[i] >= 0;
    }
    return count;
}

static void add_total(epsa_exact_sum *sum, table t, const int32_t *row_to_col, double sign) {
    for (int j = 0; j < t.m; j++) {
        epsa_add_exactly(sum, isinf(AT(t, t.n, j)) ? 0 : sign * AT(t, t.n, j));
    }
    for (int i = 0; i < t.n; i++) {
        int j = row_to_col[i];
        epsa_add_exactly(sum, sign * AT(t, i, j < 0 ? t.m : j));
        epsa_add_exactly(sum, j < 0 || isinf(AT(t, t.n, j)) ? 0 : -sign * AT(t, t.n, j));
    }
}

static double excess_over(const optimum *best, table t, const int32_t *row_to_col) {
    epsa_exact_sum sum = {0};
    add_total(&sum, t, row_to_col, 1);
    add_total(&sum, best->t, best->row_to_col, -1);
    return epsa_rounded_sum(&sum);
}

static void is_no_better(table t, const int32_t *row_to_col, void *data) {
    const optimum *best = data;
    require(best->status == EPSA_OK);
    int more_pairs = best->most ? pairs_in(row_to_col, t.n) - best->pairs : 0;
    require(more_pairs < 0 ||
            (more_pairs == 0 && excess_over(best, t, row_to_col) >= -best->tolerance));
}

static optimum reference(table t, epsa_options options) {
    epsa_steering steering = {.forbidden = (uint64_t)1 << EPSA_BY_DOUBLES};
    epsa_steer(&options, &steering);
    epsa_hard_fit fit = new_hard_fit(t);
    optimum best = {t, epsa_assign(&t.problem, &options, &fit, NULL), fit.row_to_col,
                    .most = options.most};
    best.pairs = pairs_in(fit.row_to_col, t.n);
    double least = INFINITY;
    for (int k = 0; best.status == EPSA_OK && k < t.n + t.m; k++) {
        int partner = k < t.n ? fit.row_to_col[k] : fit.col_to_row[k - t.n];
        double cost = k < t.n ? AT(t, k, partner < 0 ? t.m : partner)
                              : AT(t, partner < 0 ? t.n : partner, k - t.n);
        least = cost != 0 ? fmin(fabs(cost), least) : least;
    }
    best.tolerance = 1e-9 * (isinf(least) ? 1 : fmax(least, 1));
    if (t.n + t.m <= 8) {
        each_assignment(t, INFINITY, is_no_better, &best);
    }
    return best;
}

/* An edited element's potential is its edit, which is exact, so only the others set the tolerance.
 */
static void require_certificate(table t, const epsa_hard_fit *fit) {
    const double *u = fit->row_potential;
    const double *v = fit->col_potential;
    double size = 1 + fit->pair_bonus;
    for (int i = 0; i < t.n; i++) {
        int j = fit->row_to_col[i];
        require(j < 0 || fit->col_to_row[j] == i);
        size = j < 0 ? size : fmax(fmax(fabs(u[i]), fabs(v[j])), size);
    }
    for (int j = 0; j <= t.m; j++) {
        for (int i = 0; i < t.n + (j < t.m); i++) {
            double row = i < t.n ? u[i] : 0;
            double col = j < t.m ? v[j] : 0;
            double slack = AT(t, i, j) - row - col - (i < t.n && j < t.m ? fit->pair_bonus : 0);
            double rounding = 1e-9 * (size + fabs(row) + fabs(col));
            bool chosen =
                i < t.n ? fit->row_to_col[i] == (j < t.m ? j : -1) : fit->col_to_row[j] < 0;
            require(slack >= -rounding && (!chosen || slack <= rounding));
        }
    }
}

static void require_same_in_a_batch(way *w, const epsa_hard_fit *alone) {
    epsa_problem problems[] = {w->problem, w->problem};
    epsa_hard_fit fits[] = {new_hard_fit(w->t), new_hard_fit(w->t)};
    int count = 1 + draw_below(2);
    w->options.threads = 2;
    require(epsa_assign_batch(count, problems, &w->options, fits, NULL) == EPSA_OK);
    require(
        !memcmp(fits[count - 1].row_to_col, alone->row_to_col, (size_t)w->t.n * sizeof(int32_t)));
}

/* Each component is as fine as its own costs, so the least of those that differ may widen it. */
static double tolerance_for(const optimum *best, const int32_t *row_to_col) {
    table t = best->t;
    double least = INFINITY;
    for (int k = 0; k < 2 * t.n; k++) {
        int j = (k % 2 ? row_to_col : best->row_to_col)[k / 2];
        if (row_to_col[k / 2] != best->row_to_col[k / 2] && AT(t, k / 2, j < 0 ? t.m : j) != 0) {
            least = fmin(fabs(AT(t, k / 2, j < 0 ? t.m : j)), least);
        }
    }
    return fmax(least < 1e9 ? 1e-9 * least : 0, best->tolerance);
}

static void check_optimum(way *w, void *expected) {
    const optimum *best = expected;
    epsa_hard_fit fit = new_hard_fit(w->t);
    require(epsa_assign(&w->problem, &w->options, &fit, NULL) == best->status);
    if (best->status == EPSA_OK) {
        require(!best->most || pairs_in(fit.row_to_col, w->t.n) == best->pairs);
        require(fabs(excess_over(best, w->t, fit.row_to_col)) <=
                tolerance_for(best, w->transposed ? fit.col_to_row : fit.row_to_col));
        require_certificate(w->t, &fit);
        if (w->steering.shrinkage && !w->steering.forced && !w->steering.forbidden) {
            require_same_in_a_batch(w, &fit);
        }
    }
}

static bool is_near(double found, double expected, double tolerance) {
    return found == expected || fabs(found - expected) <= tolerance + 1e-9 * fabs(expected);
}

/* The first way sets what the others must find. */
static void check_alternatives(way *w, void *expected) {
    optimum *best = expected;
    int n = w->t.n;
    double ranked[RANKS];
    int64_t found = 0;
    int32_t *choices = scratch((int64_t)RANKS * n, sizeof *choices);
    require(epsa_kbest(&w->problem, &w->options, RANKS, choices, ranked, &found, NULL) == EPSA_OK);
    for (int rank = 0; rank < found; rank++) {
        ranked[rank] = excess_over(best, w->t, choices + rank * n);
    }
    double *regret = scratch(n, sizeof *regret);
    epsa_hard_fit fit = new_hard_fit(w->t);
    if (!w->transposed) {
        require(epsa_assign(&w->problem, &w->options, &fit, NULL) == EPSA_OK);
        require(epsa_regret(&w->problem, &w->options, &fit, regret, NULL) == EPSA_OK);
    }
    if (!best->regret) {
        best->regret = regret;
        best->found = found;
        memcpy(best->ranked, ranked, sizeof ranked);
    }
    require(found == best->found);
    for (int rank = 0; rank < found; rank++) {
        require(is_near(ranked[rank], best->ranked[rank], best->tolerance));
    }
    for (int i = 0; i < n && !w->transposed; i++) {
        require(is_near(regret[i], best->regret[i], best->tolerance));
    }
}

static void one_case(int seed) {
    scene s = draw_scene(seed % 200 == 0 ? 160 : (seed % 10 == 1 ? 40 : 12), draw_below(3) == 0);
    s = seed % 7 == 2 ? with_calipers(s) : s;
    epsa_options options = EPSA_OPTIONS_INIT;
    options.threads = 1;
    options.most = draw_below(3) == 0;
    uint64_t exact = strategies_between(EPSA_BY_DEAD_CELLS, EPSA_BY_WIDENING);
    optimum best = reference(s.t, options);
    check_every_way(s, &options, exact, check_optimum, &best);
    if (best.status == EPSA_OK && seed % 16 == 3) {
        check_every_way(s, &options, exact, check_alternatives, &best);
    }
}

static void every_way_gives_the_same_optimum(void **state) {
    (void)state;
    run_cases(3000, strategies_between(EPSA_BY_DEAD_CELLS, EPSA_BY_WIDENING), one_case);
}

/* A huge edit on a line, and a tiny cost that no optimum chooses. */
static void rare_cases_stay_mended(void **state) {
    static const int seeds[] = {716800, 757491};
    for (int k = 0; k < COUNT(seeds); k++) {
        seed_draws((uint64_t)seeds[k]);
        one_case(seeds[k]);
        release_scratch(state);
    }
}

int main(int argc, char **argv) {
    read_case_range(argc, argv);
    const struct CMUnitTest tests[] = {TEST(every_way_gives_the_same_optimum),
                                       TEST(rare_cases_stay_mended)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
