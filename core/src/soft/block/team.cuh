/* A block as the team of soft/solver/team.h, with K and every vector in one workspace. */
#ifndef EPSA_TEAM_CUH
#define EPSA_TEAM_CUH

#include "backend/cuda/reduce.cuh"

/* The solvers call each other from many places, and inlining them all would be enormous. */
#define EPSA_TEAM __device__ __noinline__
// NOLINTBEGIN(bugprone-macro-parentheses): k is a declarator
#define EPSA_EACH(k, count)                                                                        \
    for (int64_t k = threadIdx.x, k##_end = (count); k < k##_end; k += blockDim.x)
// NOLINTEND(bugprone-macro-parentheses)
#include "soft/solver/team.h"

namespace {

struct block_matrix {
    epsa_matrix base;
    double *k;
    const volatile int *stop;
};

/* An odd stride spreads a row over the banks of shared memory. */
EPSA_INLINE int64_t block_stride(int64_t n) { return n | 1; }

__device__ void epsa_team_sync() { __syncthreads(); }
__device__ bool epsa_team_leader() { return threadIdx.x == 0; }
EPSA_TEAM double epsa_team_sum(double part) { return block_reduce(part, false); }
EPSA_TEAM double epsa_team_max(double part) { return -block_reduce(-part, true); }

/* The vote makes every thread hear of an interrupt at the same point. */
__device__ bool epsa_may_continue(const epsa_matrix *matrix) {
    return __syncthreads_and(threadIdx.x > 0 || !*((const block_matrix *)matrix)->stop) != 0;
}

/* A block is neither watched nor steered. */
__device__ void epsa_report(epsa_matrix *, double) {}
__device__ bool epsa_team_favours(const epsa_matrix *, epsa_strategy, bool favoured) {
    return favoured;
}
__device__ void epsa_team_enter(epsa_matrix *, epsa_strategy) {}
__device__ int64_t epsa_team_scaled(const epsa_matrix *, int64_t amount) { return amount; }

EPSA_TEAM void epsa_do_sweep(epsa_matrix *matrix, const epsa_sweep *sweep) {
    const double *k = ((block_matrix *)matrix)->k;
    int64_t n = matrix->source.cells.n;
    int64_t m = matrix->source.cells.m;
    __syncthreads();
    EPSA_EACH (j, m) {
        double dot = 0;
        for (int64_t i = 0; i < n; i++) {
            dot += k[i + j * block_stride(n)] * sweep->x[i];
        }
        sweep->y[j] = epsa_sweep_column(sweep, j, dot);
    }
    __syncthreads();
    EPSA_EACH (i, n) {
        double sum = 0;
        for (int64_t j = 0; j < m; j++) {
            sum += k[i + j * block_stride(n)] * sweep->y[j];
        }
        sweep->ky[i] = sum;
    }
    __syncthreads();
}

EPSA_TEAM void epsa_do_pass(epsa_matrix *matrix, epsa_pass *pass) {
    const epsa_problem *cells = &matrix->source.cells;
    double objective = 0;
    EPSA_EACH (i, cells->n) {
        pass->row_sums[i] = 0;
    }
    __syncthreads();
    for (int64_t j = 0; j < cells->m; j++) {
        double sum = 0;
        EPSA_EACH (i, cells->n) {
            double term =
                epsa_pass_cell(&matrix->source, pass, i, j, epsa_plan_column(cells, j) + i,
                               cells->values[i + j * cells->ld], &objective);
            pass->row_sums[i] += term;
            sum += term;
        }
        sum = epsa_team_sum(sum);
        if (epsa_team_leader()) {
            pass->col_sums[j] = sum;
        }
    }
    pass->objective = epsa_team_sum(objective);
}

__device__ double cost_at(const epsa_matrix *matrix, int64_t i, int64_t j) {
    const epsa_source *source = &matrix->source;
    return epsa_source_cost(source, i, j, source->cells.values[i + j * source->cells.ld]);
}

EPSA_TEAM void epsa_do_row_minima(epsa_matrix *matrix, const double *v, double *u) {
    __syncthreads();
    EPSA_EACH (i, matrix->source.cells.n) {
        double least = INFINITY;
        for (int64_t j = 0; j < matrix->source.cells.m; j++) {
            least = epsa_min(cost_at(matrix, i, j) - v[j], least);
        }
        u[i] = least;
    }
    __syncthreads();
}

/* The sweep that reads K next begins with a barrier. */
EPSA_TEAM void form_block_kernel(epsa_matrix *matrix, const epsa_gibbs *gibbs) {
    const epsa_problem *cells = &matrix->source.cells;
    EPSA_EACH (cell, cells->n * cells->m) {
        int64_t i = cell % cells->n;
        int64_t j = cell / cells->n;
        ((block_matrix *)matrix)->k[i + j * block_stride(cells->n)] =
            epsa_kernel_entry(&matrix->source, gibbs, i, j, cells->values[i + j * cells->ld]);
    }
}

EPSA_TEAM epsa_matrix *epsa_do_absorb(epsa_matrix *matrix, const epsa_gibbs *gibbs, double,
                                      double *) {
    for (int64_t j = 0; j < matrix->source.cells.m; j++) {
        double least = INFINITY;
        EPSA_EACH (i, matrix->source.cells.n) {
            least = epsa_min(cost_at(matrix, i, j) - gibbs->u[i], least);
        }
        least = -epsa_team_max(-least);
        if (epsa_team_leader()) {
            gibbs->v[j] = epsa_min(least, gibbs->v[j]);
        }
    }
    __syncthreads();
    form_block_kernel(matrix, gibbs);
    return matrix;
}

/* Small systems seldom need the host's aids. A problem that does is handed back. */
__device__ epsa_matrix *epsa_do_thin(epsa_matrix *, const epsa_hessian *) { return NULL; }
__device__ bool epsa_do_factor(epsa_matrix *, const epsa_hessian *) { return false; }
__device__ void epsa_do_precondition(epsa_matrix *, const double *, double *) {}
__device__ bool epsa_do_exact_potentials(epsa_matrix *, const double *, const double *, double *,
                                         double *) {
    return false;
}
__device__ bool epsa_do_looks_thin(epsa_matrix *) { return false; }
__device__ bool epsa_do_primal_dual(epsa_matrix *, epsa_approach *) { return false; }

#include "soft/solver/anneal.c"
#include "soft/solver/balance.c"
#include "soft/solver/conjugate_gradients.c"
#include "soft/solver/d1d2_sp.c"
#include "soft/solver/finish.c"
#include "soft/solver/gradient.c"
#include "soft/solver/iterate.c"
#include "soft/solver/newton.c"
#include "soft/solver/plan.c"
#include "soft/solver/potentials.c"
#include "soft/solver/scale.c"
#include "soft/solver/sinkhorn.c"
#include "soft/solver/stages.c"

} // namespace

#endif
