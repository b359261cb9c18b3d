/* A leaf is an element whose one partner, its hub, has more. In an optimum no hub with room is
 * cheaper for a spare leaf than its own. So each partner of a hub counts as a trace of cost, and
 * every leaf looks for its cheapest. */
#include "groups/spreading.h"

#include "groups/partners.h"
#include "groups/tuning.h"

typedef struct {
    epsa_grouping *g;
    int32_t *pair_of[2]; /* the exclusive or of an element's pairs, which for a leaf is its own */
    double *cost;        /* of each pair */
    double trace;
    int64_t moves;
} spreader;

static int32_t partner_of(const spreader *s, int side, int32_t k) {
    return s->g->pairs[s->pair_of[side][k]][!side];
}

static bool is_spare(const spreader *s, int side, int32_t k) {
    const epsa_group_side *hubs = &s->g->side[!side];
    return s->g->side[side].degree[k] == 1 &&
           hubs->degree[partner_of(s, side, k)] >
               epsa_max_int(hubs->least[partner_of(s, side, k)], 1);
}

static double potential_of(const spreader *s, int side, int32_t hub) {
    const epsa_group_side *hubs = &s->g->side[side];
    bool is_leaf = hubs->degree[hub] == 1 && s->g->side[!side].degree[partner_of(s, side, hub)] > 1;
    return hubs->degree[hub] >= hubs->most[hub] || is_leaf ? -INFINITY
                                                           : -s->trace * hubs->degree[hub];
}

/* Another hub must have at least two partners fewer. */
static double limit_of(const spreader *s, int side, int32_t k) {
    return is_spare(s, side, k)
               ? s->cost[s->pair_of[side][k]] +
                     s->trace * (s->g->side[!side].degree[partner_of(s, side, k)] - 1.5)
               : -INFINITY;
}

static void move_leaf(epsa_scouting *scouting, int32_t leaf, int32_t hub, double cost) {
    spreader *s = scouting->context;
    int side = scouting->side;
    int32_t *degree = s->g->side[!side].degree;
    int32_t pair = s->pair_of[side][leaf];
    int32_t old = partner_of(s, side, leaf);
    if (is_spare(s, side, leaf) && degree[hub] + 1 < degree[old] &&
        cost <= s->cost[pair] + EPSA_TIE_ROUNDING * fabs(cost)) {
        s->g->pairs[pair][!side] = hub;
        s->pair_of[!side][old] ^= pair;
        s->pair_of[!side][hub] ^= pair;
        degree[old]--;
        degree[hub]++;
        scouting->potential[hub] = potential_of(s, !side, hub);
        s->moves++;
    }
    scouting->limit[leaf] = epsa_min(limit_of(s, side, leaf), scouting->limit[leaf]);
}

static void spread_side(epsa_run *run, spreader *s, epsa_scouting *scouting) {
    int side = scouting->side;
    bool any = false;
    for (int32_t k = 0; k < s->g->side[side].count; k++) {
        any |= (scouting->limit[k] = limit_of(s, side, k)) > -INFINITY;
    }
    for (int32_t hub = 0; any && hub < s->g->side[!side].count; hub++) {
        scouting->potential[hub] = potential_of(s, !side, hub);
    }
    if (any) {
        epsa_scout(run, s->g, scouting);
    }
}

void epsa_spread_ties(epsa_run *run, epsa_grouping *g) {
    int64_t count = g->problem.n + g->problem.m;
    const struct epsa_allocation *before = run->allocations;
    int32_t *pair_of = EPSA_NEW_ZERO(run, int32_t, count);
    double *numbers = EPSA_NEW(run, double, 2 * count + g->pair_count);
    if (!pair_of || !numbers) {
        return;
    }
    spreader s = {g, {pair_of, pair_of + g->problem.n}, numbers + 2 * count, 0x1p-900, 1};
    for (int32_t k = 0; k < g->pair_count; k++) {
        s.pair_of[0][g->pairs[k][0]] ^= k;
        s.pair_of[1][g->pairs[k][1]] ^= k;
        s.cost[k] = epsa_group_cost(g, g->pairs[k]);
        s.trace = epsa_max(4 * EPSA_TIE_ROUNDING * fabs(s.cost[k]), s.trace);
    }
    for (int pass = 0; s.moves > 0 && pass < EPSA_SPREADING_PASSES && epsa_tick(run, count);
         pass++) {
        s.moves = 0;
        for (int side = 0; side < 2; side++) {
            spread_side(run, &s, &(epsa_scouting){side, numbers, numbers + count, move_leaf, &s});
        }
    }
    epsa_release_since(run, before);
}
