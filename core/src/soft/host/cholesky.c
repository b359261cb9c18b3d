/* Approximate Cholesky factorisation of a Laplacian (Kyng and Sachdeva 2016). Eliminating a node
 * joins all its neighbours to each other. A random tree with the same expected weights stands in
 * for that clique, so the graph never grows. It is exact on a tree, and it never subtracts. */
#include "soft/host/cholesky.h"

#include <stdlib.h>

#include "runtime/random.h"
#include "soft/host/sparsifier.h"
#include "soft/tuning.h"

typedef struct {
    int32_t node, count;
    double inverse_pivot;
} pivot;

typedef struct epsa_factor {
    pivot *pivots; /* in the order of elimination */
    int32_t *neighbours;
    double *shares;
    int64_t length, capacity;
    double *work;
} epsa_factor;

typedef struct {
    int32_t head, degree;
    int32_t seen; /* its place among the neighbours being gathered, or -1 */
    double ground;
} vertex;

typedef struct {
    double weight, heavier; /* its own, and the total of those after it */
    int32_t node, half;
} neighbour;

typedef struct {
    epsa_edge *edges;
    vertex *vertices;
    neighbour *around;
    uint64_t seed;
} graph;

static void attach(graph *g, int32_t half, int32_t node) {
    g->edges[half / 2].end[half % 2] = node;
    g->edges[half / 2].next[half % 2] = g->vertices[node].head;
    g->vertices[node].head = half;
    g->vertices[node].degree++;
}

/* The edge stays in its other end's list, with no weight. */
static void discard(graph *g, int32_t half) {
    g->edges[half / 2].weight = 0;
    g->vertices[g->edges[half / 2].end[1 - half % 2]].degree--;
}

static int by_weight(const void *a, const void *b) {
    const neighbour *first = a;
    const neighbour *second = b;
    return (first->weight > second->weight) - (first->weight < second->weight);
}

/* The distinct neighbours, lightest first. */
static int32_t gather(graph *g, int32_t node) {
    neighbour *around = g->around;
    int32_t count = 0;
    for (int32_t half = g->vertices[node].head; half >= 0;
         half = g->edges[half / 2].next[half % 2]) {
        const epsa_edge *edge = &g->edges[half / 2];
        vertex *other = &g->vertices[edge->end[1 - half % 2]];
        if (edge->weight > 0 && other->seen < 0) {
            other->seen = count;
            around[count++] = (neighbour){edge->weight, 0, edge->end[1 - half % 2], half};
        } else if (edge->weight > 0) {
            around[other->seen].weight += edge->weight;
            discard(g, half);
        }
    }
    if (count > EPSA_SHORT_SORT) {
        qsort(around, (size_t)count, sizeof *around, by_weight);
    }
    for (int32_t next = 0; next < count; next++) {
        neighbour moving = around[next];
        int32_t at = next;
        for (; at > 0 && moving.weight < around[at - 1].weight; at--) {
            around[at] = around[at - 1];
        }
        around[at] = moving;
        g->vertices[moving.node].seen = -1;
    }
    return count;
}

/* One of those after `k`, in proportion to its weight. */
static int32_t draw_heavier(graph *g, int32_t k, int32_t count) {
    double mark = epsa_random_unit(&g->seed) * g->around[k].heavier;
    int32_t low = k + 1;
    for (int32_t high = count - 1; low < high;) {
        int32_t middle = low + (high - low) / 2;
        *(g->around[middle].heavier > mark ? &low : &high) =
            middle + (g->around[middle].heavier > mark);
    }
    return g->around[low].node;
}

static pivot eliminate(epsa_run *run, graph *g, epsa_factor *factor, int32_t node) {
    int32_t count = gather(g, node);
    neighbour *around = g->around;
    if (factor->length + count > factor->capacity) {
        factor->capacity = (factor->length + count) * 3 / 2;
        factor->neighbours =
            epsa_resize(run, factor->neighbours, factor->capacity, sizeof(int32_t));
        factor->shares = epsa_resize(run, factor->shares, factor->capacity, sizeof(double));
    }
    double total = 0;
    for (int32_t k = count; k-- > 0;) {
        around[k].heavier = total;
        total += around[k].weight;
    }
    double ground = g->vertices[node].ground;
    double inverse = total + ground > 1e-200 ? 1 / (total + ground) : 0;
    for (int32_t k = 0; k < count && epsa_ok(run); k++) {
        double share = around[k].weight * inverse;
        factor->neighbours[factor->length] = around[k].node;
        factor->shares[factor->length++] = share;
        g->vertices[around[k].node].ground += share * ground;
        if (k + 1 < count) {
            g->edges[around[k].half / 2].weight = share * around[k].heavier;
            attach(g, around[k].half, draw_heavier(g, k, count));
        } else {
            discard(g, around[k].half);
        }
    }
    return (pivot){node, count, inverse};
}

/* Takes nodes of low degree first, in rounds, which keeps memory access in order. */
static void eliminate_all(epsa_run *run, graph *g, epsa_factor *factor, int64_t nodes) {
    pivot *pivots = factor->pivots;
    int64_t done = 0;
    for (int64_t most = 2; done < nodes && epsa_ok(run);) {
        int64_t before = done;
        for (int64_t k = done; k < nodes && epsa_tick(run, 100); k++) {
            int32_t node = pivots[k].node;
            if (g->vertices[node].degree <= most) {
                pivots[k].node = pivots[done].node;
                pivots[done++] = eliminate(run, g, factor, node);
            }
        }
        most += EPSA_POOR_ROUND * (done - before) < nodes - before ? 1 + most / 4 : 0;
    }
}

static epsa_factor *open_factor(epsa_run *run, int64_t nodes) {
    epsa_factor *factor = EPSA_NEW(run, epsa_factor, 1);
    pivot *pivots = EPSA_NEW(run, pivot, nodes);
    double *work = EPSA_NEW(run, double, nodes);
    if (!work) {
        return NULL;
    }
    *factor = (epsa_factor){.pivots = pivots, .work = work};
    return factor;
}

bool epsa_do_factor(epsa_matrix *matrix, const epsa_hessian *hessian) {
    epsa_run *run = matrix->run;
    int64_t n = matrix->source.cells.n;
    int64_t nodes = n + matrix->source.cells.m;
    int64_t count = 0;
    if (epsa_is_points(&matrix->source.cells)) {
        return false;
    }
    epsa_factor *factor = matrix->factor =
        matrix->factor ? matrix->factor : open_factor(run, nodes);
    graph g = {.edges = factor ? epsa_sparsify(matrix, hessian, &count) : NULL, .seed = 1};
    g.vertices = EPSA_NEW(run, vertex, nodes);
    g.around = EPSA_NEW(run, neighbour, nodes);
    if (!factor || !g.edges || !g.around) {
        return false;
    }
    for (int32_t k = 0; k < nodes; k++) {
        double ground = k < n ? hessian->x[k] * hessian->d[k] + hessian->damping[k]
                              : hessian->y[k - n] * hessian->e[k - n];
        g.vertices[k] = (vertex){-1, 0, -1, ground};
        factor->pivots[k].node = k;
    }
    for (int32_t half = 0; half < 2 * count && epsa_tick(run, 20); half++) {
        attach(&g, half, g.edges[half / 2].end[half % 2]);
    }
    factor->length = 0;
    eliminate_all(run, &g, factor, nodes);
    epsa_release(run, g.around);
    epsa_release(run, g.vertices);
    epsa_release(run, g.edges);
    return epsa_ok(run);
}

void epsa_do_precondition(epsa_matrix *matrix, const double *rows_in, double *rows_out) {
    const epsa_factor *factor = matrix->factor;
    int64_t n = matrix->source.cells.n;
    int64_t nodes = n + matrix->source.cells.m;
    double *work = factor->work;
    for (int64_t k = 0; k < nodes; k++) {
        work[k] = k < n ? rows_in[k] : 0;
    }
    int64_t at = 0;
    for (const pivot *p = factor->pivots; p < factor->pivots + nodes; p++) {
        double value = work[p->node];
        for (int64_t end = at + p->count; at < end; at++) {
            work[factor->neighbours[at]] += factor->shares[at] * value;
        }
    }
    for (int64_t k = nodes; k-- > 0;) {
        const pivot *p = &factor->pivots[k];
        double value = work[p->node] * p->inverse_pivot;
        for (int64_t begin = at - p->count; at > begin; at--) {
            value += factor->shares[at - 1] * work[factor->neighbours[at - 1]];
        }
        work[p->node] = value;
    }
    for (int64_t i = 0; i < n; i++) {
        rows_out[i] = work[i];
    }
    epsa_tick(matrix->run, factor->length + nodes);
}
