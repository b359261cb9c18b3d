/* Shared by the C tests: seeded problems, and answers worked out without the library. */
#ifndef TEST_SUPPORT_H
#define TEST_SUPPORT_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "epsassign.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

#define assert_near(actual, expected, tolerance)                                                   \
    do {                                                                                           \
        double actual_ = (actual);                                                                 \
        double expected_ = (expected);                                                             \
        if (actual_ != expected_ && !(fabs(actual_ - expected_) <= (tolerance))) {                 \
            fail_msg("%s is %.17g, not %.17g", #actual, actual_, expected_);                       \
        }                                                                                          \
    } while (0)

#define assert_mentions(error, text)                                                               \
    do {                                                                                           \
        if (!strstr((error).message, text)) {                                                      \
            fail_msg("\"%s\" is not in \"%s\"", text, (error).message);                            \
        }                                                                                          \
    } while (0)

/* Zeroed memory that lives until the next release_scratch, which is every test's teardown. */
void *scratch(int64_t count, size_t size);
int release_scratch(void **state);
#define TEST(name) cmocka_unit_test_teardown(name, release_scratch)

void seed_draws(uint64_t seed);
double draw(void);
int draw_below(int count);

/* A matrix in the paper's form. */
typedef struct {
    int n, m;
    double *cells;
    epsa_problem problem;
} table;

#define AT(t, i, j) ((t).cells[(i) + (int64_t)(j) * ((t).n + 1)])

static inline int64_t cell_count(table t) { return (int64_t)(t.n + 1) * (t.m + 1); }

table new_table(int n, int m);
/* `values` holds (n + 1) rows of (m + 1). */
table table_by_rows(int n, int m, const double *values);
table paper_table(int n, int m, double h, int seed);
void set_edits(table t, double deletion, double insertion);
/* The same problem in sparse form. */
epsa_problem allowed_pairs(table t, double forbidden);

typedef struct {
    epsa_soft_fit fit;
    table plan;
} soft_result;

soft_result new_soft_result(table t);
soft_result sinkhorn(table t, const epsa_options *options);

double residual_of(table plan);
double total_of(table t, table plan);
double largest_difference(table a, table b);

/* Calls `visit` on every assignment that avoids cells equal to `forbidden`. */
typedef void (*assignment_visitor)(table t, const int32_t *row_to_col, void *data);
void each_assignment(table t, double forbidden, assignment_visitor visit, void *data);
table assignment_table(table t, const int32_t *row_to_col);
double assignment_total(table t, const int32_t *row_to_col);

/* The back end that the environment variable EPSA_TEST_BACKEND names, for the soft solvers. */
epsa_backend tested_backend(void);
epsa_options on_tested_backend(const epsa_options *options);
/* Ends the program as skipped unless there is a CUDA device. */
void require_device(void);
/* The same if that is the back end being tested. */
void skip_without_backend(void);

/* Whether this machine runs the kernel. The tests of one that it does not are skipped. */
bool kernel_runs(epsa_kernel kernel);

#endif
