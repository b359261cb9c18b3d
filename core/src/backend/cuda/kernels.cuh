/* The kernels on one large matrix. Neighbouring threads take neighbouring rows, so every access to
 * a column is coalesced. Sums that cross blocks go through arrays of parts, never atomics. */
#ifndef EPSA_KERNELS_CUH
#define EPSA_KERNELS_CUH

#include "backend/cuda/reduce.cuh"

enum { SWEEP_ROWS = 16, TILE_ROWS = 4, TILE_THREADS = 256, COMBINE_THREADS = 128 };

struct sweep_job {
    const double *k;
    int64_t n, m, ld;
    epsa_sweep sweep;
    double *row_parts; /* n for each block */
};

/* The one-pass sweep, for up to SWEEP_ROWS rows a thread. A column stays in registers from its dot
 * product until it is added to K y, so the matrix is read once. A constant block size keeps the
 * rows' offsets out of the registers. */
template <unsigned threads>
static __global__ void __launch_bounds__(threads, 1) sweep_kernel(sweep_job job) {
    const unsigned n = (unsigned)job.n;
    double x[SWEEP_ROWS];
    double ky[SWEEP_ROWS];
#pragma unroll
    for (unsigned r = 0; r < SWEEP_ROWS; r++) {
        unsigned i = threadIdx.x + r * threads;
        x[r] = i < n ? job.sweep.x[i] : 0;
        ky[r] = 0;
    }
    for (int64_t j = blockIdx.x; j < job.m; j += gridDim.x) {
        const double *cells = job.k + j * job.ld + threadIdx.x;
        double column[SWEEP_ROWS];
        double dot = 0;
#pragma unroll
        for (unsigned r = 0; r < SWEEP_ROWS; r++) {
            unsigned i = threadIdx.x + r * threads;
            column[r] = i < n ? __ldg(cells + (size_t)r * threads) : 0;
            dot += column[r] * x[r];
        }
        double y = epsa_sweep_column(&job.sweep, j, block_reduce(dot, false));
        if (threadIdx.x == 0) {
            job.sweep.y[j] = y;
        }
#pragma unroll
        for (unsigned r = 0; r < SWEEP_ROWS; r++) {
            ky[r] += column[r] * y;
        }
    }
#pragma unroll
    for (unsigned r = 0; r < SWEEP_ROWS; r++) {
        unsigned i = threadIdx.x + r * threads;
        if (i < n) {
            job.row_parts[(int64_t)blockIdx.x * n + i] = ky[r];
        }
    }
}

enum tile_task { COLUMN_DOTS, ROW_PRODUCTS, ROW_MINIMA, COLUMN_MINIMA, FORM_KERNEL, WHOLE_PASS };

/* A launch takes a panel of columns. A block takes one tile of rows in every `strips`-th of them,
 * and goes on from the parts that it left for the panel before. */
struct tile_job {
    epsa_source source; /* for the two halves of a sweep, K */
    epsa_pass pass;
    int64_t strips, first_column, columns;
    double *row_parts;       /* n for each strip */
    double *col_parts;       /* `columns` for each tile */
    double *objective_parts; /* one for each block */
    epsa_points points;      /* with the device's pointers; `dim` is 0 for a matrix */
};

template <tile_task task>
static __device__ inline double tile_cell(const tile_job &job, int64_t i, int64_t j,
                                          double *objective) {
    const epsa_source *source = &job.source;
    const epsa_pass *pass = &job.pass;
    double value = job.points.dim > 0
                       ? epsa_point_cost(&job.points, source->cells.n, source->cells.m, i, j)
                       : __ldg(source->cells.values + i + j * source->cells.ld);
    if (job.points.dim > 0) {
        value = isinf(value) ? epsa_forbidden(source->meaning) : value;
        /* Points keep no kernel, so the two halves of a sweep form it as they go. */
        value = task == COLUMN_DOTS || task == ROW_PRODUCTS
                    ? epsa_kernel_entry(source, &pass->gibbs, i, j, value)
                    : value;
    }
    int64_t place = i + j * (source->cells.n + 1);
    switch (task) {
    case COLUMN_DOTS:
        return value * pass->x[i];
    case ROW_PRODUCTS:
        return value * pass->y[j];
    case ROW_MINIMA:
        return epsa_source_cost(source, i, j, value) - pass->gibbs.v[j];
    case COLUMN_MINIMA:
        return epsa_source_cost(source, i, j, value) - pass->gibbs.u[i];
    case FORM_KERNEL:
        return pass->out[place] = epsa_kernel_entry(source, &pass->gibbs, i, j, value);
    default:
        return epsa_pass_cell(source, pass, i, j, place, value, objective);
    }
}

template <tile_task task>
static __global__ void __launch_bounds__(TILE_THREADS, 1) tile_kernel(tile_job job) {
    const bool least = task == ROW_MINIMA || task == COLUMN_MINIMA;
    const bool by_rows = task == ROW_PRODUCTS || task == ROW_MINIMA || task == WHOLE_PASS;
    const bool by_columns = task == COLUMN_DOTS || task == COLUMN_MINIMA || task == WHOLE_PASS;
    const int64_t n = job.source.cells.n;
    const int64_t tile = blockIdx.x / job.strips;
    const int64_t strip = blockIdx.x % job.strips;
    const int64_t first = tile * TILE_ROWS * blockDim.x + threadIdx.x;
    const bool goes_on = job.first_column > 0;
    double objective =
        task == WHOLE_PASS && goes_on && threadIdx.x == 0 ? job.objective_parts[blockIdx.x] : 0;
    double rows[TILE_ROWS];
#pragma unroll
    for (int r = 0; r < TILE_ROWS; r++) {
        int64_t i = first + (int64_t)r * blockDim.x;
        rows[r] = by_rows && goes_on && i < n ? job.row_parts[strip * n + i] : neutral(least);
    }
    for (int64_t l = strip; l < job.columns; l += job.strips) {
        int64_t j = job.first_column + l;
        double column = neutral(least);
#pragma unroll
        for (int r = 0; r < TILE_ROWS; r++) {
            int64_t i = first + (int64_t)r * blockDim.x;
            double term = i < n ? tile_cell<task>(job, i, j, &objective) : neutral(least);
            rows[r] = merge(term, rows[r], least);
            column = merge(term, column, least);
        }
        if (by_columns) {
            column = block_reduce(column, least);
            if (threadIdx.x == 0) {
                job.col_parts[tile * job.columns + l] = column;
            }
        }
    }
#pragma unroll
    for (int r = 0; r < TILE_ROWS; r++) {
        int64_t i = first + (int64_t)r * blockDim.x;
        if (by_rows && i < n) {
            job.row_parts[strip * n + i] = rows[r];
        }
    }
    if (task == WHOLE_PASS) {
        objective = block_reduce(objective, false);
        if (threadIdx.x == 0) {
            job.objective_parts[blockIdx.x] = objective;
        }
    }
}

enum combination { ADD_PARTS, LEAST_PART, LOWER_TO_PARTS, FINISH_COLUMNS };

struct combine_job {
    const double *parts; /* `count` vectors of `length` */
    int64_t count, length;
    int64_t first; /* where they go in `out` */
    combination how;
    epsa_sweep sweep; /* to finish columns */
    double *out;
};

static __global__ void __launch_bounds__(COMBINE_THREADS) combine_kernel(combine_job job) {
    int64_t k = (int64_t)blockIdx.x * blockDim.x + threadIdx.x;
    if (k < job.length) {
        bool least = job.how == LEAST_PART || job.how == LOWER_TO_PARTS;
        double total = job.how == LOWER_TO_PARTS ? job.out[job.first + k] : neutral(least);
        for (int64_t part = 0; part < job.count; part++) {
            total = merge(job.parts[part * job.length + k], total, least);
        }
        job.out[job.first + k] =
            job.how == FINISH_COLUMNS ? epsa_sweep_column(&job.sweep, job.first + k, total) : total;
    }
}

#endif
