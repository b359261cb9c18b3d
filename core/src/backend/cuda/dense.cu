/* The CUDA back end's table. The matrix goes up once, and each operation moves only vectors. */
#include <string.h>

#include "backend/cuda/kernels.cuh"
#include "runtime/strategy.h"

namespace {

struct device_matrix {
    epsa_matrix base;
    epsa_source source; /* with the device's pointers */
    int64_t n, m;
    int sweep_threads, tile_threads;
    int64_t sweep_blocks; /* 0 if a column is too long for one pass */
    int64_t tiles, strips, panel_columns;

    epsa_points points; /* `dim` is 0 for a matrix */
    epsa_gibbs gibbs;   /* of the points' kernel */

    double *values, *vectors; /* `values` holds the matrix, or the points and their labels */
    double *kept;             /* laid out like a plan: K, and in the end the result */
    double *weights;          /* g */
    bool sweeps_kept;
    /* Within `vectors`. */
    double *x, *u, *alpha, *row_out;
    double *y, *v, *beta, *col_out;
    double *kernel_u, *kernel_v;
    double *row_parts, *col_parts, *objective_parts, *objective;
};

/* A launch must end before a display's watchdog fires, after about two seconds. A step is one
 * coordinate of a distance. At an estimated 3e10 a second on a slow device, these take 0.15 s. */
const int64_t steps_per_launch = (int64_t)1 << 32;
const int64_t steps_per_cell = 16;

/* From the shape alone, so that results are the same on every device. At least 16 columns to a
 * block keep the parts small beside the matrix. */
void choose_grids(device_matrix *d) {
    const int64_t busy_threads = 1 << 17;
    int64_t most_strips = epsa_max_int(d->m / 16, 1);
    d->sweep_threads = WARP;
    while (d->sweep_threads < MOST_THREADS && (int64_t)d->sweep_threads * SWEEP_ROWS < d->n) {
        d->sweep_threads *= 2;
    }
    d->sweep_blocks = d->points.dim > 0 || d->n > (int64_t)SWEEP_ROWS * MOST_THREADS
                          ? 0
                          : epsa_min_int(most_strips, busy_threads / d->sweep_threads);
    d->tile_threads = (int)epsa_min_int(
        WARP * epsa_max_int(divide_up(d->n, (int64_t)WARP * TILE_ROWS), 1), TILE_THREADS);
    d->tiles = divide_up(d->n, (int64_t)TILE_ROWS * d->tile_threads);
    int64_t cells = epsa_scaled(d->base.run, steps_per_launch / (d->points.dim + steps_per_cell));
    d->panel_columns = epsa_max_int(epsa_min_int(cells / epsa_max_int(d->n, 1), d->m), 1);
    d->strips = epsa_min_int(epsa_max_int(d->panel_columns / 16, 1),
                             divide_up(busy_threads, epsa_max_int(d->tiles, 1) * d->tile_threads));
}

void combine(device_matrix *d, const combine_job &job) {
    launch(d->base.run, combine_kernel, divide_up(job.length, COMBINE_THREADS), COMBINE_THREADS, 0,
           job);
}

void combine(device_matrix *d, combination how, const double *parts, int64_t count, int64_t length,
             double *out) {
    combine(d, combine_job{parts, count, length, 0, how, epsa_sweep(), out});
}

/* The columns' parts are combined into `columns` after each panel, so they stay few. */
template <tile_task task>
void over_tiles(device_matrix *d, const epsa_source &source, const epsa_pass &pass,
                double *columns = NULL, combination how = ADD_PARTS,
                epsa_sweep sweep = epsa_sweep()) {
    epsa_run *run = d->base.run;
    for (int64_t first = 0; first < epsa_max_int(d->m, 1) && epsa_ok(run);
         first += d->panel_columns) {
        int64_t count = epsa_min_int(d->panel_columns, d->m - first);
        launch(run, tile_kernel<task>, d->tiles * d->strips, d->tile_threads, REDUCTION_DOUBLES,
               tile_job{source, pass, d->strips, first, count, d->row_parts, d->col_parts,
                        d->objective_parts, d->points});
        if (columns) {
            combine(d, combine_job{d->col_parts, d->tiles, count, first, how, sweep, columns});
        }
        /* Launches only queue, so Ctrl-C is heard by waiting for each. */
        if (first + count < d->m && epsa_device_check(run, cudaStreamSynchronize(NULL))) {
            epsa_tick(run, d->n * count);
        }
    }
}

double *plan_buffer(device_matrix *d, double **buffer) {
    if (!*buffer) {
        *buffer = (double *)epsa_device_alloc(d->base.run, (d->n + 1) * d->m, sizeof(double));
    }
    return *buffer;
}

auto sweep_kernel_for(int threads) -> void (*)(sweep_job) {
    void (*const kernels[])(sweep_job) = {sweep_kernel<32>, sweep_kernel<64>, sweep_kernel<128>,
                                          sweep_kernel<256>, sweep_kernel<512>};
    return kernels[__builtin_ctz((unsigned)threads / WARP)];
}

void sweep(epsa_matrix *matrix, const epsa_sweep *host) {
    device_matrix *d = (device_matrix *)matrix;
    epsa_run *run = matrix->run;
    epsa_sweep job = {upload(run, d->x, host->x, d->n), upload(run, d->v, host->gain, d->m),
                      upload(run, d->beta, host->offset, d->m), d->y, d->row_out};
    epsa_source k = d->source;
    if (d->sweeps_kept) {
        k.cells.values = d->kept;
        k.cells.ld = d->n + 1;
    }
    if (d->sweep_blocks > 0) {
        launch(run, sweep_kernel_for(d->sweep_threads), d->sweep_blocks, d->sweep_threads,
               REDUCTION_DOUBLES,
               sweep_job{k.cells.values, d->n, d->m, k.cells.ld, job, d->row_parts});
        combine(d, ADD_PARTS, d->row_parts, d->sweep_blocks, d->n, job.ky);
    } else {
        epsa_pass halves = epsa_pass();
        halves.gibbs = d->gibbs;
        halves.x = job.x;
        halves.y = job.y;
        over_tiles<COLUMN_DOTS>(d, k, halves, job.y, FINISH_COLUMNS, job);
        over_tiles<ROW_PRODUCTS>(d, k, halves);
        combine(d, ADD_PARTS, d->row_parts, d->strips, d->n, job.ky);
    }
    download(run, host->y, job.y, d->m);
    download(run, host->ky, job.ky, d->n);
}

epsa_pass with_potentials(device_matrix *d, const epsa_gibbs &host) {
    epsa_pass job = epsa_pass();
    if (host.temperature != 0) {
        job.gibbs = epsa_gibbs{upload(d->base.run, d->u, host.u, d->n),
                               upload(d->base.run, d->v, host.v, d->m), host.temperature};
    }
    return job;
}

void pass(epsa_matrix *matrix, epsa_pass *host) {
    device_matrix *d = (device_matrix *)matrix;
    epsa_run *run = matrix->run;
    int64_t n = d->n;
    epsa_pass job = with_potentials(d, host->gibbs);
    job.kind = host->kind;
    job.x = upload(run, d->x, host->x, n);
    job.y = upload(run, d->y, host->y, d->m);
    /* Both passes of a gradient have the same g. */
    if (host->g && !d->weights) {
        epsa_device_copy(run, plan_buffer(d, &d->weights), n + 1, host->g, n + 1, n, d->m,
                         cudaMemcpyHostToDevice);
    }
    job.g = d->weights;
    if (host->kind == EPSA_PASS_GRADIENT) {
        job.alpha = upload(run, d->alpha, host->alpha, n);
        job.beta = upload(run, d->beta, host->beta, d->m);
    }
    job.out = host->out && host->kind != EPSA_PASS_WEIGH ? plan_buffer(d, &d->kept) : NULL;
    over_tiles<WHOLE_PASS>(d, d->source, job, d->col_out);
    combine(d, ADD_PARTS, d->row_parts, d->strips, n, d->row_out);
    combine(d, ADD_PARTS, d->objective_parts, d->tiles * d->strips, 1, d->objective);
    download(run, host->row_sums, d->row_out, n);
    download(run, host->col_sums, d->col_out, d->m);
    download(run, &host->objective, d->objective, 1);
    if (job.out) {
        epsa_device_copy(run, host->out, n + 1, job.out, n + 1, n, d->m, cudaMemcpyDeviceToHost);
    }
}

void row_minima(epsa_matrix *matrix, const double *v, double *u) {
    device_matrix *d = (device_matrix *)matrix;
    epsa_pass job = epsa_pass();
    job.gibbs.v = upload(matrix->run, d->v, v, d->m);
    over_tiles<ROW_MINIMA>(d, d->source, job);
    combine(d, LEAST_PART, d->row_parts, d->strips, d->n, d->row_out);
    download(matrix->run, u, d->row_out, d->n);
}

void form_kernel(device_matrix *d, epsa_pass job) {
    job.out = plan_buffer(d, &d->kept);
    over_tiles<FORM_KERNEL>(d, d->source, job);
    d->sweeps_kept = true;
}

void exponentiate(epsa_matrix *matrix, const epsa_gibbs *gibbs, double *spare) {
    (void)spare;
    device_matrix *d = (device_matrix *)matrix;
    epsa_pass job = with_potentials(d, *gibbs);
    over_tiles<COLUMN_MINIMA>(d, d->source, job, d->v, LOWER_TO_PARTS);
    download(matrix->run, gibbs->v, d->v, d->m);
    if (d->points.dim > 0) {
        d->gibbs = epsa_gibbs{upload(matrix->run, d->kernel_u, gibbs->u, d->n),
                              upload(matrix->run, d->kernel_v, gibbs->v, d->m), gibbs->temperature};
    } else {
        form_kernel(d, job);
    }
}

void close_matrix(epsa_matrix *matrix) {
    device_matrix *d = (device_matrix *)matrix;
    double *buffers[] = {d->values, d->vectors, d->kept, d->weights};
    for (double *buffer : buffers) {
        (void)cudaFree(buffer);
    }
    epsa_release(matrix->run, d);
}

/* Returns where the edits go. */
double *allocate_vectors(device_matrix *d) {
    double *edits = NULL;
    const struct {
        double **vector;
        int64_t length;
    } layout[] = {{&d->x, d->n},
                  {&d->u, d->n},
                  {&d->alpha, d->n},
                  {&d->row_out, d->n},
                  {&d->y, d->m},
                  {&d->v, d->m},
                  {&d->beta, d->m},
                  {&d->col_out, d->m},
                  {&d->kernel_u, d->n},
                  {&d->kernel_v, d->m},
                  {&d->row_parts, epsa_max_int(d->sweep_blocks, d->strips) * d->n},
                  {&d->col_parts, d->tiles * d->panel_columns},
                  {&d->objective_parts, d->tiles * d->strips},
                  {&d->objective, 1},
                  {&edits, d->n + d->m}};
    int64_t total = 0;
    for (const auto &item : layout) {
        total += item.length;
    }
    double *next = d->vectors = (double *)epsa_device_alloc(d->base.run, total, sizeof(double));
    for (const auto &item : layout) {
        *item.vector = next;
        next = next ? next + item.length : NULL;
    }
    return edits;
}

/* The labels go after the coordinates, two to a double. */
void upload_points(device_matrix *d) {
    epsa_run *run = d->base.run;
    epsa_points *points = &d->points;
    int64_t count = d->n + d->m;
    const struct {
        const double **table;
        int64_t length;
    } tables[] = {{&points->x, d->n * points->dim},
                  {&points->y, d->m * points->dim},
                  {&points->caliper, points->caliper_count},
                  {&points->x_caliper, d->n * points->caliper_count},
                  {&points->y_caliper, d->m * points->caliper_count},
                  {&points->x_radius, d->n},
                  {&points->y_radius, d->m}};
    double *room = d->values;
    for (const auto &each : tables) {
        *each.table = *each.table ? upload(run, room, *each.table, each.length) : NULL;
        room += each.length;
    }
    double *packed = points->x_block ? EPSA_NEW_ZERO(run, double, count / 2 + 1) : NULL;
    if (packed) {
        memcpy(packed, points->x_block, (size_t)d->n * sizeof(int32_t));
        memcpy((char *)packed + (size_t)d->n * sizeof(int32_t), points->y_block,
               (size_t)d->m * sizeof(int32_t));
        points->x_block = (const int32_t *)upload(run, room, packed, count / 2 + 1);
        points->y_block = points->x_block + d->n;
    }
    epsa_release(run, packed);
}

} // namespace

epsa_matrix *epsa_open_cuda(epsa_run *run, const epsa_source *source) {
    static const epsa_matrix_ops ops = {sweep, pass, row_minima, exponentiate, close_matrix};
    const epsa_problem *cells = &source->cells;
    device_matrix *d = EPSA_NEW_ZERO(run, device_matrix, 1);
    if (!d) {
        return NULL;
    }
    d->base.ops = &ops;
    d->base.run = run;
    d->base.source = d->source = *source;
    d->n = cells->n;
    d->m = cells->m;
    bool points = epsa_is_points(cells);
    d->points = points ? *cells->points : epsa_points();
    d->source.cells.points = NULL;
    choose_grids(d);
    d->values = (double *)epsa_device_alloc(
        run,
        points ? (d->n + d->m + 1) * (d->points.dim + d->points.caliper_count + 2) : d->n * d->m,
        sizeof(double));
    double *edits = allocate_vectors(d);
    if (edits) {
        if (points) {
            upload_points(d);
        } else {
            epsa_device_copy(run, d->values, d->n, cells->values, cells->ld, d->n, d->m,
                             cudaMemcpyHostToDevice);
        }
        d->source.cells.values = d->values;
        d->source.cells.ld = d->n;
        d->source.cells.deletion = upload(run, edits, cells->deletion, d->n);
        d->source.cells.insertion = upload(run, edits + d->n, cells->insertion, d->m);
    }
    /* The sweep has no registers to spare for simplifying as it reads. */
    if (source->simplify) {
        form_kernel(d, epsa_pass());
    }
    if (!epsa_ok(run)) {
        close_matrix(&d->base);
        return NULL;
    }
    return &d->base;
}
