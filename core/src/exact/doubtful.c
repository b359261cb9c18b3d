/* Suppose that no reduced cost is below -e, and that the chosen ones are at most e. Any assignment
 * costs the sum of the potentials plus its own reduced costs, of which it has at most n + m. So one
 * that is no worse than ours has no cell whose reduced cost exceeds 2 (n + m) e. Such cells are
 * usually a few for each row, and most of those are dead. */
#include "exact/doubtful.h"

#include <float.h>

#include "problem/copy.h"
#include "structure/near_pairs.h"

typedef struct {
    const epsa_exact_job *job;
    double sign, error, doubt;
    const double *u, *v;
} tolerance;

/* Lists the rows of column j that are in doubt. -1 if the potentials are off by more than thought.
 */
static int64_t list_column(const epsa_run *run, const tolerance *t, epsa_line column, int64_t j,
                           int32_t *rows, double *values) {
    int64_t count = 0;
    if (column.index) {
        for (int32_t k = 0; k < column.count; k++) {
            rows[count] = k;
            count += t->sign * column.values[k] - t->u[column.index[k]] - t->v[j] < t->doubt;
        }
    } else {
        count = epsa_kernels_of(run)->improvements(column.values, t->sign, t->u,
                                                   t->v + t->job->problem->m, column.count,
                                                   -t->v[j], t->doubt, rows);
    }
    for (int64_t k = 0; k < count; k++) {
        values[k] = column.values[rows[k]];
        rows[k] = (int32_t)epsa_line_index(column, rows[k]);
        if (t->sign * values[k] - t->u[rows[k]] - t->v[j] < -t->error) {
            return -1;
        }
    }
    return count;
}

/* A tree finds those of points, which are then checked as any list is. */
static bool narrow_points(epsa_run *run, const tolerance *t, int64_t most, epsa_problem *doubtful) {
    epsa_problem points = *doubtful;
    epsa_nearness near = {t->u, t->v, t->doubt};
    most = epsa_min_int(most, EPSA_DOUBTFUL_PER_POINT * (points.n + points.m));
    return epsa_list_if_few(run, &points, &near, most, doubtful);
}

static bool list_pairs(epsa_run *run, const tolerance *t, epsa_problem *doubtful) {
    int64_t n = doubtful->n;
    int64_t most =
        epsa_pair_count(doubtful) / epsa_scaled(run, doubtful->col_start ? 2 : EPSA_DOUBTFUL_SHARE);
    if (epsa_is_points(doubtful) && !narrow_points(run, t, most, doubtful)) {
        return false;
    }
    int64_t *start = EPSA_NEW_ZERO(run, int64_t, doubtful->m + 1);
    int32_t *rows = NULL;
    double *values = NULL;
    for (int64_t j = 0, room = 0; j < doubtful->m && epsa_tick(run, epsa_column(doubtful, j).count);
         j++) {
        if (start[j] + n > room) {
            room = 2 * (start[j] + n);
            rows = epsa_resize(run, rows, room, sizeof *rows);
            values = epsa_resize(run, values, room, sizeof *values);
        }
        int64_t count = rows && values ? list_column(run, t, epsa_column(doubtful, j), j,
                                                     rows + start[j], values + start[j])
                                       : -1;
        start[j + 1] = start[j] + count;
        if (count < 0 || start[j + 1] > most) {
            return false;
        }
    }
    doubtful->col_start = start;
    doubtful->row_index = rows;
    doubtful->values = values;
    return epsa_ok(run);
}

/* Forbids the edits that are not in doubt, and says whether all the choices are tight. */
static bool judge_edits(const tolerance *t, double *edits) {
    const epsa_exact_job *job = t->job;
    int64_t n = job->problem->n;
    bool tight = true;
    for (int64_t k = 0; k < n + job->problem->m; k++) {
        double slack = t->sign * edits[k] + (k < n ? job->row_shift : -job->row_shift) - t->u[k];
        tight &= slack >= -t->error;
        edits[k] = slack < t->doubt ? edits[k] : epsa_forbidden(job->meaning);
    }
    for (int64_t i = 0; i < n; i++) {
        int32_t j = job->row_to_col[i];
        tight &=
            j < 0 || t->sign * epsa_pair_value(job->problem, i, j) - t->u[i] - t->v[j] <= t->error;
    }
    return tight;
}

/* The job keeps its potentials, so rounding must not have taken their leading digits. */
static bool are_potentials_sharp(const tolerance *t) {
    const epsa_exact_job *job = t->job;
    double largest = 0;
    for (int64_t i = 0; i < job->problem->n; i++) {
        int32_t j = job->row_to_col[i];
        largest = j < 0 ? largest
                        : epsa_max(fabs(t->u[i] - job->row_shift) + fabs(t->v[j] + job->row_shift),
                                   largest);
    }
    return largest >= EPSA_SHARP_RATIO * job->magnitude;
}

bool epsa_list_doubtful(epsa_run *run, const epsa_exact_job *job, epsa_problem *doubtful) {
    if (!job->shifted_potentials || !(job->magnitude <= EPSA_SAFE_MAGNITUDE)) {
        return false;
    }
    *doubtful = *job->problem;
    int64_t count = doubtful->n + doubtful->m;
    double error = EPSA_POTENTIAL_ERROR * job->magnitude;
    /* A little more, for the rounding of the reduced costs themselves. */
    double doubt = 2.25 * (double)count * error + DBL_MIN;
    tolerance t = {job,   epsa_sign(job->meaning), error,
                   doubt, job->shifted_potentials, job->shifted_potentials + doubtful->n};
    for (int64_t i = 0; i < doubtful->n; i++) {
        job->shifted_potentials[count + i] = INFINITY;
    }
    epsa_enter(run, EPSA_BY_DOUBTFUL_CELLS, doubtful);
    double *edits = epsa_copy_edits(run, doubtful);
    return edits && are_potentials_sharp(&t) && judge_edits(&t, edits) &&
           list_pairs(run, &t, doubtful);
}
