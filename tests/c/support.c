#include "support.h"

#include <stdio.h>

static void **blocks;
static size_t block_count, block_capacity;

void *scratch(int64_t count, size_t size) {
    if (block_count == block_capacity) {
        block_capacity = 2 * block_capacity + 64;
        void **grown = calloc(block_capacity, sizeof *grown);
        for (size_t k = 0; k < block_count; k++) {
            grown[k] = blocks[k];
        }
        free(blocks);
        blocks = grown;
    }
    blocks[block_count] = count > 0 ? calloc((size_t)count, size) : calloc(1, 1);
    assert_non_null(blocks[block_count]);
    return blocks[block_count++];
}

int release_scratch(void **state) {
    (void)state;
    while (block_count > 0) {
        free(blocks[--block_count]);
    }
    return 0;
}

static uint64_t draw_state;

void seed_draws(uint64_t seed) { draw_state = seed * 0x2545f4914f6cdd1dU + 1; }

double draw(void) {
    draw_state = draw_state * 6364136223846793005U + 1442695040888963407U;
    return ((double)(draw_state >> 12) + 0.5) * 0x1p-52;
}

int draw_below(int count) { return (int)(draw() * count); }

table new_table(int n, int m) {
    table t = {n, m, scratch((int64_t)(n + 1) * (m + 1), sizeof(double)), EPSA_PROBLEM_INIT};
    assert_int_equal(epsa_set_bordered(&t.problem, t.cells, n + 1, m + 1, NULL), EPSA_OK);
    return t;
}

table table_by_rows(int n, int m, const double *values) {
    table t = new_table(n, m);
    for (int i = 0; i <= n; i++) {
        for (int j = 0; j <= m; j++) {
            AT(t, i, j) = *values++;
        }
    }
    return t;
}

table paper_table(int n, int m, double h, int seed) {
    table t = new_table(n, m);
    assert_int_equal(epsa_random(n, m, h, seed, NULL, t.cells, NULL), EPSA_OK);
    return t;
}

void set_edits(table t, double deletion, double insertion) {
    for (int i = 0; i < t.n; i++) {
        AT(t, i, t.m) = deletion;
    }
    for (int j = 0; j < t.m; j++) {
        AT(t, t.n, j) = insertion;
    }
}

epsa_problem allowed_pairs(table t, double forbidden) {
    int64_t *start = scratch(t.m + 1, sizeof *start);
    int32_t *rows = scratch(cell_count(t), sizeof *rows);
    double *values = scratch(cell_count(t), sizeof *values);
    for (int j = 0; j < t.m; j++) {
        start[j + 1] = start[j];
        for (int i = 0; i < t.n; i++) {
            rows[start[j + 1]] = i;
            values[start[j + 1]] = AT(t, i, j);
            start[j + 1] += AT(t, i, j) != forbidden;
        }
    }
    epsa_problem problem = t.problem;
    problem.col_start = start;
    problem.row_index = rows;
    problem.values = values;
    return problem;
}

soft_result new_soft_result(table t) {
    soft_result result = {EPSA_SOFT_FIT_INIT, new_table(t.n, t.m)};
    result.fit.plan = result.plan.cells;
    result.fit.row = scratch(t.n, sizeof(double));
    result.fit.col = scratch(t.m, sizeof(double));
    return result;
}

void require_device(void) {
    epsa_build_info info = EPSA_BUILD_INFO_INIT;
    if (epsa_info(NULL, &info, NULL) != EPSA_OK || info.device_count == 0) {
        puts("SKIPPED the tests on a real GPU, since there is none");
        exit(77);
    }
}

epsa_backend tested_backend(void) {
    const char *name = getenv("EPSA_TEST_BACKEND");
    return name && strcmp(name, "cuda") == 0 ? EPSA_BACKEND_CUDA : EPSA_BACKEND_CPU;
}

void skip_without_backend(void) {
    if (tested_backend() == EPSA_BACKEND_CUDA) {
        require_device();
    }
}

epsa_options on_tested_backend(const epsa_options *options) {
    epsa_options chosen = options ? *options : (epsa_options)EPSA_OPTIONS_INIT;
    chosen.backend = tested_backend() == EPSA_BACKEND_CUDA ? EPSA_BACKEND_CUDA : chosen.backend;
    return chosen;
}

soft_result sinkhorn(table t, const epsa_options *options) {
    soft_result result = new_soft_result(t);
    epsa_error error;
    epsa_options chosen = on_tested_backend(options);
    if (epsa_sinkhorn(&t.problem, &chosen, &result.fit, &error) != EPSA_OK) {
        fail_msg("%s", error.message);
    }
    return result;
}

static double worse(double worst, double error) {
    return isnan(error) ? INFINITY : fmax(worst, fabs(error));
}

double residual_of(table plan) {
    double worst = 0;
    for (int k = 0; k < plan.n + plan.m; k++) {
        long double sum = 0;
        for (int other = 0; other <= (k < plan.n ? plan.m : plan.n); other++) {
            sum += k < plan.n ? AT(plan, k, other) : AT(plan, other, k - plan.n);
        }
        worst = worse(worst, (double)(sum - 1));
    }
    return worst;
}

double total_of(table t, table plan) {
    long double total = 0;
    for (int64_t k = 0; k < cell_count(t) - 1; k++) {
        total += plan.cells[k] != 0 ? (long double)t.cells[k] * plan.cells[k] : 0;
    }
    return (double)total;
}

double largest_difference(table a, table b) {
    double worst = 0;
    for (int64_t k = 0; k < cell_count(a); k++) {
        worst = worse(worst, a.cells[k] - b.cells[k]);
    }
    return worst;
}

static void extend(table t, double forbidden, int32_t *row_to_col, int row, unsigned taken,
                   assignment_visitor visit, void *data) {
    if (row == t.n) {
        for (int j = 0; j < t.m; j++) {
            if (!(taken >> j & 1) && AT(t, t.n, j) == forbidden) {
                return;
            }
        }
        visit(t, row_to_col, data);
        return;
    }
    for (int j = 0; j <= t.m; j++) {
        if (!(taken >> j & 1) && AT(t, row, j) != forbidden) {
            row_to_col[row] = j < t.m ? j : -1;
            extend(t, forbidden, row_to_col, row + 1, j < t.m ? taken | 1U << j : taken, visit,
                   data);
        }
    }
}

void each_assignment(table t, double forbidden, assignment_visitor visit, void *data) {
    int32_t row_to_col[16];
    extend(t, forbidden, row_to_col, 0, 0, visit, data);
}

table assignment_table(table t, const int32_t *row_to_col) {
    table plan = new_table(t.n, t.m);
    set_edits(plan, 0, 1);
    AT(plan, t.n, t.m) = 1;
    for (int i = 0; i < t.n; i++) {
        int j = row_to_col[i] < 0 ? t.m : row_to_col[i];
        AT(plan, i, j) = 1;
        AT(plan, t.n, j) = j == t.m;
    }
    return plan;
}

double assignment_total(table t, const int32_t *row_to_col) {
    return total_of(t, assignment_table(t, row_to_col));
}

bool kernel_runs(epsa_kernel kernel) {
    epsa_options options = EPSA_OPTIONS_INIT;
    epsa_build_info info = EPSA_BUILD_INFO_INIT;
    options.kernel = kernel;
    return epsa_info(&options, &info, NULL) == EPSA_OK;
}
