/* One sweep, beside two dgemv calls and beside one plain read of the same matrix. */
#include <cblas.h>
#include <stdio.h>
#include <unistd.h>

#include "backend/cpu/dense.h"
#include "runtime/call.h"
#include "runtime/clock.h"

typedef struct {
    epsa_matrix *matrix;
    const double *values;
    int n, threads;
    double *x, *y, *ky, *edits;
} instance;

static void sweep(const instance *p) {
    epsa_sweep job = {p->x, NULL, p->edits, p->y, p->ky};
    p->matrix->ops->sweep(p->matrix, &job);
}

static void two_products(const instance *p) {
    int n = p->n;
    cblas_dgemv(CblasColMajor, CblasTrans, n, n, 1, p->values, n + 1, p->x, 1, 0, p->y, 1);
    cblas_dgemv(CblasColMajor, CblasNoTrans, n, n, 1, p->values, n + 1, p->y, 1, 0, p->ky, 1);
}

/* Four streams a thread, which reads faster than one. */
__attribute__((target_clones("avx512f", "avx2", "default"))) static double
sum_of(const double *values, int64_t count) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int64_t part = count / 4;
#pragma omp simd reduction(+ : a, b, c, d)
    for (int64_t k = 0; k < part; k++) {
        a += values[k];
        b += values[part + k];
        c += values[2 * part + k];
        d += values[3 * part + k];
    }
    return a + b + c + d;
}

static void plain_read(const instance *p) {
    int64_t share = (int64_t)p->n * p->n / p->threads;
#pragma omp parallel for num_threads(p->threads)
    for (int t = 0; t < p->threads; t++) {
        p->y[t] = sum_of(p->values + t * share, share);
    }
}

static double best_time(void (*work)(const instance *), const instance *p) {
    /* Lets the other library's idle threads stop spinning. */
    usleep(150000);
    int repeats = 1 + 2000000 / (p->n * p->n);
    double best = INFINITY;
    for (int round = 0; round < 8; round++) {
        double start = epsa_seconds();
        for (int k = 0; k < repeats; k++) {
            work(p);
        }
        best = fmin(best, (epsa_seconds() - start) / repeats);
    }
    return best;
}

static void compare(epsa_run *run, int n) {
    double *values = EPSA_NEW(run, double, (int64_t)(n + 1) * (n + 1));
    double *vectors = EPSA_NEW(run, double, 4 * (int64_t)n + 7);
    epsa_source source = {EPSA_PROBLEM_INIT, EPSA_SIMILARITY, false};
    if (!vectors || epsa_random(n, n, 1, 1, NULL, values, NULL) ||
        epsa_set_bordered(&source.cells, values, n + 1, n + 1, NULL)) {
        return;
    }
    for (int k = 0; k < 4 * n + 7; k++) {
        vectors[k] = 1;
    }
    instance p = {epsa_open_dense(run, &source), values, n, run->options.threads,
                  epsa_next_cache_line(vectors)};
    p.y = p.x + n;
    p.ky = p.y + n;
    p.edits = p.ky + n;
    double ours = INFINITY;
    double blas = INFINITY;
    double read = INFINITY;
    /* Taking turns spreads the machine's moods over all three. */
    for (int turn = 0; turn < 5; turn++) {
        ours = fmin(ours, best_time(sweep, &p));
        blas = fmin(blas, best_time(two_products, &p));
        read = n >= 4000 ? fmin(read, best_time(plain_read, &p)) : read;
    }
    printf("| %d | %d | %.3g | %.3g | %.2f |", n, p.threads, 1e6 * ours, 1e6 * blas, blas / ours);
    printf(n >= 4000 ? " %.2f |\n" : " |\n", ours / read);
}

int main(void) {
    static const int sizes[] = {10, 20, 50, 100, 150, 200, 500, 1000, 2000, 4000, 8000};
    puts("| n | threads | sweep, us | two dgemv, us | speed-up | sweep / read |");
    puts("|---|---|---|---|---|---|");
    epsa_options options = EPSA_OPTIONS_INIT;
    for (options.threads = 1; options.threads <= 2; options.threads++) {
        openblas_set_num_threads(options.threads);
        for (size_t k = 0; k < sizeof sizes / sizeof *sizes; k++) {
            epsa_run run;
            if (epsa_begin(&run, &options, NULL)) {
                compare(&run, sizes[k]);
            }
            if (epsa_end(&run) != EPSA_OK) {
                return 1;
            }
        }
    }
    return 0;
}
