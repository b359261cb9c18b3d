#include "learning/pull.h"

#include <string.h>

#include "backend/cpu/row_sums.h"
#include "problem/validation.h"

typedef struct {
    epsa_run *run;
    const epsa_pull *pull;
    epsa_point_gradient *gradient;
    const double *rows; /* for a list: the coordinates, point after point */
    int64_t slot_length;
    double *space;
} pulling;

/* What each thread has to itself. For a list, `by_x` is laid out as `rows` is. */
typedef struct {
    double *by_x, *by_deletion, *costs, *tension, *column, *by_column;
} slot_space;

static int64_t slot_length(const epsa_problem *points) {
    int64_t dim = points->points->dim;
    return (points->n * (dim + 2 + EPSA_PULLED_COLUMNS) + 2 * dim + 15) / 8 * 8;
}

static slot_space space_of(const pulling *job, int slot) {
    int64_t n = job->pull->points->n;
    int64_t dim = job->pull->points->points->dim;
    double *by_x = epsa_next_cache_line(job->space) + slot * job->slot_length;
    double *rest = by_x + n * dim;
    double *column = rest + (2 + EPSA_PULLED_COLUMNS) * n;
    return (slot_space){by_x, rest, rest + n, rest + 2 * n, column, column + dim};
}

static epsa_line costs_in(const pulling *job, int64_t j, double *scratch) {
    const epsa_pull *pull = job->pull;
    const epsa_problem *points = pull->points;
    epsa_line costs = epsa_is_points(pull->pairs) ? (epsa_line){NULL, 1, NULL, points->n}
                                                  : epsa_column(pull->pairs, j);
    if (pull->has_costs && costs.values) {
        return costs;
    }
    if (!pull->pairs->col_start) {
        epsa_measure_column(job->run, points, j, epsa_forbidden(epsa_cost_meaning(job->run)),
                            scratch);
    }
    for (int64_t k = 0; costs.index && k < costs.count; k++) {
        scratch[k] = epsa_pair_value(points, costs.index[k], j);
    }
    costs.values = scratch;
    return costs;
}

/* A pair's tension times the gap between its points is the slope by the first of them. */
static epsa_line find_tensions(const pulling *job, const slot_space *own, int64_t j,
                               double *tension) {
    epsa_line costs = costs_in(job, j, own->costs);
    job->pull->slopes_of(job->pull->context, j, costs, tension);
    epsa_metric metric = job->pull->points->points->metric;
    double total = 0;
    for (int64_t k = 0; k < costs.count; k++) {
        own->by_deletion[epsa_line_index(costs, k)] -= tension[k];
        total += tension[k];
    }
    job->gradient->insertion[j] -= total;
    double factor = metric == EPSA_SQUARED ? 2 : 1;
#pragma omp simd
    for (int64_t k = 0; k < costs.count; k++) {
        double length = costs.values[k] > 0 ? costs.values[k] : INFINITY;
        tension[k] = metric == EPSA_EUCLIDEAN ? tension[k] / length : factor * tension[k];
    }
    return costs;
}

static void pull_whole_columns(void *context, int slot, int64_t first, int64_t last) {
    const pulling *job = context;
    const epsa_problem *points = job->pull->points;
    slot_space own = space_of(job, slot);
    for (int64_t j = first; j < last; j += EPSA_PULLED_COLUMNS) {
        int64_t count = epsa_min_int(EPSA_PULLED_COLUMNS, last - j);
        for (int64_t c = 0; c < count; c++) {
            find_tensions(job, &own, j + c, own.tension + c * points->n);
        }
        memset(own.tension + count * points->n, 0,
               (size_t)((EPSA_PULLED_COLUMNS - count) * points->n) * sizeof(double));
        epsa_kernels_of(job->run)->pull(
            &(epsa_pull_panel){points, j, count, own.tension, own.by_x, job->gradient->y});
    }
}

static void pull_listed_columns(void *context, int slot, int64_t first, int64_t last) {
    const pulling *job = context;
    epsa_point_set columns = epsa_point_side(job->pull->points, false);
    int64_t dim = columns.dim;
    bool by_sign = job->pull->points->points->metric == EPSA_MANHATTAN;
    slot_space own = space_of(job, slot);
    for (int64_t j = first; j < last; j++) {
        epsa_line pairs = find_tensions(job, &own, j, own.tension);
        epsa_gather_point(&columns, j, own.column);
        memset(own.by_column, 0, (size_t)dim * sizeof(double));
        for (int64_t k = 0; k < pairs.count; k++) {
            const double *row = job->rows + epsa_line_index(pairs, k) * dim;
            double *by_row = own.by_x + epsa_line_index(pairs, k) * dim;
            double tension = own.tension[k];
#pragma omp simd
            for (int64_t d = 0; d < dim; d++) {
                double force = epsa_pull_of(by_sign, tension, row[d] - own.column[d]);
                by_row[d] += force;
                own.by_column[d] -= force;
            }
        }
        for (int64_t d = 0; d < dim; d++) {
            job->gradient->y[j + d * columns.count] += own.by_column[d];
        }
    }
}

static void add_slot(const pulling *job, int slot) {
    int64_t n = job->pull->points->n;
    int64_t dim = job->pull->points->points->dim;
    slot_space own = space_of(job, slot);
    for (int64_t d = 0; d < dim; d++) {
        for (int64_t i = 0; i < n; i++) {
            job->gradient->x[i + d * n] += own.by_x[job->rows ? i * dim + d : i + d * n];
        }
    }
    for (int64_t i = 0; i < n; i++) {
        job->gradient->deletion[i] += own.by_deletion[i];
    }
}

void epsa_pull_on_points(epsa_run *run, const epsa_pull *pull, epsa_point_gradient *gradient) {
    epsa_point_set set = epsa_point_side(pull->points, true);
    const struct epsa_allocation *before = run->allocations;
    int slots = epsa_slots_for(run, pull->pairs);
    double *rows = pull->pairs->col_start ? EPSA_NEW(run, double, set.count *set.dim) : NULL;
    pulling job = {run, pull, gradient, rows, slot_length(pull->points), NULL};
    job.space = EPSA_NEW_ZERO(run, double, slots *job.slot_length + 8);
    for (int64_t i = 0; rows && i < set.count; i++) {
        epsa_gather_point(&set, i, rows + i * set.dim);
    }
    if (job.space && set.count > 0) {
        epsa_over_columns(run, pull->pairs, rows ? pull_listed_columns : pull_whole_columns, &job);
    }
    for (int slot = 0; job.space && slot < slots && epsa_tick(run, job.slot_length); slot++) {
        add_slot(&job, slot);
    }
    epsa_release_since(run, before);
}

bool epsa_begin_pulling(epsa_run *run, const epsa_problem *points, epsa_point_gradient *gradient) {
    if (!epsa_accept_struct(run, gradient, sizeof *gradient, "gradient")) {
        return false;
    }
    int64_t dim = points->points->dim;
    double *const arrays[] = {gradient->x, gradient->y, gradient->deletion, gradient->insertion};
    const int64_t lengths[] = {points->n * dim, points->m * dim, points->n, points->m};
    for (int k = 0; k < 4; k++) {
        if (lengths[k] > 0 && !arrays[k]) {
            return epsa_fail(run, EPSA_ERROR_INPUT, "An array of the gradient by points is NULL.");
        }
        for (int64_t place = 0; place < lengths[k]; place++) {
            arrays[k][place] = 0;
        }
    }
    return true;
}

void epsa_end_pulling(const epsa_problem *points, epsa_point_gradient *gradient) {
    for (int64_t i = 0; i < points->n; i++) {
        gradient->deletion[i] = isinf(epsa_deletion(points, i)) ? 0 : gradient->deletion[i];
    }
    for (int64_t j = 0; j < points->m; j++) {
        gradient->insertion[j] = isinf(epsa_insertion(points, j)) ? 0 : gradient->insertion[j];
    }
}
