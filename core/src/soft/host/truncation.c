/* At a low temperature nearly all of the Gibbs kernel is negligible. The rest becomes a sparse
 * matrix on the host, taken from the caller's costs, whichever back end holds the full one. */
#include "soft/host/truncation.h"

#include "backend/cpu/row_sums.h"
#include "backend/cpu/sparse.h"
#include "runtime/random.h"
#include "runtime/trace.h"
#include "soft/tuning.h"

static epsa_truncation *open_truncation(epsa_matrix *matrix) {
    const epsa_problem *cells = &matrix->source.cells;
    epsa_truncation *kept = EPSA_NEW_ZERO(matrix->run, epsa_truncation, 1);
    int64_t *start = EPSA_NEW_ZERO(matrix->run, int64_t, cells->m + 1);
    double *scratch = EPSA_NEW(matrix->run, double, 3 * cells->n + cells->m);
    if (!scratch) {
        return NULL;
    }
    *kept = (epsa_truncation){.start = start,
                              .scratch = scratch,
                              .unlimited = scratch + cells->n,
                              .u = scratch + 2 * cells->n,
                              .v = scratch + 3 * cells->n};
    for (int64_t i = 0; i < cells->n; i++) {
        kept->unlimited[i] = INFINITY;
    }
    return kept;
}

static bool make_room(epsa_run *run, epsa_truncation *kept, int64_t count, int64_t most) {
    if (count > kept->capacity || !kept->rows) {
        kept->capacity = epsa_min_int(count + count / 2, most);
        kept->rows = epsa_resize(run, kept->rows, kept->capacity, sizeof *kept->rows);
        kept->values = epsa_resize(run, kept->values, kept->capacity, sizeof *kept->values);
    }
    return epsa_ok(run);
}

/* Lowers v[j], and lists from `first` on the exponents above -depth. Returns how many. */
static int64_t truncate_column(const epsa_matrix *matrix, const epsa_gibbs *gibbs, double depth,
                               int64_t j, int64_t first) {
    const epsa_truncation *kept = matrix->truncation;
    const epsa_kernels *kernels = epsa_kernels_of(matrix->run);
    epsa_line costs = epsa_signed_costs(matrix, j, kept->scratch);
    double sign = epsa_sign(matrix->source.meaning);
    double inverse = 1 / gibbs->temperature;
    int32_t *rows = kept->rows + first;
    double *values = kept->values + first;
    double v = gibbs->v[j];
    int64_t count = 0;
    if (costs.index) {
        for (int64_t k = 0; k < costs.count; k++) {
            values[k] = sign * costs.values[k] - gibbs->u[costs.index[k]];
            v = epsa_min(values[k], v);
        }
        for (int64_t k = 0; k < costs.count; k++) {
            rows[count] = costs.index[k];
            values[count] = (v - values[k]) * inverse;
            count += values[count] > -depth;
        }
    } else {
        v = epsa_min(kernels->least_reduced(costs.values, sign, gibbs->u, costs.count), v);
        count = kernels->improvements(costs.values, sign, gibbs->u, kept->unlimited, costs.count,
                                      -v, depth * gibbs->temperature, rows);
        for (int64_t k = 0; k < count; k++) {
            values[k] = (v - (sign * costs.values[rows[k]] - gibbs->u[rows[k]])) * inverse;
        }
    }
    gibbs->v[j] = v;
    return count;
}

static bool mostly_negligible(const epsa_matrix *matrix, const epsa_gibbs *gibbs, double depth) {
    const epsa_problem *cells = &matrix->source.cells;
    uint64_t seed = 1;
    int64_t count = 0;
    for (int64_t k = 0; k < EPSA_SAMPLED_COLUMNS; k++) {
        count += truncate_column(matrix, gibbs, depth, epsa_random_below(&seed, cells->m), 0);
    }
    return EPSA_SPARSE_ENTRY_COST * count < EPSA_SAMPLED_COLUMNS * cells->n;
}

static epsa_matrix *truncate_matrix(epsa_matrix *matrix, const epsa_gibbs *gibbs, double depth) {
    epsa_run *run = matrix->run;
    epsa_truncation *kept = matrix->truncation;
    const epsa_problem *cells = &matrix->source.cells;
    int64_t finished = 0;
    for (int64_t j = 0; j < cells->m; j++) {
        int64_t length = epsa_column(cells, j).count;
        if (!epsa_tick(run, length) ||
            !make_room(run, kept, kept->start[j] + length, epsa_pair_count(cells))) {
            return NULL;
        }
        kept->start[j + 1] =
            kept->start[j] + truncate_column(matrix, gibbs, depth, j, kept->start[j]);
        if (kept->start[j + 1] > finished + EPSA_EXPONENT_BATCH || j + 1 == cells->m) {
            epsa_kernels_of(run)->exponentiate(kept->values + finished,
                                               kept->start[j + 1] - finished);
            finished = kept->start[j + 1];
        }
    }
    epsa_source source = {*cells, EPSA_SIMILARITY, false};
    source.cells.col_start = kept->start;
    source.cells.row_index = kept->rows;
    source.cells.values = kept->values;
    return epsa_open_sparse(run, &source);
}

/* Replaces any earlier truncation. NULL if the matrix is better left dense. */
static epsa_matrix *truncate_if_worthwhile(epsa_matrix *matrix, const epsa_gibbs *gibbs,
                                           double depth, bool thin) {
    epsa_truncation *kept = matrix->truncation;
    const epsa_problem *cells = &matrix->source.cells;
    if (!kept || !make_room(matrix->run, kept, cells->n, cells->n)) {
        return NULL;
    }
    if (kept->sparse) {
        kept->sparse->ops->close(kept->sparse);
    }
    kept->thin = thin;
    bool worthwhile = cells->col_start ||
                      epsa_chooses(matrix->run, thin ? EPSA_BY_THIN_HESSIAN : EPSA_BY_TRUNCATION,
                                   mostly_negligible(matrix, gibbs, depth), cells);
    kept->sparse = worthwhile ? truncate_matrix(matrix, gibbs, depth) : NULL;
    return kept->sparse;
}

epsa_matrix *epsa_do_absorb(epsa_matrix *matrix, const epsa_gibbs *gibbs, double depth,
                            double *spare) {
    const epsa_problem *cells = &matrix->source.cells;
    bool large =
        epsa_min_int(cells->n, cells->m) >= epsa_scaled(matrix->run, EPSA_SHORTEST_TRUNCATED);
    if (!matrix->truncation && !epsa_is_points(cells) && (cells->col_start || large)) {
        matrix->truncation = open_truncation(matrix);
    }
    epsa_matrix *sparse = truncate_if_worthwhile(matrix, gibbs, depth, false);
    matrix->exponentiated = !sparse && epsa_ok(matrix->run);
    if (matrix->exponentiated) {
        matrix->ops->exponentiate(matrix, gibbs, spare);
    }
    return sparse ? sparse : matrix;
}

epsa_matrix *epsa_do_thin(epsa_matrix *matrix, const epsa_hessian *hessian) {
    epsa_truncation *kept = matrix->truncation;
    const epsa_problem *cells = &matrix->source.cells;
    const epsa_gibbs *base = &hessian->gibbs;
    if (!kept || !matrix->exponentiated) {
        return NULL;
    }
    /* Entries are chosen by the plan, and then scaled back to those of the kernel. */
    for (int64_t i = 0; i < cells->n; i++) {
        kept->u[i] = base->u[i] + base->temperature * log(hessian->x[i]);
    }
    for (int64_t j = 0; j < cells->m; j++) {
        kept->v[j] = INFINITY;
    }
    epsa_gibbs folded = {kept->u, kept->v, base->temperature};
    epsa_matrix *sparse = truncate_if_worthwhile(matrix, &folded, EPSA_THIN_DEPTH, true);
    for (int64_t j = 0; sparse && j < cells->m; j++) {
        double factor = exp((base->v[j] - kept->v[j]) / base->temperature);
        for (int64_t k = kept->start[j]; k < kept->start[j + 1]; k++) {
            kept->values[k] *= factor / hessian->x[kept->rows[k]];
        }
    }
    return sparse;
}
