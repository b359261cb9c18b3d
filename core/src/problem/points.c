#include "problem/points.h"

#include <float.h>
#include <inttypes.h>
#include <string.h>

#include "problem/copy.h"
#include "problem/validation.h"
#include "runtime/call.h"

static bool accept_coordinates(epsa_run *run, const double *at, int64_t count, int64_t dim,
                               const char *name) {
    for (int64_t k = 0; k < count * dim && epsa_tick(run, 1); k++) {
        if (!isfinite(at[k])) {
            return epsa_fail(
                run, EPSA_ERROR_INPUT,
                "`%s[%" PRId64 ", %" PRId64
                "]` is %s. Coordinates must be finite: drop that point, or fill the value in.",
                name, k % count + 1, k / count + 1, isnan(at[k]) ? "missing" : "infinite");
        }
    }
    return epsa_ok(run);
}

double epsa_largest_cost(int64_t n, int64_t m, const epsa_points *points) {
    double total = 0;
    double size = 0;
    for (int64_t k = 0; n > 0 && k < points->dim; k++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (int64_t at = 0; at < n + m; at++) {
            double value = at < n ? points->x[at + k * n] : points->y[at - n + k * m];
            low = epsa_min(value, low);
            high = epsa_max(value, high);
        }
        total = epsa_add_gap(points->metric, total, high - low);
        size += epsa_max(high, -low);
    }
    /* Sums of many costs must stay finite too. */
    return total < 1e280 ? epsa_min(epsa_close_total(points->metric, total),
                                    epsa_outer_radius(points, points->radius, size))
                         : INFINITY;
}

const epsa_points *epsa_current_points(epsa_run *run, const epsa_points *given) {
    bool earlier = given && given->size >= EPSA_FIRST_POINTS_SIZE && given->size < sizeof *given;
    epsa_points *current = earlier ? EPSA_NEW_ZERO(run, epsa_points, 1) : NULL;
    if (current) {
        memcpy(current, given, EPSA_FIRST_POINTS_SIZE);
        current->size = sizeof *current;
    }
    return current ? current : given;
}

static bool accept_limits(epsa_run *run, const double *limits, int64_t count, const char *name) {
    for (int64_t k = 0; limits && k < count; k++) {
        if (!(limits[k] >= 0)) {
            return epsa_fail(run, EPSA_ERROR_INPUT,
                             "`%s[%" PRId64 "]` is negative or missing. Use Inf for no limit.",
                             name, k + 1);
        }
    }
    return true;
}

static bool accept_calipers(epsa_run *run, int64_t n, int64_t m, const epsa_points *points) {
    int64_t count = points->caliper_count;
    if (count < 0 || count > INT32_MAX ||
        (count > 0 &&
         (!points->caliper || (n > 0 && !points->x_caliper) || (m > 0 && !points->y_caliper)))) {
        return epsa_fail(run, EPSA_ERROR_INPUT,
                         "`caliper_count` is negative, or its arrays are NULL.");
    }
    return accept_limits(run, points->caliper, count, "caliper") &&
           accept_limits(run, points->x_radius, n, "radius") &&
           accept_limits(run, points->y_radius, m, "y_radius") &&
           accept_coordinates(run, points->x_caliper, n, count, "x_caliper") &&
           accept_coordinates(run, points->y_caliper, m, count, "y_caliper");
}

bool epsa_accept_points(epsa_run *run, int64_t n, int64_t m, const epsa_points *points) {
    if (!epsa_accept_struct(run, points, sizeof *points, "points") || !points) {
        return false;
    }
    if (points->dim < 1 || points->dim > INT32_MAX || (n > 0 && !points->x) ||
        (m > 0 && !points->y)) {
        return epsa_fail(run, EPSA_ERROR_INPUT,
                         "`x` and `y` need at least one column of coordinates.");
    }
    if ((unsigned)points->metric > EPSA_MANHATTAN || !(points->radius >= 0)) {
        return epsa_fail(run, EPSA_ERROR_INPUT,
                         "`metric` must be known, and `radius` not negative.");
    }
    if (!points->x_block != !points->y_block) {
        return epsa_fail(run, EPSA_ERROR_INPUT, "Give both `x_block` and `y_block`, or neither.");
    }
    return accept_coordinates(run, points->x, n, points->dim, "x") &&
           accept_coordinates(run, points->y, m, points->dim, "y") &&
           accept_calipers(run, n, m, points) &&
           (epsa_largest_cost(n, m, points) < INFINITY ||
            epsa_fail(run, EPSA_ERROR_INPUT,
                      "The distances between `x` and `y` would overflow. Scale both down."));
}

/* NULL for a table that is. */
static const double *select_rows(epsa_run *run, const double *table, int64_t height, int64_t width,
                                 const int32_t *members, int64_t count, double **room) {
    double *own = table ? *room : NULL;
    for (int64_t d = 0; own && d < width && epsa_tick(run, 4 * count); d++) {
        for (int64_t k = 0; k < count; k++) {
            *(*room)++ = table[members[k] + d * height];
        }
    }
    return own;
}

/* On a line, a caliper on the coordinate itself is a radius, which quicker methods can take. */
static void fold_caliper(epsa_points *points, int64_t n, int64_t m) {
    if (points->dim == 1 && points->caliper_count == 1 && points->metric != EPSA_SQUARED &&
        n * m > 0 && memcmp(points->x, points->x_caliper, (size_t)n * sizeof(double)) == 0 &&
        memcmp(points->y, points->y_caliper, (size_t)m * sizeof(double)) == 0) {
        points->radius = epsa_min(points->caliper[0], points->radius);
        points->caliper_count = 0;
    }
}

epsa_points *epsa_select_points(epsa_run *run, const epsa_problem *problem, const int32_t *rows,
                                int64_t n, const int32_t *cols, int64_t m) {
    const epsa_points *all = problem->points;
    int64_t width = all->dim + all->caliper_count + (all->x_radius || all->y_radius);
    epsa_points *own = EPSA_NEW(run, epsa_points, 1);
    double *room = EPSA_NEW(run, double, (n + m) * width);
    if (!own || !room) {
        return NULL;
    }
    *own = *all;
    own->x_block = own->y_block = NULL;
    own->x = select_rows(run, all->x, problem->n, all->dim, rows, n, &room);
    own->y = select_rows(run, all->y, problem->m, all->dim, cols, m, &room);
    own->x_caliper =
        select_rows(run, all->x_caliper, problem->n, all->caliper_count, rows, n, &room);
    own->y_caliper =
        select_rows(run, all->y_caliper, problem->m, all->caliper_count, cols, m, &room);
    own->x_radius = select_rows(run, all->x_radius, problem->n, 1, rows, n, &room);
    own->y_radius = select_rows(run, all->y_radius, problem->m, 1, cols, m, &room);
    if (epsa_ok(run)) {
        fold_caliper(own, n, m);
    }
    return epsa_ok(run) ? own : NULL;
}

epsa_points epsa_turned_points(const epsa_points *p) {
    return (epsa_points){sizeof *p,        p->dim,     p->y,         p->x,
                         p->metric,        p->radius,  p->y_block,   p->x_block,
                         p->caliper_count, p->caliper, p->y_caliper, p->x_caliper,
                         p->y_radius,      p->x_radius};
}

/* A gap is a multiple of the last place of the coordinate nearest 0, and rounding keeps that so. */
double epsa_finest_cost(const epsa_problem *problem) {
    const epsa_points *points = problem->points;
    double least = DBL_MAX;
    for (int64_t k = 0, first = problem->n * points->dim; k < first + problem->m * points->dim;
         k++) {
        double size = fabs(k < first ? points->x[k] : points->y[k - first]);
        least = size > 0 ? epsa_min(size, least) : least;
    }
    double gap = least < DBL_MAX ? ldexp(1, ilogb(least) - (DBL_MANT_DIG - 1)) : 1;
    double finest =
        points->metric == EPSA_EUCLIDEAN ? gap : epsa_add_gap(points->metric, 0, gap) / DBL_EPSILON;
    return epsa_clamp(finest, DBL_MIN, 1);
}

static inline void add_gaps(epsa_metric metric, const double *x, double y, int64_t n,
                            double *totals) {
#pragma omp simd
    for (int64_t i = 0; i < n; i++) {
        totals[i] = epsa_add_gap(metric, totals[i], x[i] - y);
    }
}

void epsa_point_column(const epsa_problem *problem, int64_t j, double forbidden, double *costs) {
    const epsa_points points = *problem->points;
    int64_t n = problem->n;
    for (int64_t i = 0; i < n; i++) {
        costs[i] = 0;
    }
    for (int64_t k = 0; k < points.dim; k++) {
        double y = points.y[j + k * problem->m];
        if (points.metric == EPSA_MANHATTAN) {
            add_gaps(EPSA_MANHATTAN, points.x + k * n, y, n, costs);
        } else {
            add_gaps(EPSA_SQUARED, points.x + k * n, y, n, costs);
        }
    }
    int64_t roots = points.metric == EPSA_EUCLIDEAN ? n : 0;
#pragma omp simd
    for (int64_t i = 0; i < roots; i++) {
        costs[i] = epsa_close_total(EPSA_EUCLIDEAN, costs[i]);
    }
    epsa_forbid_in_column(problem, j, forbidden, costs);
}

void epsa_forbid_in_column(const epsa_problem *problem, int64_t j, double forbidden,
                           double *costs) {
    const epsa_points points = *problem->points;
    int64_t n = problem->n;
    int64_t limited = points.radius < INFINITY ? n : 0;
    double outer = epsa_outer_radius(
        &points, points.radius, epsa_size_of((epsa_point){points.y + j, problem->m}, points.dim));
    double doubts = 0;
#pragma omp simd reduction(+ : doubts)
    for (int64_t i = 0; i < limited; i++) {
        doubts += (costs[i] > outer ? 0 : costs[i]) > points.radius ? 1.0 : 0.0;
        costs[i] = costs[i] > outer ? forbidden : costs[i];
    }
    for (int64_t i = 0; doubts > 0 && i < n; i++) {
        bool in_doubt = costs[i] > points.radius && costs[i] <= outer;
        costs[i] =
            in_doubt && isinf(epsa_point_cost(&points, n, problem->m, i, j)) ? forbidden : costs[i];
    }
    for (int64_t c = 0; c < points.caliper_count; c++) {
        const double *x = points.x_caliper + c * n;
        double y = points.y_caliper[j + c * problem->m];
#pragma omp simd
        for (int64_t i = 0; i < n; i++) {
            costs[i] = epsa_within_caliper(x[i], y, points.caliper[c]) ? costs[i] : forbidden;
        }
    }
    epsa_point_set rows = epsa_point_side(problem, true);
    epsa_point_set cols = epsa_point_side(problem, false);
    for (int64_t i = 0; (rows.radius || cols.radius) && i < n; i++) {
        costs[i] = epsa_admits(&points, &rows, i, &cols, j, costs[i]) ? costs[i] : forbidden;
    }
    for (int64_t i = 0; points.x_block && i < n; i++) {
        costs[i] = points.x_block[i] == points.y_block[j] ? costs[i] : forbidden;
    }
}

static bool write_matrix(epsa_run *run, const epsa_problem *problem, double forbidden,
                         double *matrix) {
    for (int64_t j = 0; j < problem->m && epsa_tick(run, problem->n * problem->points->dim); j++) {
        epsa_point_column(problem, j, forbidden, matrix + j * problem->n);
    }
    return epsa_ok(run);
}

bool epsa_may_form(int64_t cells) {
    /* Up to 256 MB without asking, and up to 2 GB where a solver's copies would fit beside it. */
    return cells <= 1 << 25 || (cells <= 1 << 28 && 32 * (double)cells < epsa_available_bytes());
}

bool epsa_form_matrix(epsa_run *run, const epsa_problem *problem, double forbidden,
                      epsa_problem *formed) {
    *formed = *problem;
    formed->points = NULL;
    double *matrix = epsa_new_values(run, formed);
    return matrix && write_matrix(run, problem, forbidden, matrix);
}

epsa_status epsa_form_costs(int64_t n, int64_t m, const epsa_points *points,
                            const epsa_options *options, double *matrix, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) && epsa_accept_size(&run, n, m) &&
        epsa_accept_points(&run, n, m, points = epsa_current_points(&run, points)) && n > 0 &&
        m > 0 && (matrix || epsa_fail(&run, EPSA_ERROR_INPUT, "`matrix` is NULL."))) {
        write_matrix(&run, &(epsa_problem){.n = n, .m = m, .points = points}, INFINITY, matrix);
    }
    return epsa_end(&run);
}
