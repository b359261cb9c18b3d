/* Between classes of twins, an assignment is a transportation problem. Each class of rows ships as
 * many units as it has members, and each class of columns takes as many. One more source ships the
 * insertions and one more sink takes the deletions, with a free route between the two.
 *
 * It is solved by successive shortest paths (Ahuja, Magnanti and Orlin 1993, section 9.7). The
 * invariant is that u + v <= cost on every route, with equality wherever something flows. */
#include "exact/transport.h"

#include "backend/simd/kernels.h"
#include "runtime/trace.h"
#include "structure/twins.h"

typedef struct {
    epsa_run *run;
    int64_t sources, sinks, width; /* a source's costs are `width` apart */
    double *cost, *u, *v;
    int32_t *flow; /* sink by sink */
    int32_t *supply, *demand;
    double *closed; /* by sink: 0 while it has room, and then -Inf */
    double magnitude;

    /* Of a search. A source is reached backwards along a flow, from the sink `via`. */
    epsa_frontier frontier;
    double *source_distance, *sink_distance;
    int32_t *via, *previous, *sources_reached, *sinks_reached;
} network;

static bool open_network(network *g, int64_t sources, int64_t sinks) {
    int64_t width = epsa_max_int(sinks, EPSA_STRIP);
    *g = (network){.run = g->run, .sources = sources, .sinks = sinks, .width = width};
    g->cost = EPSA_NEW_ZERO(g->run, double, sources *width + 2 * sources + 5 * width);
    g->flow = EPSA_NEW_ZERO(g->run, int32_t, sources * sinks + 3 * (sources + sinks));
    g->frontier.previous = EPSA_NEW_ZERO(g->run, int64_t, width);
    if (!g->frontier.previous) {
        return false;
    }
    g->u = g->cost + sources * width;
    g->source_distance = g->u + sources;
    g->v = g->source_distance + sources;
    g->sink_distance = g->v + width;
    g->frontier.potential = g->sink_distance + width;
    g->frontier.distance = g->frontier.potential + width;
    g->closed = g->frontier.distance + width;
    g->frontier.count = width;
    g->supply = g->flow + sources * sinks;
    g->via = g->supply + sources;
    g->sources_reached = g->via + sources;
    g->demand = g->sources_reached + sources;
    g->previous = g->demand + sinks;
    g->sinks_reached = g->previous + sinks;
    return true;
}

static void fill_network(network *g, const epsa_problem *problem, const epsa_classes *rows,
                         const epsa_classes *cols, double sign, double shift) {
    for (int64_t a = 0; a < rows->count; a++) {
        for (int64_t b = 0; b < cols->count; b++) {
            g->cost[a * g->width + b] =
                sign * epsa_pair_value(problem, rows->first[a], cols->first[b]);
        }
        g->cost[a * g->width + cols->count] = sign * epsa_deletion(problem, rows->first[a]) + shift;
    }
    for (int64_t b = 0; b < cols->count; b++) {
        g->cost[rows->count * g->width + b] =
            sign * epsa_insertion(problem, cols->first[b]) - shift;
    }
    for (int64_t i = 0; i < problem->n; i++) {
        g->supply[rows->of[i]]++;
    }
    for (int64_t j = 0; j < problem->m; j++) {
        g->demand[cols->of[j]]++;
    }
    g->supply[rows->count] = (int32_t)problem->m;
    g->demand[cols->count] = (int32_t)problem->n;
    for (int64_t a = 0; a < g->sources; a++) {
        g->via[a] = -1;
    }
}

static int64_t relax_source(network *g, int32_t a, int32_t via, double distance, int64_t *reached) {
    g->via[a] = via;
    g->source_distance[a] = distance;
    g->sources_reached[(*reached)++] = a;
    epsa_tick(g->run, g->width + g->sources);
    return epsa_kernels_of(g->run)->relax(&g->frontier, g->cost + a * g->width, 1,
                                          distance - g->u[a], a);
}

/* A sink with room that is as near as `full`, or else that one. */
static int64_t prefer_room(const network *g, int64_t full) {
    const double *distance = g->frontier.distance;
    if (epsa_kernels_of(g->run)->least_reduced(distance, 1, g->closed, g->sinks) > distance[full]) {
        return full;
    }
    int64_t b = 0;
    while (distance[b] - g->closed[b] > distance[full]) {
        b++;
    }
    return b;
}

/* Dijkstra's search for the nearest sink with room, which moves the potentials. -1 on overflow. */
static int64_t find_sink(network *g, int32_t root) {
    epsa_frontier *frontier = &g->frontier;
    for (int64_t b = 0; b < g->width; b++) {
        frontier->potential[b] = b < g->sinks ? g->v[b] : -INFINITY;
        frontier->distance[b] = INFINITY;
    }
    int64_t sources = 0;
    int64_t sinks = 0;
    int64_t b = relax_source(g, root, (int32_t)g->sinks, 0, &sources);
    double length = frontier->distance[b];
    for (; length < INFINITY && epsa_ok(g->run); length = frontier->distance[b]) {
        b = g->demand[b] > 0 ? b : prefer_room(g, b);
        g->previous[b] = (int32_t)frontier->previous[b];
        if (g->demand[b] > 0) {
            break;
        }
        int32_t full = g->sinks_reached[sinks++] = (int32_t)b;
        g->sink_distance[full] = length;
        frontier->distance[full] = INFINITY;
        frontier->potential[full] = -INFINITY;
        b = -1;
        for (int32_t a = 0; a < g->sources; a++) {
            b = g->flow[full * g->sources + a] > 0 && g->via[a] < 0
                    ? relax_source(g, a, full, length, &sources)
                    : b;
        }
        b = b < 0 ? epsa_kernels_of(g->run)->least_place(frontier->distance, g->width) : b;
    }
    for (int64_t k = 0; k < sources; k++) {
        int32_t a = g->sources_reached[k];
        g->u[a] += length - g->source_distance[a];
        g->magnitude = epsa_max(fabs(g->u[a]), g->magnitude);
    }
    for (int64_t k = 0; k < sinks; k++) {
        int32_t full = g->sinks_reached[k];
        g->v[full] -= length - g->sink_distance[full];
        g->magnitude = epsa_max(fabs(g->v[full]), g->magnitude);
    }
    return length < INFINITY && epsa_ok(g->run) ? b : -1;
}

/* As much as the path to `sink` can carry. */
static void ship(network *g, int32_t root, int64_t sink) {
    int32_t amount = (int32_t)epsa_min_int(g->supply[root], g->demand[sink]);
    for (int32_t a = g->previous[sink]; a != root; a = g->previous[g->via[a]]) {
        amount = (int32_t)epsa_min_int(g->flow[g->via[a] * g->sources + a], amount);
    }
    g->supply[root] -= amount;
    g->demand[sink] -= amount;
    g->closed[sink] = g->demand[sink] > 0 ? 0 : -INFINITY;
    for (int64_t b = sink;; b = g->via[g->previous[b]]) {
        int32_t a = g->previous[b];
        g->flow[b * g->sources + a] += amount;
        if (a == root) {
            break;
        }
        g->flow[g->via[a] * g->sources + a] -= amount;
    }
    for (int64_t a = 0; a < g->sources; a++) {
        g->via[a] = -1;
    }
}

static bool ship_all(network *g) {
    for (int32_t root = 0; root < g->sources; root++) {
        while (g->supply[root] > 0) {
            int64_t sink = find_sink(g, root);
            if (sink < 0) {
                return false;
            }
            ship(g, root, sink);
        }
    }
    return true;
}

/* Hands each class's flows out to its members, in order. */
static bool share_out(network *g, const epsa_problem *problem, const epsa_classes *rows,
                      const epsa_classes *cols, epsa_matched *out) {
    int32_t *next = EPSA_NEW(g->run, int32_t, problem->m);
    if (!next) {
        return false;
    }
    int32_t *waiting = g->demand; /* the first column of each class that has no row yet */
    int32_t *sink = g->supply;    /* how far each class of rows has come. All are 0 by now. */
    for (int32_t j = (int32_t)problem->m; j-- > 0;) {
        next[j] = waiting[cols->of[j]];
        waiting[cols->of[j]] = j;
        out->col_to_row[j] = -1;
        out->col_potential[j] = g->v[cols->of[j]] + g->u[rows->count];
    }
    for (int32_t i = 0; i < problem->n; i++) {
        int32_t a = rows->of[i];
        while (g->flow[sink[a] * g->sources + a] == 0) {
            sink[a]++;
        }
        g->flow[sink[a] * g->sources + a]--;
        int32_t j = out->row_to_col[i] = sink[a] < cols->count ? waiting[sink[a]] : -1;
        if (j >= 0) {
            waiting[sink[a]] = next[j];
            out->col_to_row[j] = i;
        }
        out->row_potential[i] = g->u[a] + g->v[cols->count];
    }
    out->magnitude = g->magnitude;
    return true;
}

bool epsa_transport_twins(epsa_run *run, const epsa_problem *problem, double sign, double shift,
                          epsa_matched *out) {
    const struct epsa_allocation *before = run->allocations;
    epsa_classes rows;
    epsa_classes cols;
    network g = {.run = run};
    bool solved = epsa_find_twins(run, problem, &rows, &cols) &&
                  open_network(&g, rows.count + 1, cols.count + 1);
    if (solved) {
        epsa_enter(run, EPSA_BY_TWINS, problem);
        fill_network(&g, problem, &rows, &cols, sign, shift);
        solved = ship_all(&g) && share_out(&g, problem, &rows, &cols, out);
    }
    epsa_release_since(run, before);
    return solved;
}
