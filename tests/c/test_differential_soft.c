/* One problem has one soft optimum, and one set of probabilities, in every form and under every
 * strategy. */
#include "soft.h"
#include "ways.h"

static void check_soft(way *w, void *expected) {
    const soft_result *best = expected;
    soft_result result = new_soft_result(w->t);
    epsa_soft_fit *fit = &result.fit;
    fit->plan = w->form == AS_POINTS ? NULL : fit->plan;
    if (w->steering.forced >> EPSA_BY_EARLIER_FIT & 1) {
        fit->init_row = w->transposed ? best->fit.col : best->fit.row;
        fit->init_col = w->transposed ? best->fit.row : best->fit.col;
    }
    w->options.threads = 1 + (draw_below(8) == 0);
    require(epsa_soft(&w->problem, &w->options, fit, NULL) == EPSA_OK);
    /* Sweeps alone may be too slow, which they must then say. */
    require(fit->converged || w->steering.forbidden >> EPSA_BY_NEWTON & 1);
    if (!fit->converged) {
        return;
    }
    double size = potential_size(best->plan, &best->fit) * (w->t.n + w->t.m);
    require(fabs(fit->value - best->fit.value) <= 1e-8 * size);
    for (int j = 0; j < w->t.m; j++) {
        for (int i = 0; i < w->t.n; i++) {
            double mass = exp((fit->row[i] + fit->col[j] - AT(w->t, i, j)) / fit->temperature);
            require(fabs(mass - (w->transposed ? AT(best->plan, j, i) : AT(best->plan, i, j))) <
                    1e-6);
        }
    }
}

/* The similarities whose scaling is that plan. */
static void check_scaling(way *w, void *expected) {
    const soft_result *best = expected;
    table s = new_table(w->t.n, w->t.m);
    for (int64_t k = 0; k < cell_count(s); k++) {
        s.cells[k] = exp(-w->t.cells[k] / best->fit.temperature);
    }
    soft_result result = new_soft_result(s);
    if (w->form == AS_MATRIX && !w->transposed) {
        require(epsa_sinkhorn(&s.problem, &w->options, &result.fit, NULL) == EPSA_OK);
        require(result.fit.converged ? largest_difference(result.plan, best->plan) < 1e-6
                                     : w->steering.forbidden >> EPSA_BY_NEWTON & 1);
    }
}

static void one_soft_case(int seed) {
    static const double temperatures[] = {1, 0.1, 0.01, 0.001};
    scene s = draw_scene(seed % 20 == 0 ? 120 : 20, true);
    s = seed % 7 == 2 ? with_calipers(s) : s;
    epsa_options options = EPSA_OPTIONS_INIT;
    options.temperature = temperatures[draw_below(COUNT(temperatures))];
    soft_result best = soft(s.t, &options);
    assert_soft_optimum(s.t, &best, assign(s.t, NULL).objective);
    uint64_t strategies = strategies_between(EPSA_BY_DIRECT_SCALING, EPSA_BY_KERNEL_AFRESH) |
                          strategies_between(EPSA_BY_COMPONENTS, EPSA_BY_FILLING);
    check_every_way(s, &options, strategies, check_soft, &best);
    if (options.temperature == 1 && s.points->dim < 3) {
        check_every_way(s, &options, strategies, check_scaling, &best);
    }
}

static void every_way_gives_the_same_plan(void **state) {
    (void)state;
    run_cases(300, strategies_between(EPSA_BY_DIRECT_SCALING, EPSA_BY_KERNEL_AFRESH),
              one_soft_case);
}

/* Bethe's estimate of the total weight is never above it, nor below it by more than a factor of
 * root 2 for each element. Of so many rows, a few are bound to lie a little beyond their error. */
static void check_probabilities(way *w, void *expected) {
    const epsa_marginal_fit *exact = expected;
    epsa_marginal_fit fit = EPSA_MARGINAL_FIT_INIT;
    fit.plan = w->form == AS_MATRIX ? new_table(w->t.n, w->t.m).cells : NULL;
    fit.error = scratch(w->t.n, sizeof *fit.error);
    require(epsa_marginals(&w->problem, &w->options, &fit, NULL) == EPSA_OK);
    double excess = (fit.value - exact->value) / fit.temperature;
    double elements = w->t.n + w->t.m;
    require(excess > -1e-3 && excess < elements * (fit.iterations > 0 ? log(2) / 2 : 0) + 1e-2);
    require(fit.converged || fit.iterations > 0);
    for (int k = 0; fit.plan && k < w->t.n * w->t.m; k++) {
        int i = k % w->t.n;
        int j = k / w->t.n;
        double right = exact->plan[w->transposed ? j + i * (w->t.m + 1) : i + j * (w->t.n + 1)];
        require(fabs(fit.plan[k + j] - right) <= 2.5 * fit.error[i] + 1e-8);
    }
}

static void one_probability_case(int seed) {
    scene s = draw_scene(11, true);
    epsa_options options = EPSA_OPTIONS_INIT;
    options.temperature = seed % 2 ? 1 : 0.1;
    options.max_iter = 500;
    epsa_marginal_fit exact = EPSA_MARGINAL_FIT_INIT;
    exact.method = EPSA_INFER_EXACT;
    exact.plan = new_table(s.t.n, s.t.m).cells;
    assert_int_equal(epsa_marginals(&s.t.problem, &options, &exact, NULL), EPSA_OK);
    check_every_way(s, &options, strategies_between(EPSA_BY_RESCALING, EPSA_STRATEGY_COUNT - 1),
                    check_probabilities, &exact);
}

static void every_way_gives_the_same_probabilities(void **state) {
    (void)state;
    run_cases(100, strategies_between(EPSA_BY_RESCALING, EPSA_STRATEGY_COUNT - 1),
              one_probability_case);
}

int main(int argc, char **argv) {
    read_case_range(argc, argv);
    const struct CMUnitTest tests[] = {TEST(every_way_gives_the_same_plan),
                                       TEST(every_way_gives_the_same_probabilities)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
