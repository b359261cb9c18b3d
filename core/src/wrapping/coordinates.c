#include "wrapping/coordinates.h"

#include <float.h>
#include <inttypes.h>

#include "problem/points.h"
#include "runtime/call.h"
#include "runtime/memory.h"

/* A column is dependent if the earlier ones explain all but this share of its spread. */
#define LEAST_NEW_SPREAD 1e-7
/* A given covariance may be off by this share of its variances, as a printed one is. Rounding
 * leaves the second share of a variance that other columns explain. */
#define COVARIANCE_ERROR 1e-6
#define LEAST_NEW_VARIANCE 1e-12
/* So many roundings may have gone into a value, as one did into 0.1 + 0.2. */
#define ROUNDINGS 4

/* Between vectors of squared length 1/2, the squared distance is 1 - cos. */
static void scale_to_sphere(epsa_run *run, double *at, int64_t count, int64_t dim, double *lengths,
                            const char *name) {
    for (int64_t k = 0; k < count && epsa_tick(run, 20 * dim); k++) {
        double length = 0;
        for (int64_t d = 0; d < dim; d++) {
            length = hypot(length, at[k + d * count]);
        }
        lengths[k] = length;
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

static void subtract_column(double *change, int64_t dim, int64_t a, double share, int64_t b) {
    for (int64_t d = 0; d <= b; d++) {
        change[d + a * dim] -= share * change[d + b * dim];
    }
}

static void scale_column(double *change, int64_t dim, int64_t a, double scale) {
    for (int64_t d = 0; d <= a; d++) {
        change[d + a * dim] *= scale;
    }
}

/* Modified Gram-Schmidt makes the pooled covariance the identity. A column that tells nothing new
 * becomes zeros, and adds nothing to any distance. */
static void whiten(epsa_run *run, two_sets *sets, int64_t dim, double *change) {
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
            subtract_column(change, dim, a, share, b);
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
        scale_column(change, dim, a, scale);
        noise[a] *= scale;
    }
}

static bool accept_covariance(epsa_run *run, const double *s, int64_t dim) {
    for (int64_t k = 0; k < dim * dim && epsa_tick(run, 10); k++) {
        int64_t a = k % dim;
        int64_t b = k / dim;
        double room = COVARIANCE_ERROR * sqrt(fabs(s[a + a * dim])) * sqrt(fabs(s[b + b * dim]));
        if (!isfinite(s[k]) || fabs(s[k] - s[b + a * dim]) > room) {
            return epsa_fail(run, EPSA_ERROR_INPUT,
                             "`covariance` must be finite and symmetric. See its entry [%" PRId64
                             ", %" PRId64 "].",
                             a + 1, b + 1);
        }
    }
    return epsa_ok(run);
}

/* The covariance of coordinate a with the new column b. */
static double covariance_with(const epsa_coordinates *at, int64_t a, int64_t b) {
    double total = 0;
    for (int64_t d = 0; d <= b; d++) {
        total += at->covariance[d + a * at->dim] * at->change[d + b * at->dim];
    }
    return total;
}

/* A column with no variance left can have no covariance left either. */
static bool is_explained(const epsa_coordinates *at, int64_t a) {
    const double *s = at->covariance;
    bool explained = true;
    for (int64_t c = a; c < at->dim; c++) {
        explained &= fabs(covariance_with(at, c, a)) <=
                     2 * COVARIANCE_ERROR * sqrt(s[a + a * at->dim]) * sqrt(s[c + c * at->dim]);
    }
    return explained;
}

/* The same steps as `whiten`, with the products read from the covariance. */
static void whiten_as_given(epsa_run *run, const epsa_coordinates *at, two_sets *sets) {
    int64_t dim = at->dim;
    sets->means = EPSA_NEW(run, double, 2 * dim);
    for (int64_t a = 0; sets->means && a < dim && epsa_tick(run, a * (dim + at->n + at->m)); a++) {
        combine(sets, a, at->n > 0 ? at->x[a * at->n] : 0, 0, a, 1);
        for (int64_t b = 0; b < a; b++) {
            double share = covariance_with(at, a, b);
            combine(sets, a, 0, share, b, 1);
            subtract_column(at->change, dim, a, share, b);
        }
        double left = covariance_with(at, a, a);
        bool is_new = left > LEAST_NEW_VARIANCE * fabs(at->covariance[a + a * dim]);
        if (!is_new && !is_explained(at, a)) {
            epsa_fail(run, EPSA_ERROR_INPUT,
                      "`covariance` is not positive semi-definite, so some distances would not "
                      "exist. That shows at column %" PRId64 ".",
                      a + 1);
        }
        combine(sets, a, 0, 0, a, is_new ? 1 / sqrt(left) : 0);
        scale_column(at->change, dim, a, is_new ? 1 / sqrt(left) : 0);
    }
}

epsa_status epsa_prepare_coordinates(const epsa_coordinates *at, const epsa_options *options,
                                     epsa_error *error) {
    epsa_run run;
    epsa_points points = {.size = sizeof points,
                          .dim = at->dim,
                          .x = at->x,
                          .y = at->y,
                          .metric = epsa_core_metric(at->choice),
                          .radius = INFINITY};
    two_sets sets = {{at->x, at->y}, {at->n, at->m}, NULL};
    if (!epsa_begin(&run, options, error) || !epsa_accept_points(&run, at->n, at->m, &points)) {
        return epsa_end(&run);
    }
    for (int64_t k = 0; k < epsa_change_length(at); k++) {
        at->change[k] = k % (at->dim + 1) == 0;
    }
    if (at->covariance && at->choice != EPSA_MAHALANOBIS) {
        epsa_fail(&run, EPSA_ERROR_INPUT, "`covariance` is only for the metric \"mahalanobis\".");
    } else if (at->choice == EPSA_COSINE) {
        scale_to_sphere(&run, at->x, at->n, at->dim, at->change, "x");
        scale_to_sphere(&run, at->y, at->m, at->dim, at->change + at->n, "y");
    } else if (at->covariance && accept_covariance(&run, at->covariance, at->dim)) {
        whiten_as_given(&run, at, &sets);
    } else if (at->choice == EPSA_MAHALANOBIS && at->n > 0 && at->m > 0) {
        whiten(&run, &sets, at->dim, at->change);
    }
    return epsa_end(&run);
}

/* A move along a point's own direction changes no angle. */
static void undo_sphere(epsa_point_set set, const double *lengths, double *slopes) {
    for (int64_t k = 0; k < set.count; k++) {
        double along = 0;
        for (int64_t d = 0; d < set.dim; d++) {
            along += 2 * set.at[k + d * set.count] * slopes[k + d * set.count];
        }
        for (int64_t place = k; place < set.count * set.dim; place += set.count) {
            slopes[place] = (slopes[place] - along * set.at[place]) * sqrt(0.5) / lengths[k];
        }
    }
}

/* The change is upper triangular, so each column is made from itself and later ones. */
static void undo_whitening(epsa_point_set set, const double *change, double *slopes) {
    for (int64_t d = 0; d < set.dim; d++) {
        double *column = slopes + d * set.count;
        for (int64_t a = d; a < set.dim; a++) {
            for (int64_t k = 0; k < set.count; k++) {
                column[k] =
                    (a > d ? column[k] : 0) + change[d + a * set.dim] * slopes[k + a * set.count];
            }
        }
    }
}

void epsa_undo_change(const epsa_problem *points, double choice, const double *change,
                      epsa_point_gradient *gradient) {
    for (int side = 0; side < 2; side++) {
        epsa_point_set set = epsa_point_side(points, side == 0);
        double *slopes = side ? gradient->y : gradient->x;
        if (choice == EPSA_COSINE) {
            undo_sphere(set, change + side * points->n, slopes);
        } else if (choice == EPSA_MAHALANOBIS) {
            undo_whitening(set, change, slopes);
        }
    }
}
