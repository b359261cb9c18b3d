#include "costs.h"

static int first_row(pattern kind, int size, int each, int j) {
    const int64_t stride = 7919; /* a prime, which shuffles */
    int middle = kind == SHUFFLED_BAND ? (int)(j * stride % size) : j;
    return kind == BLOCKED ? j / each * each
                           : (int)fmin(fmax(middle - (each >> 1), 0), size - each);
}

epsa_problem sparse_problem(pattern kind, int size, int each, double edit) {
    int64_t *start = scratch(size + 1, sizeof *start);
    int32_t *rows = scratch((int64_t)size * each, sizeof *rows);
    double *values = scratch((int64_t)size * each + 1, sizeof *values);
    for (int k = 0; k < size * each; k++) {
        start[k / each + 1] = k + 1;
        rows[k] = kind == SCATTERED ? k % each * (size / each) + draw_below(size / each)
                                    : first_row(kind, size, each, k / each) + k % each;
        values[k] = draw();
    }
    double *edits = values + start[size];
    *edits = edit;
    return (epsa_problem){
        sizeof(epsa_problem), size, size, values, 0, edits, 0, edits, 0, start, rows};
}

table negated(table t) {
    table opposite = new_table(t.n, t.m);
    for (int64_t k = 0; k < cell_count(t); k++) {
        opposite.cells[k] = -t.cells[k];
    }
    return opposite;
}

table family_table(family kind, int n, int m, int seed) {
    if (kind <= PAPER_WIDE) {
        return negated(
            paper_table(n, kind == PAPER_WIDE ? 2 * m : m, kind == PAPER_HIGH ? 2 : 0.5, seed));
    }
    seed_draws((uint64_t)seed);
    table t = new_table(n, m);
    double *points = scratch(2 * (n + m), sizeof *points);
    for (int k = 0; k < 2 * (n + m); k++) {
        points[k] = draw();
    }
    for (int j = 0; j < m; j++) {
        for (int i = 0; i < n; i++) {
            const double *to = points + 2 * (n + j);
            double distance = hypot(points[2 * i] - to[0], points[2 * i + 1] - to[1]);
            const double costs[] = {draw(), distance, distance, (i + 1.0) * (j + 1),
                                    draw_below(10)};
            AT(t, i, j) = costs[kind - UNIFORM];
        }
    }
    const double edits[] = {1, 0.5 / sqrt(n), 10, (double)n * m, 10};
    set_edits(t, edits[kind - UNIFORM], edits[kind - UNIFORM]);
    return t;
}

epsa_hard_fit new_hard_fit(table t) {
    return (epsa_hard_fit){sizeof(epsa_hard_fit),
                           scratch(t.n, sizeof(int32_t)),
                           scratch(t.m, sizeof(int32_t)),
                           scratch(t.n, sizeof(double)),
                           scratch(t.m, sizeof(double)),
                           0,
                           0};
}

epsa_hard_fit assign(table t, const epsa_options *options) {
    epsa_hard_fit fit = new_hard_fit(t);
    epsa_error error;
    if (epsa_assign(&t.problem, options, &fit, &error) != EPSA_OK) {
        fail_msg("%s", error.message);
    }
    return fit;
}

void assert_proved(table t, const epsa_hard_fit *fit) {
    double largest = 0;
    for (int k = 0; k < t.n + t.m; k++) {
        largest =
            fmax(largest, fabs(k < t.n ? fit->row_potential[k] : fit->col_potential[k - t.n]));
    }
    for (int j = 0; j <= t.m; j++) {
        for (int i = 0; i < t.n + (j < t.m); i++) {
            bool by_row = i < t.n && fit->row_to_col[i] == (j < t.m ? j : -1);
            bool by_column = j < t.m && fit->col_to_row[j] == (i < t.n ? i : -1);
            assert_true(i == t.n || j == t.m || by_row == by_column);
            double slack = AT(t, i, j) - (i < t.n ? fit->row_potential[i] : 0) -
                           (j < t.m ? fit->col_potential[j] : 0);
            assert_near(by_row || by_column ? slack : fmin(slack, 0), 0, 1e-12 * largest);
        }
    }
    assert_near(fit->objective, assignment_total(t, fit->row_to_col), 1e-12 * largest);
}
