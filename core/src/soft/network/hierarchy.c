/* Aggregation as in Boruvka's algorithm: each node joins the other end of its heaviest link, and
 * the groups that result are the nodes of the next level. A node that is tied more to the ground
 * needs no coarser level, and nor do those that join it.
 *
 * At a low temperature the weights span many decades. A level keeps only its strong links, those
 * that come near the heaviest at one of their ends. The weak ones are passed on, and count on the
 * level where the heavier ones have vanished inside groups. */
#include "soft/network/hierarchy.h"

#include <string.h>

#include "runtime/arithmetic.h"
#include "runtime/memory.h"
#include "runtime/random.h"
#include "soft/network/tuning.h"
#include "structure/union_find.h"

/* What a link needs of each end, side by side for one access to memory. */
typedef struct {
    uint32_t least_strong; /* the bits of a weight */
    int32_t aggregate;
} node_view;

typedef struct epsa_coarsening {
    /* [nodes] for each of the crew: the bits of a weight, and then the link's other end. */
    uint64_t *heaviest;
    int64_t stride;
    node_view *views;  /* [nodes] */
    int32_t *work;     /* [nodes + 1] */
    double *ground[2]; /* [nodes / 2 + 1] of the odd levels and of the even ones */
    epsa_link *links;  /* all of the current level's */
    int64_t capacity;
} coarsening;

bool epsa_open_hierarchy(epsa_run *run, int64_t nodes, const epsa_crew *crew,
                         epsa_hierarchy *hierarchy) {
    *hierarchy =
        (epsa_hierarchy){.inverse = EPSA_NEW(run, double, epsa_all_levels(nodes)), .crew = crew};
    hierarchy->aggregate = EPSA_NEW(run, int32_t, epsa_all_levels(nodes));
    hierarchy->scratch = EPSA_NEW(run, coarsening, 1);
    uint64_t *heaviest = EPSA_NEW_ZERO(run, uint64_t, crew->slots * nodes);
    node_view *views = EPSA_NEW(run, node_view, nodes);
    int32_t *work = EPSA_NEW(run, int32_t, nodes + 1);
    double *ground = EPSA_NEW(run, double, nodes + 2);
    if (!ground) {
        return false;
    }
    *hierarchy->scratch =
        (coarsening){heaviest, nodes, views, work, {ground, ground + nodes / 2 + 1}, NULL, 0};
    return true;
}

/* With one to spare, since a link is written before it is known to be kept. */
static bool make_room(epsa_run *run, epsa_link **links, int64_t *capacity, int64_t count) {
    if (count >= *capacity) {
        *capacity = count + count / 4 + 1;
        *links = epsa_resize(run, *links, *capacity, sizeof **links);
    }
    return epsa_ok(run);
}

/* Positive floats are ordered as their bits are, and an octave is 2^23 of those. */
static inline uint32_t bits_of(float weight) {
    uint32_t bits = 0;
    memcpy(&bits, &weight, sizeof bits);
    return bits;
}

static inline void offer(uint64_t *heaviest, uint32_t bits, int64_t end) {
    uint64_t offered = (uint64_t)bits << 32 | (uint64_t)end;
    *heaviest = offered > *heaviest ? offered : *heaviest;
}

/* Up to a quarter of an octave of noise keeps equal weights from forming one long chain. */
static void offer_links(const epsa_link *links, int64_t first, int64_t last, uint64_t *heaviest) {
    for (int64_t k = first; k < last; k++) {
        epsa_link link = links[k];
        uint32_t bits =
            bits_of(link.weight) + (epsa_scattered(link.low * (int64_t)7919 + link.high) >> 11);
        offer(&heaviest[link.low], bits, link.high);
        offer(&heaviest[link.high], bits, link.low);
    }
}

typedef struct {
    const coarsening *scratch;
    const epsa_link *links;
    epsa_link *strong;
    int64_t coarse_nodes;
} contraction;

static uint64_t *heaviest_of(const coarsening *scratch, int slot) {
    return scratch->heaviest + slot * scratch->stride;
}

static void offer_share(const void *context, epsa_share *share) {
    const contraction *job = context;
    offer_links(job->links, share->first, share->last, heaviest_of(job->scratch, share->slot));
}

/* Leaves the others' offers at 0. */
static void gather_offers(const coarsening *scratch, int slots, int64_t nodes) {
    for (int slot = 1; slot < slots; slot++) {
        uint64_t *own = heaviest_of(scratch, slot);
        for (int64_t a = 0; a < nodes; a++) {
            scratch->heaviest[a] = own[a] > scratch->heaviest[a] ? own[a] : scratch->heaviest[a];
            own[a] = 0;
        }
    }
}

/* Returns how many there are. The ground is the node after the last, here and on the next level. */
static int64_t number_aggregates(const epsa_laplacian *graph, uint64_t *heaviest,
                                 int32_t *aggregate) {
    int32_t nodes = (int32_t)graph->nodes;
    for (int32_t a = 0; a <= nodes; a++) {
        aggregate[a] = a;
    }
    for (int32_t a = 0; a < nodes; a++) {
        offer(&heaviest[a], bits_of((float)(EPSA_GROUND_WEIGHT * graph->ground[a])), nodes);
        epsa_join(aggregate, a, (int32_t)(uint32_t)heaviest[a]);
    }
    int32_t grounded = epsa_find_root(aggregate, nodes);
    int32_t count = 0;
    /* A parent precedes its child, so it already holds its number. */
    for (int32_t a = 0; a < nodes; a++) {
        int32_t parent = aggregate[a];
        int32_t inherited = aggregate[parent];
        aggregate[a] = a == grounded ? -1 : (parent == a ? count : inherited);
        count += (parent == a) & (a != grounded);
    }
    for (int32_t a = 0; a < nodes; a++) {
        aggregate[a] = aggregate[a] < 0 ? count : aggregate[a];
    }
    return count;
}

static void contract_nodes(const epsa_laplacian *graph, const int32_t *aggregate,
                           coarsening *scratch, epsa_laplacian *coarse) {
    memset(coarse->ground, 0, (size_t)(coarse->nodes + 1) * sizeof(double));
    for (int64_t a = 0; a < graph->nodes; a++) {
        coarse->ground[aggregate[a]] += graph->ground[a];
        int64_t least = (int64_t)(scratch->heaviest[a] >> 32) - (EPSA_STRONG_OCTAVES << 23);
        scratch->views[a] = (node_view){(uint32_t)epsa_max_int(least, 0), aggregate[a]};
    }
    memset(scratch->heaviest, 0, (size_t)coarse->nodes * sizeof *scratch->heaviest);
}

enum { BATCH = 256 };
enum { STRONG, COARSE };

/* Appends to the share's strong links and to its coarse ones, which may overwrite these. */
static void contract_batch(const contraction *job, const epsa_link *links, int64_t count,
                           epsa_share *share) {
    const coarsening *scratch = job->scratch;
    epsa_link *strong = job->strong + share->first + share->kept[STRONG];
    epsa_link moved[BATCH];
    int64_t strong_count = 0;
    for (int64_t k = 0; k < count; k++) {
        node_view a = scratch->views[links[k].low];
        node_view b = scratch->views[links[k].high];
        uint32_t bits = bits_of(links[k].weight);
        moved[k].low = a.aggregate < b.aggregate ? a.aggregate : b.aggregate;
        moved[k].high = a.aggregate < b.aggregate ? b.aggregate : a.aggregate;
        moved[k].weight = links[k].weight;
        strong[strong_count] = links[k];
        strong_count += (bits > a.least_strong) | (bits > b.least_strong);
    }
    epsa_link *out = scratch->links + share->first + share->kept[COARSE];
    int32_t ground = (int32_t)job->coarse_nodes;
    int64_t kept = 0;
    int64_t grounded = 0;
    for (int64_t k = 0; k < count; k++) {
        epsa_link link = moved[k];
        out[kept] = moved[grounded] = link;
        kept += (link.low != link.high) & (link.high != ground);
        grounded += (link.low != link.high) & (link.high == ground);
    }
    for (int64_t k = 0; k < grounded; k++) {
        share->sums[moved[k].low] += moved[k].weight;
    }
    offer_links(out, 0, kept, heaviest_of(scratch, share->slot));
    share->kept[STRONG] += strong_count;
    share->kept[COARSE] += kept;
}

static void contract_share(const void *context, epsa_share *share) {
    const contraction *job = context;
    for (int64_t first = share->first; first < share->last; first += BATCH) {
        contract_batch(job, job->links + first, epsa_min_int(BATCH, share->last - first), share);
    }
}

static void sort_by_low(const epsa_laplacian *graph, int32_t *start, epsa_link *sorted) {
    memset(start, 0, (size_t)(graph->nodes + 1) * sizeof *start);
    for (int64_t k = 0; k < graph->count; k++) {
        start[graph->links[k].low + 1]++;
    }
    for (int64_t a = 0; a < graph->nodes; a++) {
        start[a + 1] += start[a];
    }
    for (int64_t k = 0; k < graph->count; k++) {
        sorted[start[graph->links[k].low]++] = graph->links[k];
    }
}

/* Sorts the links and adds up the parallel ones. They must have room for as many again. */
static void merge_parallel_links(epsa_laplacian *graph, int32_t *work) {
    epsa_link *sorted = graph->links + graph->count;
    sort_by_low(graph, work, sorted);
    int32_t *latest = work; /* the place of the last link to each node */
    memset(latest, 0xff, (size_t)graph->nodes * sizeof *latest);
    int32_t kept = 0;
    for (int32_t k = 0, first = 0, low = -1; k < graph->count; k++) {
        epsa_link link = sorted[k];
        first = link.low == low ? first : kept;
        low = link.low;
        bool repeated = latest[link.high] >= first;
        int32_t place = latest[link.high] = repeated ? latest[link.high] : kept;
        graph->links[kept] = (epsa_link){link.low, link.high, 0};
        graph->links[place].weight += link.weight;
        kept += !repeated;
    }
    graph->count = kept;
}

static void add_weights(const void *links, epsa_share *share) {
    for (int64_t k = share->first; k < share->last; k++) {
        epsa_link link = ((const epsa_link *)links)[k];
        share->sums[link.low] += link.weight;
        share->sums[link.high] += link.weight;
    }
}

static void invert_diagonal(const epsa_laplacian *graph, const epsa_crew *crew, double *inverse) {
    memcpy(inverse, graph->ground, (size_t)graph->nodes * sizeof *inverse);
    epsa_share_links(crew, graph->count, add_weights, graph->links,
                     (epsa_sums){inverse, 0, graph->nodes});
    for (int64_t a = 0; a < graph->nodes; a++) {
        inverse[a] = 1 / inverse[a];
    }
}

/* Makes a level of `graph`, and returns the graph of the next. */
static epsa_laplacian add_level(const epsa_laplacian *graph, epsa_hierarchy *hierarchy) {
    coarsening *scratch = hierarchy->scratch;
    epsa_level *level = &hierarchy->levels[hierarchy->depth];
    int32_t *aggregate = hierarchy->aggregate + level->first_node;
    epsa_laplacian strong = {graph->nodes, 0, hierarchy->links + level->first_link, graph->ground,
                             graph->lows};
    epsa_laplacian coarse = {number_aggregates(graph, scratch->heaviest, aggregate), 0,
                             scratch->links, scratch->ground[hierarchy->depth % 2], 0};
    contract_nodes(graph, aggregate, scratch, &coarse);
    epsa_shares shares =
        epsa_share_links(hierarchy->crew, graph->count, contract_share,
                         &(contraction){scratch, graph->links, strong.links, coarse.nodes},
                         (epsa_sums){coarse.ground, 0, coarse.nodes});
    strong.count = epsa_join_kept(&shares, STRONG, strong.links);
    coarse.count = epsa_join_kept(&shares, COARSE, coarse.links);
    gather_offers(scratch, shares.count, coarse.nodes);
    if (hierarchy->depth++ > 0) {
        merge_parallel_links(&strong, scratch->work);
    }
    invert_diagonal(&strong, hierarchy->crew, hierarchy->inverse + level->first_node);
    level->nodes = strong.nodes;
    level->count = strong.count;
    level->lows = strong.lows;
    level[1] = (epsa_level){0, 0, level->first_node + level->nodes + 1,
                            level->first_link + level->count, 0};
    return coarse;
}

bool epsa_coarsen(epsa_run *run, const epsa_laplacian *fine, epsa_hierarchy *hierarchy) {
    coarsening *scratch = hierarchy->scratch;
    make_room(run, &scratch->links, &scratch->capacity, fine->count);
    memset(scratch->heaviest, 0, (size_t)fine->nodes * sizeof *scratch->heaviest);
    epsa_shares shares =
        epsa_share_links(hierarchy->crew, fine->count, offer_share,
                         &(contraction){scratch, fine->links, NULL, 0}, (epsa_sums){NULL, 0, 0});
    gather_offers(scratch, shares.count, fine->nodes);
    hierarchy->depth = 0;
    hierarchy->levels[0] = (epsa_level){0};
    for (epsa_laplacian graph = *fine;
         graph.nodes > 0 && epsa_tick(run, 10 * (graph.nodes + graph.count)) &&
         make_room(run, &hierarchy->links, &hierarchy->capacity,
                   hierarchy->levels[hierarchy->depth].first_link + 2 * graph.count);) {
        graph = add_level(&graph, hierarchy);
    }
    return epsa_ok(run);
}
