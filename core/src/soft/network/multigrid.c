/* Conjugate gradients on a Laplacian, preconditioned by one V-cycle of aggregation multigrid
 * (Notay, 2010). A cycle makes a forward Gauss-Seidel sweep on each level as it descends, and a
 * backward one as it ascends, which keeps it symmetric and positive definite. */
#include "soft/network/multigrid.h"

#include <math.h>
#include <string.h>

#include "runtime/memory.h"
#include "soft/network/tuning.h"

bool epsa_open_multigrid(epsa_run *run, int64_t nodes, const epsa_crew *crew,
                         epsa_multigrid *solver) {
    solver->r = EPSA_NEW(run, double, epsa_all_levels(nodes));
    solver->z = EPSA_NEW(run, double, epsa_all_levels(nodes));
    solver->solution = EPSA_NEW(run, double, nodes);
    solver->p = EPSA_NEW(run, double, nodes);
    solver->q = EPSA_NEW(run, double, nodes);
    return epsa_open_hierarchy(run, nodes, crew, &solver->hierarchy);
}

/* One level, as its passes read it. */
typedef struct {
    const epsa_link *links;
    const double *inverse;
    const int32_t *aggregate;
    const double *z, *coarse;
} level_view;

static void sweep_forward(const void *context, epsa_share *share) {
    const level_view v = *(const level_view *)context;
    for (int64_t k = share->first; k < share->last; k++) {
        epsa_link link = v.links[k];
        share->sums[link.high] += link.weight * v.inverse[link.high] * v.z[link.low];
    }
}

static void restrict_residual(const void *context, epsa_share *share) {
    const level_view v = *(const level_view *)context;
    for (int64_t k = share->first; k < share->last; k++) {
        epsa_link link = v.links[k];
        share->sums[v.aggregate[link.low]] += link.weight * v.z[link.high];
    }
}

static void add_correction(const void *context, epsa_share *share) {
    const level_view v = *(const level_view *)context;
    for (int64_t k = share->first; k < share->last; k++) {
        epsa_link link = v.links[k];
        share->sums[link.high] += EPSA_OVERCORRECTION * link.weight * v.inverse[link.high] *
                                  v.coarse[v.aggregate[link.low]];
    }
}

static void sweep_backward(const void *context, epsa_share *share) {
    const level_view v = *(const level_view *)context;
    for (int64_t k = share->last; k-- > share->first;) {
        epsa_link link = v.links[k];
        share->sums[link.low] += link.weight * v.inverse[link.low] * v.z[link.high];
    }
}

static level_view view_of(const epsa_multigrid *solver, const epsa_level *level) {
    const epsa_hierarchy *hierarchy = &solver->hierarchy;
    return (level_view){hierarchy->links + level->first_link,
                        hierarchy->inverse + level->first_node,
                        hierarchy->aggregate + level->first_node, solver->z + level->first_node,
                        solver->z + level[1].first_node};
}

/* A sweep reads what it has just written, except on the finest level, which is bipartite. So only
 * there can it be shared. */
static const epsa_crew *sweepers_of(const epsa_multigrid *solver, const epsa_level *level) {
    static const epsa_crew alone = {1, 1, 0, NULL};
    return level->lows > 0 ? solver->hierarchy.crew : &alone;
}

/* Sweeps from z = 0. What is then left of r at a node is the pull of its higher neighbours. */
static void descend(const epsa_multigrid *solver, const epsa_level *level) {
    level_view view = view_of(solver, level);
    const double *r = solver->r + level->first_node;
    double *z = solver->z + level->first_node;
    double *coarse = solver->r + level[1].first_node;
    for (int64_t a = 0; a < level->nodes; a++) {
        z[a] = r[a] * view.inverse[a];
    }
    epsa_share_links(sweepers_of(solver, level), level->count, sweep_forward, &view,
                     (epsa_sums){z, level->lows, level->nodes});
    memset(coarse, 0, (size_t)(level[1].nodes + 1) * sizeof *coarse);
    epsa_share_links(solver->hierarchy.crew, level->count, restrict_residual, &view,
                     (epsa_sums){coarse, 0, level[1].nodes + 1});
}

/* The sweep back reads the old z only at lower neighbours. z holds their pull already, so only the
 * coarse correction's is added. */
static void ascend(const epsa_multigrid *solver, const epsa_level *level) {
    level_view view = view_of(solver, level);
    double *z = solver->z + level->first_node;
    solver->z[level[1].first_node + level[1].nodes] = 0;
    epsa_share_links(solver->hierarchy.crew, level->count, add_correction, &view,
                     (epsa_sums){z, level->lows, level->nodes});
    epsa_share_links(sweepers_of(solver, level), level->count, sweep_backward, &view,
                     (epsa_sums){z, 0, level->lows});
}

static void v_cycle(const epsa_multigrid *solver) {
    const epsa_hierarchy *hierarchy = &solver->hierarchy;
    for (int depth = 0; depth < hierarchy->depth; depth++) {
        descend(solver, &hierarchy->levels[depth]);
    }
    for (int depth = hierarchy->depth; depth-- > 0;) {
        ascend(solver, &hierarchy->levels[depth]);
    }
}

static double dot(const double *a, const double *b, int64_t count) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int64_t k = 0; k < count; k++) {
        sum += a[k] * b[k];
    }
    return sum;
}

/* Differences are taken first, so a group that moves as one loses nothing to rounding. */
static void multiply_share(const void *context, epsa_share *share) {
    const level_view v = *(const level_view *)context;
    double energy = 0;
    for (int64_t k = share->first; k < share->last; k++) {
        epsa_link link = v.links[k];
        double difference = v.z[link.low] - v.z[link.high];
        double flow = link.weight * difference;
        share->sums[link.low] += flow;
        share->sums[link.high] -= flow;
        energy += flow * difference;
    }
    share->result = energy;
}

/* Sets p = z + beta p and q = L p, and returns p' L p. */
static double turn_and_multiply(const epsa_laplacian *graph, double beta,
                                const epsa_multigrid *solver) {
    const double *z = solver->z;
    double *p = solver->p;
    double *q = solver->q;
    double energy = 0;
#pragma omp simd reduction(+ : energy)
    for (int64_t a = 0; a < graph->nodes; a++) {
        p[a] = z[a] + beta * p[a];
        q[a] = graph->ground[a] * p[a];
        energy += q[a] * p[a];
    }
    epsa_shares shares = epsa_share_links(solver->hierarchy.crew, graph->count, multiply_share,
                                          &(level_view){.links = graph->links, .z = p},
                                          (epsa_sums){q, 0, graph->nodes});
    for (int slot = 0; slot < shares.count; slot++) {
        energy += shares.of[slot].result;
    }
    return energy;
}

void epsa_solve_laplacian(epsa_run *run, const epsa_laplacian *graph, double enough,
                          epsa_multigrid *solver) {
    int64_t nodes = graph->nodes;
    double *r = solver->r;
    memset(solver->solution, 0, (size_t)nodes * sizeof(double));
    memset(solver->p, 0, (size_t)nodes * sizeof(double));
    epsa_coarsen(run, graph, &solver->hierarchy);
    double wanted_rr = EPSA_RESIDUAL_SHARE * EPSA_RESIDUAL_SHARE * dot(r, r, nodes);
    double wanted_rz = 0;
    double previous_rz = INFINITY;
    for (int cycle = 0; cycle < EPSA_MOST_CYCLES && epsa_tick(run, 10 * (nodes + graph->count));
         cycle++) {
        v_cycle(solver);
        double rz = dot(r, solver->z, nodes);
        double alpha = rz / turn_and_multiply(graph, rz / previous_rz, solver);
        if (!(alpha > 0 && alpha < INFINITY)) {
            return;
        }
        double rr = 0;
        double too_large = 0;
#pragma omp simd reduction(+ : rr, too_large)
        for (int64_t a = 0; a < nodes; a++) {
            solver->solution[a] += alpha * solver->p[a];
            r[a] -= alpha * solver->q[a];
            rr += r[a] * r[a];
            too_large += fabs(r[a]) > enough ? 1.0 : 0.0;
        }
        /* A smooth error hardly shows in r, but it does in r'z. */
        if (too_large == 0 || (rr <= wanted_rr && rz <= wanted_rz)) {
            return;
        }
        wanted_rz = cycle > 0 ? wanted_rz : EPSA_ENERGY_SHARE * EPSA_ENERGY_SHARE * rz;
        previous_rz = rz;
    }
}
