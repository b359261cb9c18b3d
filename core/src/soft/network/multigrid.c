/* Conjugate gradients on a Laplacian, preconditioned by one V-cycle of aggregation multigrid
 * (Notay, 2010). A cycle makes a forward Gauss-Seidel sweep on each level as it descends, and a
 * backward one as it ascends, which keeps it symmetric and positive definite. */
#include "soft/network/multigrid.h"

#include <math.h>
#include <string.h>

#include "runtime/memory.h"
#include "soft/network/tuning.h"

bool epsa_open_multigrid(epsa_run *run, int64_t nodes, epsa_multigrid *solver) {
    solver->r = EPSA_NEW(run, double, epsa_all_levels(nodes));
    solver->z = EPSA_NEW(run, double, epsa_all_levels(nodes));
    solver->solution = EPSA_NEW(run, double, nodes);
    solver->p = EPSA_NEW(run, double, nodes);
    solver->q = EPSA_NEW(run, double, nodes);
    return epsa_open_hierarchy(run, nodes, &solver->hierarchy);
}

/* Sweeps from z = 0. What is then left of r at a node is the pull of its higher neighbours. */
static void descend(const epsa_multigrid *solver, const epsa_level *level) {
    const epsa_link *links = solver->hierarchy.links + level->first_link;
    const double *inverse = solver->hierarchy.inverse + level->first_node;
    const int32_t *aggregate = solver->hierarchy.aggregate + level->first_node;
    const double *r = solver->r + level->first_node;
    double *z = solver->z + level->first_node;
    double *coarse = solver->r + level[1].first_node;
    for (int64_t a = 0; a < level->nodes; a++) {
        z[a] = r[a] * inverse[a];
    }
    for (int64_t k = 0; k < level->count; k++) {
        z[links[k].high] += links[k].weight * inverse[links[k].high] * z[links[k].low];
    }
    memset(coarse, 0, (size_t)(level[1].nodes + 1) * sizeof *coarse);
    for (int64_t k = 0; k < level->count; k++) {
        coarse[aggregate[links[k].low]] += links[k].weight * z[links[k].high];
    }
}

/* The sweep back reads the old z only at lower neighbours. z holds their pull already, so only the
 * coarse correction's is added. */
static void ascend(const epsa_multigrid *solver, const epsa_level *level) {
    const epsa_link *links = solver->hierarchy.links + level->first_link;
    const double *inverse = solver->hierarchy.inverse + level->first_node;
    const int32_t *aggregate = solver->hierarchy.aggregate + level->first_node;
    double *z = solver->z + level->first_node;
    double *coarse = solver->z + level[1].first_node;
    coarse[level[1].nodes] = 0;
    for (int64_t k = 0; k < level->count; k++) {
        z[links[k].high] += EPSA_OVERCORRECTION * links[k].weight * inverse[links[k].high] *
                            coarse[aggregate[links[k].low]];
    }
    for (int64_t k = level->count; k-- > 0;) {
        z[links[k].low] += links[k].weight * inverse[links[k].low] * z[links[k].high];
    }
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

/* Sets p = z + beta p and q = L p, and returns p' L p. Differences are taken first, so a group
 * that moves as one loses nothing to rounding. */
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
    for (int64_t k = 0; k < graph->count; k++) {
        epsa_link link = graph->links[k];
        double difference = p[link.low] - p[link.high];
        double flow = link.weight * difference;
        q[link.low] += flow;
        q[link.high] -= flow;
        energy += flow * difference;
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
