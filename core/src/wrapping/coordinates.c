#include "wrapping/coordinates.h"

#include <inttypes.h>

#include "problem/points.h"
#include "runtime/call.h"
#include "runtime/memory.h"

/* A column is dependent if the earlier ones explain all but this share of its spread. */
#define LEAST_NEW_SPREAD 1e-7

/* Between vectors of squared length 1/2, the squared distance is 1 - cos. */
static void scale_to_sphere(epsa_run *run, double *at, int64_t count, int64_t dim,
                            const char *name) {
    for (int64_t k = 0; k < count && epsa_tick(run, 20 * dim); k++) {
        double length = 0;
        for (int64_t d = 0; d < dim; d++) {
            length = hypot(length, at[k + d * count]);
        }
        if (length == 0) {
            epsa_fail(run, EPSA_ERROR_INPUT,
                      "`%s[%" PRId64 ", ]` is all zeros, so it has no direction for \"cosine\". "
                      "Drop that point, or use another metric.",
                      name, k + 1);
        }
        for (int64_t d = 0; d < dim; d++) {
            at[k + d * count] = at[k + d * count] / length * sqrt(0.5);
        }
    }
}

typedef struct {
    double *at[2];
    int64_t count[2];
    double *means; /* [2 * dim] */
} two_sets;

/* The sum of products of two columns about each set's own means. */
static double pooled_product(const two_sets *sets, int64_t a, int64_t b) {
    double total = 0;
    for (int side = 0; side < 2; side++) {
        int64_t count = sets->count[side];
        for (int64_t k = 0; k < count; k++) {
            total += (sets->at[side][k + a * count] - sets->means[2 * a + side]) *
                     (sets->at[side][k + b * count] - sets->means[2 * b + side]);
        }
    }
    return total;
}

/* Column a becomes (a - origin - share b) * scale, and its means are measured again. */
static void combine(const two_sets *sets, int64_t a, double origin, double share, int64_t b,
                    double scale) {
    for (int side = 0; side < 2; side++) {
        int64_t count = sets->count[side];
        double *column = sets->at[side] + a * count;
        double total = 0;
        for (int64_t k = 0; k < count; k++) {
            total += column[k] =
                (column[k] - origin - share * sets->at[side][k + b * count]) * scale;
        }
        sets->means[2 * a + side] = total / (double)count;
    }
}

/* Modified Gram-Schmidt makes the pooled covariance the identity. A column that is the same in all
 * points becomes zeros, and adds nothing to any distance. */
static void whiten(epsa_run *run, two_sets *sets, int64_t dim) {
    int64_t total = sets->count[0] + sets->count[1];
    sets->means = EPSA_NEW(run, double, 2 * dim);
    for (int64_t a = 0; sets->means && a < dim && epsa_tick(run, a * total); a++) {
        combine(sets, a, sets->at[0][a * sets->count[0]], 0, a, 1);
        double spread = sqrt(pooled_product(sets, a, a));
        if (spread == 0 && sets->means[2 * a + 1] == 0) {
            continue;
        }
        for (int64_t b = 0; b < a; b++) {
            combine(sets, a, 0, pooled_product(sets, a, b) / (double)(total - 2), b, 1);
        }
        double left = sqrt(pooled_product(sets, a, a));
        if (!(left > LEAST_NEW_SPREAD * epsa_max(spread, 1e-7 * fabs(sets->means[2 * a + 1])))) {
            epsa_fail(
                run, EPSA_ERROR_INPUT,
                "The covariance is singular: within each set, column %" PRId64
                " is constant or a combination of earlier columns. Drop it, or use another metric.",
                a + 1);
        }
        combine(sets, a, 0, 0, a, sqrt((double)(total - 2)) / left);
    }
}

epsa_status epsa_prepare_coordinates(int64_t n, int64_t m, int64_t dim, double *x, double *y,
                                     double choice, const epsa_options *options,
                                     epsa_error *error) {
    epsa_run run;
    epsa_points points = {sizeof points, dim, x, y, epsa_core_metric(choice), INFINITY, NULL, NULL};
    if (epsa_begin(&run, options, error) && epsa_accept_points(&run, n, m, &points)) {
        if (choice == EPSA_COSINE) {
            scale_to_sphere(&run, x, n, dim, "x");
            scale_to_sphere(&run, y, m, dim, "y");
        } else if (choice == EPSA_MAHALANOBIS && n > 0 && m > 0) {
            whiten(&run, &(two_sets){{x, y}, {n, m}, NULL}, dim);
        }
    }
    return epsa_end(&run);
}
