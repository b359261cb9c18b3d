/* Seeded problems of any shape, magnitude, ties and forbidden cells. Every call must end in an
 * answer that verifies, a flag that the wrappers turn into a warning, or a fitting error.
 * usage: test_property [CASES [FIRST]] */
#include <stdio.h>

#include "soft.h"

static int first_case = 0, case_count = 4000, current_case;

typedef enum {
    VERIFIED,
    INFEASIBLE,
    TEMPERATURE_RAISED,
    TOO_COLD,
    PAPER_METHOD_STOPPED,
    SCALINGS_OVERFLOW,
    POTENTIALS_OVERFLOW,
    WEIGHTS_OVERFLOW,
    ENDINGS
} ending;
static const char *const ending_names[ENDINGS] = {
    "verified",
    "infeasible",
    "warned: temperature raised",
    "warned: not converged, at an unreasonable temperature",
    "warned: not converged, by a method of the paper in 500 steps",
    "refused: the paper's scalings overflow",
    "refused: the potentials overflow",
    "refused: the weights of a gradient overflow"};
static long tally[ENDINGS];

#define require(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg("case %d: %s", current_case, #condition);                                     \
        }                                                                                          \
    } while (0)

enum { MOST_ENUMERATED = 4, MOST_SIDE = 70 };

static double draw_magnitude(void) { return pow(10, 600 * draw() - 300); }

static int draw_side(void) {
    return draw_below(draw() < 0.9 ? MOST_ENUMERATED + 1 : (draw() < 0.9 ? 14 : MOST_SIDE));
}

/* Returns a typical magnitude. */
static double fill(table t, bool any_sign, double forbidden) {
    double scales[2] = {draw() < 0.3 ? 1 : draw_magnitude(), draw_magnitude()};
    int style = draw_below(6);
    double unusual = draw() < 0.6 ? 0 : draw();
    double gaps[2] = {draw() < 0.5 ? 0 : draw(), draw() < 0.6 ? 0 : 1.3 * draw()};
    for (int j = 0; j <= t.m; j++) {
        for (int i = 0; i <= t.n; i++) {
            const double shapes[] = {draw(), 1 + draw_below(3), 1, 1 + 1e-15 * draw_below(4),
                                     pow(10, -12 * draw())};
            double value = style == 5 ? draw_magnitude() : shapes[style] * scales[draw() < unusual];
            value = any_sign && draw() < 0.3 ? -value : value;
            AT(t, i, j) = draw() < gaps[i == t.n || j == t.m] ? forbidden : value;
        }
    }
    return scales[0];
}

/* Kuhn's search for an augmenting path in the square problem that has a stand-in for each edit. */
static bool augment(table t, double forbidden, int row, int *owner, bool *seen) {
    for (int col = 0; col < t.n + t.m; col++) {
        bool allowed = row >= t.n && col >= t.m;
        if (!allowed && (row < t.n ? col < t.m || col - t.m == row : row - t.n == col)) {
            allowed = AT(t, row < t.n ? row : t.n, col < t.m ? col : t.m) != forbidden;
        }
        if (allowed && !seen[col]) {
            seen[col] = true;
            if (!owner[col] || augment(t, forbidden, owner[col] - 1, owner, seen)) {
                owner[col] = row + 1;
                return true;
            }
        }
    }
    return false;
}

static bool is_feasible(table t, double forbidden) {
    int owner[2 * MOST_SIDE] = {0};
    bool feasible = true;
    for (int row = 0; feasible && row < t.n + t.m; row++) {
        feasible = augment(t, forbidden, row, owner, (bool[2 * MOST_SIDE]){false});
    }
    return feasible;
}

/* Cells that both assignments share cancel exactly, so the rest is judged at its own size. */
static void require_no_better(table t, const int32_t *other, void *best) {
    table plans[2] = {assignment_table(t, best), assignment_table(t, other)};
    long double gain = 0;
    long double size = 0;
    for (int64_t k = 0; k < cell_count(t); k++) {
        double change = plans[0].cells[k] - plans[1].cells[k];
        gain += change ? change * t.cells[k] : 0;
        size += change ? fabs(t.cells[k]) : 0;
    }
    require(gain <= 1e-9 * size);
}

static void require_potentials(table t, const double *u, const double *v, double total) {
    long double sum = 0;
    long double size = 0;
    for (int k = 0; k < t.n + t.m; k++) {
        sum += k < t.n ? u[k] : v[k - t.n];
        size += fabs(k < t.n ? u[k] : v[k - t.n]);
    }
    require(fabsl(sum - total) <= 1e-13 * size);
    for (int j = 0; j <= t.m; j++) {
        for (int i = 0; i < t.n + (j < t.m); i++) {
            require((i < t.n ? u[i] : 0) + (j < t.m ? v[j] : 0) <= AT(t, i, j) + 1e-13 * size);
        }
    }
}

static void try_exact(table t, const epsa_problem *problem, bool feasible) {
    epsa_hard_fit fit = new_hard_fit(t);
    epsa_status status = epsa_assign(problem, NULL, &fit, NULL);
    require(status == (feasible ? EPSA_OK : EPSA_ERROR_INFEASIBLE));
    tally[INFEASIBLE] += !feasible;
    if (!feasible) {
        return;
    }
    require(isfinite(assignment_total(t, fit.row_to_col)));
    require(residual_of(assignment_table(t, fit.row_to_col)) == 0);
    require_potentials(t, fit.row_potential, fit.col_potential, fit.objective);
    if (t.n <= MOST_ENUMERATED && t.m <= MOST_ENUMERATED) {
        each_assignment(t, INFINITY, require_no_better, fit.row_to_col);
    }
    double regret[MOST_SIDE];
    require(epsa_regret(problem, NULL, &fit, regret, NULL) == EPSA_OK);
    for (int i = 0; i < t.n; i++) {
        require(regret[i] >= 0);
    }
    int32_t choices[3 * MOST_SIDE];
    double totals[3];
    int64_t found = 0;
    require(epsa_kbest(problem, NULL, 3, choices, totals, &found, NULL) == EPSA_OK && found > 0);
    require(totals[0] <= totals[found - 1]);
    require_no_better(t, fit.row_to_col, choices);
    tally[VERIFIED]++;
}

/* Spreads the plan of listed pairs out, in place. */
static void unlist(table t, const epsa_problem *problem, double forbidden, table plan) {
    int64_t from = epsa_plan_length(problem);
    for (int64_t k = cell_count(t); problem->col_start && k-- > 0;) {
        bool is_pair = k % (t.n + 1) < t.n && k / (t.n + 1) < t.m;
        plan.cells[k] = is_pair && t.cells[k] == forbidden ? 0 : plan.cells[--from];
    }
}

/* A plan that sums to 1 and has this form is the only one that does. */
static void require_form(table t, const soft_result *result) {
    const epsa_soft_fit *fit = &result->fit;
    bool costs = fit->temperature > 0;
    long double rounding = costs ? 1e-14L * potential_size(t, fit) / fit->temperature : 1e-11;
    for (int j = 0; j <= t.m; j++) {
        for (int i = 0; i < t.n + (j < t.m); i++) {
            long double row = i < t.n ? fit->row[i] : !costs;
            long double col = j < t.m ? fit->col[j] : !costs;
            long double exponent = costs ? (row + col - AT(t, i, j)) / fit->temperature
                                         : logl(row * AT(t, i, j) * col);
            double mass = AT(result->plan, i, j);
            /* Cells in no assignment, and scalings beyond a double, are documented exceptions. */
            bool exempt = !costs && (!isnormal((double)row) || !isnormal((double)col) ||
                                     (fit->dead_cells > 0 && mass == 0));
            require(exempt || (mass >= expl(exponent - rounding) - 1e-8 &&
                               mass <= expl(exponent + rounding) + 1e-8));
        }
    }
}

static void require_overflow_refusal(epsa_status status, const epsa_error *error) {
    require(status == EPSA_ERROR_INPUT && strstr(error->message, "overflow"));
    tally[strstr(error->message, "scalings")
              ? SCALINGS_OVERFLOW
              : (strstr(error->message, "potentials") ? POTENTIALS_OVERFLOW : WEIGHTS_OVERFLOW)]++;
}

static void use_soft_fit(table t, const epsa_problem *problem, const epsa_options *options,
                         const epsa_soft_fit *fit) {
    epsa_measures measures = EPSA_MEASURES_INIT;
    measures.meaning = fit->temperature > 0 ? EPSA_COST : EPSA_SIMILARITY;
    measures.plan = fit->plan;
    require(epsa_quality(problem, options, &measures, NULL) == EPSA_OK);
    require(measures.rounded_error >= -1e-9 && !isnan(measures.relative_error));
    epsa_gradient job = {sizeof job, random_weights(t).cells, new_table(t.n, t.m).cells, 0};
    epsa_error error;
    epsa_status status = epsa_grad(problem, options, fit, &job, &error);
    if (status != EPSA_OK) {
        require_overflow_refusal(status, &error);
    }
    for (int64_t k = 0; status == EPSA_OK && k < epsa_plan_length(problem); k++) {
        require(!isnan(job.gradient[k]));
    }
}

/* The default method and iteration limit, at a temperature that doubles resolve beside
 * every finite cost. */
static bool is_reasonable(table t, const epsa_options *options) {
    double largest = 0;
    for (int64_t k = 0; options->temperature > 0 && k < cell_count(t) - 1; k++) {
        largest = isinf(t.cells[k]) ? largest : fmax(largest, fabs(t.cells[k]));
    }
    return options->method == EPSA_METHOD_AUTO && options->temperature >= 1e-9 * largest;
}

static void try_soft(table t, const epsa_problem *problem, const epsa_options *options,
                     bool feasible) {
    bool costs = options->temperature > 0;
    double forbidden = costs ? INFINITY : 0;
    soft_result result = new_soft_result(t);
    epsa_error error;
    epsa_status status = (costs ? epsa_soft : epsa_sinkhorn)(problem, options, &result.fit, &error);
    require((status == EPSA_ERROR_INFEASIBLE) == !feasible);
    tally[INFEASIBLE] += !feasible;
    if (status != EPSA_OK) {
        if (feasible) {
            require(!is_reasonable(t, options));
            require_overflow_refusal(status, &error);
        }
        return;
    }
    use_soft_fit(t, problem, options, &result.fit);
    unlist(t, problem, forbidden, result.plan);
    for (int64_t k = 0; k < cell_count(t) - 1; k++) {
        require(result.plan.cells[k] >= 0 && isfinite(result.plan.cells[k]));
        require(t.cells[k] != forbidden || result.plan.cells[k] == 0);
    }
    require(!isnan(result.fit.objective) && !isnan(result.fit.value) && !isnan(result.fit.bound));
    if (!result.fit.converged || result.fit.temperature > options->temperature) {
        require(!is_reasonable(t, options));
        tally[result.fit.temperature > options->temperature
                  ? TEMPERATURE_RAISED
                  : (costs ? TOO_COLD : PAPER_METHOD_STOPPED)]++;
        return;
    }
    require(residual_of(result.plan) <= 1.001 * options->tol * (1 + t.n));
    require_form(t, &result);
    if (costs) {
        require_potentials(t, result.fit.row, result.fit.col, result.fit.bound);
    }
    tally[VERIFIED]++;
}

static void every_call_ends_well(void **state) {
    for (current_case = first_case; current_case < first_case + case_count; current_case++) {
        seed_draws((uint64_t)current_case);
        int n = draw_side();
        table t = new_table(n, draw() < 0.4 ? n : draw_side());
        bool costs = draw() < 0.6;
        double forbidden = costs ? INFINITY : 0;
        double scale = fill(t, costs && draw() < 0.5, forbidden);
        epsa_problem problem = draw() < 0.3 ? allowed_pairs(t, forbidden) : t.problem;
        bool feasible = is_feasible(t, forbidden);
        epsa_options options = EPSA_OPTIONS_INIT;
        if (costs) {
            try_exact(t, &problem, feasible);
            options.temperature = draw() < 0.8 ? scale * pow(10, 1 - 7 * draw()) : draw_magnitude();
        } else if (draw() < 0.3) {
            options.method = draw() < 0.5 ? EPSA_METHOD_D1D2 : EPSA_METHOD_SP;
            options.max_iter = 500;
        }
        try_soft(t, &problem, &options, feasible);
        release_scratch(state);
    }
    for (int how = 0; how < ENDINGS; how++) {
        printf("%7ld %s\n", tally[how], ending_names[how]);
    }
    assert_true(case_count < 1000 || tally[VERIFIED] > case_count);
}

int main(int argc, char **argv) {
    case_count = argc > 1 ? (int)strtol(argv[1], NULL, 10) : case_count;
    first_case = argc > 2 ? (int)strtol(argv[2], NULL, 10) : first_case;
    const struct CMUnitTest tests[] = {TEST(every_call_ends_well)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
