#include "soft.h"

epsa_options at_temperature(double temperature) {
    epsa_options options = on_tested_backend(NULL);
    options.temperature = temperature;
    return options;
}

soft_result soft(table t, const epsa_options *options) {
    soft_result result = new_soft_result(t);
    epsa_error error;
    if (epsa_soft(&t.problem, options, &result.fit, &error) != EPSA_OK) {
        fail_msg("%s", error.message);
    }
    return result;
}

table gradient(table t, const epsa_options *options, const epsa_soft_fit *fit, table g) {
    table out = new_table(t.n, t.m);
    epsa_gradient job = {sizeof job, g.cells, out.cells, 0};
    epsa_error error;
    epsa_options chosen = on_tested_backend(options);
    if (epsa_grad(&t.problem, &chosen, fit, &job, &error) != EPSA_OK) {
        fail_msg("%s", error.message);
    }
    assert_true(job.converged);
    return out;
}

table random_weights(table t) {
    table g = new_table(t.n, t.m);
    for (int64_t k = 0; k < cell_count(t); k++) {
        g.cells[k] = 2 * draw() - 1;
    }
    return g;
}

static double slack_of(table t, const epsa_soft_fit *fit, int i, int j) {
    return AT(t, i, j) - (i < t.n ? fit->row[i] : 0) - (j < t.m ? fit->col[j] : 0);
}

double potential_size(table t, const epsa_soft_fit *fit) {
    double size = fit->temperature;
    for (int k = 0; k < t.n + t.m; k++) {
        size = fmax(size, fabs(k < t.n ? fit->row[k] : fit->col[k - t.n]));
    }
    return size;
}

void assert_bounded(table t, const soft_result *result, double optimum) {
    const epsa_soft_fit *fit = &result->fit;
    double rounding = 1e-14 * potential_size(t, fit);
    long double sum = 0;
    for (int j = 0; j <= t.m; j++) {
        for (int i = 0; i < t.n + (j < t.m); i++) {
            assert_near(fmin(slack_of(t, fit, i, j), 0), 0, rounding);
            sum += (j == t.m ? fit->row[i] : 0) + (i == t.n ? fit->col[j] : 0);
        }
    }
    assert_near(fit->bound, (double)sum, rounding * (t.n + t.m));
    assert_near(fmax(fit->bound, optimum), optimum, rounding * (t.n + t.m));
    assert_near(fit->residual, residual_of(result->plan), 1e-13 * (1 + fit->residual));
}

void assert_soft_optimum(table t, const soft_result *result, double optimum) {
    const epsa_soft_fit *fit = &result->fit;
    assert_near(residual_of(result->plan), 0, 1e-9);
    assert_true(fit->converged);
    assert_bounded(t, result, optimum);
    double size = potential_size(t, fit);
    double entropy = 0;
    for (int j = 0; j <= t.m; j++) {
        for (int i = 0; i < t.n + (j < t.m); i++) {
            double mass = AT(result->plan, i, j);
            assert_near(mass, exp(-slack_of(t, fit, i, j) / fit->temperature),
                        2e-9 + 1e-14 * size / fit->temperature);
            entropy += mass > 0 ? mass * (log(mass) - 1) : 0;
        }
    }
    double allowance = 2e-9 * size * (t.n + t.m);
    assert_near(fit->objective, total_of(t, result->plan), allowance);
    assert_near(fit->value, fit->objective + fit->temperature * entropy, allowance);
    assert_near(fmin(fit->objective, optimum), optimum, allowance);
}

table awkward_costs(int trial, int most) {
    seed_draws((uint64_t)trial);
    int n = draw_below(most + 1);
    table t = new_table(n, draw() < 0.4 ? n : draw_below(most + 1));
    double forbidden = draw() < 0.5 ? draw() * 0.9 : 0;
    double stand_in = draw() < 0.3 ? 1e30 : INFINITY;
    int style = draw_below(4);
    double edit_scale = pow(10, draw_below(5) - 1);
    for (int j = 0; j <= t.m; j++) {
        for (int i = 0; i <= t.n; i++) {
            const double costs[] = {draw(), draw_below(3), 5 + 15 * draw(),
                                    pow(10, 4 * draw()) - 50};
            bool edit = i == t.n || j == t.m;
            AT(t, i, j) = costs[style] * (edit ? edit_scale : 1);
            AT(t, i, j) = !edit && draw() < forbidden ? stand_in : AT(t, i, j);
        }
    }
    int without = isinf(stand_in) ? draw_below(8) : 0;
    for (int k = 0; without > 3 && k < t.n + t.m; k++) {
        if (without == 7 ? draw() < 0.5 : without == 6 || (without == 5) == (k < t.n)) {
            *(k < t.n ? &AT(t, k, t.m) : &AT(t, t.n, k - t.n)) = INFINITY;
        }
    }
    return t;
}
