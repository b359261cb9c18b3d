/* Gradients by the points, in each form that they are solved in, against central differences and
 * against the chain rule on the gradient by the cells. */
#include "soft.h"
#include "ways.h"

/* The coordinates of both sides and then the edits, in one array. */
typedef struct {
    int n, m, dim;
    epsa_metric metric;
    double radius;
    double *at;
} cloud;

static int64_t length_of(cloud c) { return (int64_t)(c.n + c.m) * (c.dim + 1); }

static epsa_problem problem_of(cloud c) {
    epsa_points *points = scratch(1, sizeof *points);
    *points =
        (epsa_points){sizeof *points, c.dim, c.at, c.at + (int64_t)c.n * c.dim, c.metric, c.radius};
    const double *edits = c.at + (int64_t)(c.n + c.m) * c.dim;
    return (epsa_problem){sizeof(epsa_problem), c.n, c.m, .deletion = edits, 1, edits + c.n, 1,
                          .points = points};
}

static epsa_point_gradient gradient_in(cloud c, double *all) {
    double *edits = all + (int64_t)(c.n + c.m) * c.dim;
    return (epsa_point_gradient){sizeof(epsa_point_gradient), all, all + (int64_t)c.n * c.dim,
                                 edits, edits + c.n};
}

static table table_of(cloud c, int maximize) {
    epsa_problem problem = problem_of(c);
    table t = new_table(c.n, c.m);
    for (int j = 0; j < c.m; j++) {
        AT(t, c.n, j) = problem.insertion[j];
        for (int i = 0; i < c.n; i++) {
            double cost = plain_cost(problem.points, c.n, c.m, i, j);
            AT(t, i, j) = maximize && isinf(cost) ? -cost : cost;
        }
    }
    memcpy(&AT(t, 0, c.m), problem.deletion, (size_t)c.n * sizeof(double));
    return t;
}

/* Rounded ones hold equal points and equal coordinates, where a distance has no slope. */
static cloud draw_cloud(int trial, bool rounded, int maximize) {
    bool edits = trial % 5 != 0;
    cloud c = {1 + draw_below(trial % 7 ? 12 : 70), 1 + draw_below(trial % 7 ? 12 : 70),
               1 + draw_below(trial % 4 ? 3 : 20), (epsa_metric)(trial % 3), INFINITY};
    c.m = edits ? c.m : c.n;
    c.radius = edits && draw() < 0.3 ? 0.4 * c.dim + 0.0123 : INFINITY;
    c.at = scratch(length_of(c), sizeof(double));
    for (int64_t k = 0; k < length_of(c); k++) {
        c.at[k] = rounded ? round(3 * draw()) / 3 : draw();
        c.at[k] =
            edits || k < (int64_t)(c.n + c.m) * c.dim ? c.at[k] : (1 - 2 * maximize) * INFINITY;
    }
    return c;
}

static int32_t *draw_truth(table t) {
    table other = new_table(t.n, t.m);
    for (int64_t k = 0; k < cell_count(t); k++) {
        other.cells[k] = isinf(t.cells[k]) ? INFINITY : draw();
    }
    return assign(other, NULL).row_to_col;
}

/* A weighted sum of the plan if `g` is set, and else the log loss. */
typedef struct {
    const table *g;
    const int32_t *truth;
} objective;

static double by_cells(cloud c, epsa_options options, objective f, table *slopes) {
    table t = table_of(c, options.maximize);
    options.backend = EPSA_BACKEND_CPU;
    options.tol = 1e-13;
    soft_result result = soft(t, &options);
    *slopes = new_table(c.n, c.m);
    epsa_loss loss = {sizeof loss, f.truth, slopes->cells};
    epsa_gradient job = {sizeof job, f.g ? f.g->cells : NULL, slopes->cells};
    assert_int_equal(f.g ? epsa_grad(&t.problem, &options, &result.fit, &job, NULL)
                         : epsa_log_loss(&t.problem, &options, &result.fit, &loss, NULL),
                     EPSA_OK);
    return f.g ? total_of(*f.g, result.plan) : loss.loss;
}

static double *by_points(cloud c, const epsa_options *options, objective f, double *value) {
    epsa_problem problem = problem_of(c);
    epsa_soft_fit fit = {sizeof fit, NULL, scratch(c.n, sizeof(double)),
                         scratch(c.m, sizeof(double))};
    assert_int_equal(epsa_soft(&problem, options, &fit, NULL), EPSA_OK);
    double *all = scratch(length_of(c), sizeof(double));
    epsa_point_gradient gradient = gradient_in(c, all);
    epsa_loss loss = {sizeof loss, f.truth, NULL, &gradient};
    epsa_problem g = !f.g ? problem : (draw() < 0.5 ? f.g->problem : allowed_pairs(*f.g, 0));
    assert_int_equal(f.g ? epsa_grad_points(&problem, options, &fit, &g, &gradient, NULL)
                         : epsa_log_loss(&problem, options, &fit, &loss, NULL),
                     EPSA_OK);
    assert_true(f.g ? gradient.converged : loss.converged);
    *value = f.g ? *value : loss.loss;
    return all;
}

static double *chain_rule(cloud c, table slopes) {
    double *all = scratch(length_of(c), sizeof(double));
    epsa_point_gradient by = gradient_in(c, all);
    epsa_points points = *problem_of(c).points;
    points.radius = INFINITY;
    for (int j = 0; j < c.m; j++) {
        by.insertion[j] = AT(slopes, c.n, j);
        for (int i = 0; i < c.n; i++) {
            by.deletion[i] = AT(slopes, i, c.m);
            double cost = plain_cost(&points, c.n, c.m, i, j);
            for (int d = 0; d < c.dim; d++) {
                double gap = points.x[i + d * c.n] - points.y[j + d * c.m];
                double length = c.metric == EPSA_MANHATTAN ? fabs(gap) : cost;
                double slope = gap == 0 ? 0 : (c.metric == EPSA_SQUARED ? 2 * gap : gap / length);
                by.x[i + d * c.n] += AT(slopes, i, j) * slope;
                by.y[j + d * c.m] -= AT(slopes, i, j) * slope;
            }
        }
    }
    return all;
}

static void check_direction(cloud c, const epsa_options *options, objective f, const double *all) {
    const double step = 1e-5;
    cloud ends[] = {c, c};
    ends[0].at = scratch(length_of(c), sizeof(double));
    ends[1].at = scratch(length_of(c), sizeof(double));
    double expected = 0;
    for (int64_t k = 0; k < length_of(c); k++) {
        double move = (2 * draw() - 1) * fmin(options->temperature, 0.01);
        ends[0].at[k] = c.at[k] + step * move;
        ends[1].at[k] = c.at[k] - step * move;
        expected += all[k] * move;
    }
    table unused;
    double ahead = by_cells(ends[0], *options, f, &unused);
    double slope = (ahead - by_cells(ends[1], *options, f, &unused)) / (2 * step);
    assert_near(expected, slope, 1e-5 * (1 + fabs(slope)) + 1e-9 * fabs(ahead));
}

static void every_form_has_the_same_slopes(void **state) {
    const epsa_steering forms[] = {
        {0},
        {.forced = 1ULL << EPSA_BY_KERNEL_AFRESH},
        {.forced = 1ULL << EPSA_BY_FILLING},
        {.forbidden = 1ULL << EPSA_BY_KERNEL_AFRESH | 1ULL << EPSA_BY_FILLING},
        {.shrinkage = 100000}};
    bool on_cpu = tested_backend() == EPSA_BACKEND_CPU;
    for (int trial = 0; trial < (on_cpu ? 600 : 60); trial++) {
        seed_draws(trial);
        bool rounded = draw() < 0.3;
        epsa_options options = at_temperature(pow(10, (on_cpu ? -3 : -1.5) * draw()));
        options.maximize = draw() < 0.3;
        options.kernel = (epsa_kernel)(1 + draw_below(4));
        options.kernel = kernel_runs(options.kernel) ? options.kernel : EPSA_KERNEL_AUTO;
        cloud c = draw_cloud(trial, rounded, options.maximize);
        table t = table_of(c, options.maximize);
        table g = random_weights(t);
        for (int64_t k = 0; k < cell_count(g); k++) {
            g.cells[k] *= draw() < 0.5;
        }
        objective f = {trial % 2 ? &g : NULL, draw_truth(t)};
        table slopes;
        double expected_value = by_cells(c, options, f, &slopes);
        const double *expected = chain_rule(c, slopes);
        for (int k = 0; k < (on_cpu ? COUNT(forms) : 1); k++) {
            epsa_steering steering = forms[k];
            epsa_options steered = options;
            epsa_steer(&steered, &steering);
            double value = expected_value;
            const double *all = by_points(c, &steered, f, &value);
            assert_near(value, expected_value, 1e-7 * (1 + fabs(value)));
            for (int64_t place = 0; place < length_of(c); place++) {
                assert_near(all[place], expected[place], 1e-5 / options.temperature);
            }
            if (k == 0 && !rounded) {
                check_direction(c, &options, f, all);
            }
        }
        release_scratch(state);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(every_form_has_the_same_slopes)};
    skip_without_backend();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
