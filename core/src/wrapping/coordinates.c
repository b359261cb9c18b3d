#include "wrapping/coordinates.h"

#include <float.h>
#include <inttypes.h>

#include "problem/points.h"
#include "runtime/call.h"
#include "runtime/memory.h"

/* A column is dependent if the earlier ones explain all but this share of its spread. */
#define LEAST_NEW_SPREAD 1e-7
/* So many roundings may have gone into a value, as one did into 0.1 + 0.2. */
#define ROUNDINGS 4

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

static double largest_magnitude(const two_sets *sets, int64_t a) {
    double largest = 0;
    for (int side = 0; side < 2; side++) {
        for (int64_t k = 0; k < sets->count[side]; k++) {
            largest = epsa_max(fabs(sets->at[side][k + a * sets->count[side]]), largest);
        }
    }
    return largest;
}

/* Modified Gram-Schmidt makes the pooled covariance the identity. A column that tells nothing new
 * becomes zeros, and adds nothing to any distance. */
static void whiten(epsa_run *run, two_sets *sets, int64_t dim) {
    double total = (double)(sets->count[0] + sets->count[1]);
    sets->means = EPSA_NEW(run, double, 3 * dim);
    for (int64_t a = 0; sets->means && a < dim && epsa_tick(run, a * (int64_t)total); a++) {
        double *noise = sets->means + 2 * dim; /* what rounding may have put in each value */
        noise[a] = ROUNDINGS * DBL_EPSILON * largest_magnitude(sets, a);
        combine(sets, a, sets->at[0][a * sets->count[0]], 0, a, 1);
        double spread = sqrt(pooled_product(sets, a, a) / total);
        double distance = 1;
        for (int64_t b = 0; b < a; b++) {
            double share = pooled_product(sets, a, b) / epsa_max(total - 2, 1);
            combine(sets, a, 0, share, b, 1);
            noise[a] += fabs(share) * noise[b];
            distance += fabs(sets->means[2 * b] - sets->means[2 * b + 1]);
        }
        double left = sqrt(pooled_product(sets, a, a) / total);
        double negligible = LEAST_NEW_SPREAD * spread + noise[a];
        if (left <= negligible &&
            fabs(sets->means[2 * a] - sets->means[2 * a + 1]) > 2 * distance * negligible) {
            epsa_fail(run, EPSA_ERROR_INPUT,
                      "The covariance is singular: within each set, column %" PRId64
                      " is constant or a combination of earlier columns, yet it tells the sets "
                      "apart. Drop it, or use another metric.",
                      a + 1);
        }
        double scale = left > negligible ? sqrt((total - 2) / total) / left : 0;
        combine(sets, a, 0, 0, a, scale);
        noise[a] *= scale;
    }
}

epsa_status epsa_prepare_coordinates(int64_t n, int64_t m, int64_t dim, double *x, double *y,
                                     double choice, const epsa_options *options,
                                     epsa_error *error) {
    epsa_run run;
    epsa_points points = {.size = sizeof points,
                          .dim = dim,
                          .x = x,
                          .y = y,
                          .metric = epsa_core_metric(choice),
                          .radius = INFINITY};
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
