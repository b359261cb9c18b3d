/* A flow of least cost by successive shortest paths (Ahuja, Magnanti and Orlin 1993, section 9.7),
 * in a graph of the classes alone. An arc between two is the cheapest move of a member. Each class
 * also has an arc to a sink, whose flow is the number of members that it is meant to have, and
 * whose cost says how much it wants one more. Every member starts in its cheapest class, and each
 * path then carries one from a class that has more than it is meant to, towards one that has fewer.
 */
#include "groups/by_classes.h"

#include "exact/tuning.h"
#include "groups/class_moves.h"
#include "groups/partners.h"
#include "groups/tuning.h"
#include "problem/points.h"

typedef epsa_ranked_cost ranked;

typedef struct {
    ranked potential, distance;
    int64_t meant, excess;
    int32_t previous;
    bool settled;
} node;

typedef struct {
    epsa_class_moves moves;
    const epsa_group_side *classes;
    int64_t unpaired; /* how many members are wanted without a partner, or -1 */
    int32_t sink;
    node *nodes;
} network;

static const ranked unreached = {INT64_MAX, 0};

/* The priority of being meant to have the k-th member. An earlier partner counts for more. */
static int64_t priority_of(const network *w, int32_t a, int64_t k) {
    if (a == w->moves.nowhere) {
        return w->unpaired < 0 ? 0 : (k <= w->unpaired ? -1 : 1);
    }
    return k <= w->classes->least[a] ? EPSA_PRIORITY_OF_NEED * (k - w->moves.bounds->count - 2) : 0;
}

static inline void offer(const network *w, int32_t from, int32_t to, int64_t priority,
                         double cost) {
    const node *a = &w->nodes[from];
    node *b = &w->nodes[to];
    ranked distance = {a->distance.priority + priority + a->potential.priority -
                           b->potential.priority,
                       a->distance.cost + (cost + (a->potential.cost - b->potential.cost))};
    if (!b->settled && epsa_is_cheaper(distance, b->distance)) {
        b->distance = distance;
        b->previous = from;
    }
}

static void scan(const network *w, int32_t a) {
    const epsa_move *best = w->moves.best + (int64_t)a * w->sink;
    for (int32_t b = 0; b < w->sink; b++) {
        if (a == w->sink && w->nodes[b].meant > 0) {
            offer(w, a, b, -priority_of(w, b, w->nodes[b].meant), 0);
        } else if (a < w->sink && best[b].member >= 0) {
            offer(w, a, b, best[b].priority, best[b].cost);
        }
    }
    if (a == w->moves.nowhere || (a < w->sink && w->nodes[a].meant < w->classes->most[a])) {
        offer(w, a, w->sink, priority_of(w, a, w->nodes[a].meant + 1), 0);
    }
}

/* Dijkstra's search, which moves the potentials. -1 if a sum has overflowed. */
static int32_t find_deficit(epsa_run *run, const network *w, int32_t root) {
    node *nodes = w->nodes;
    for (int32_t a = 0; a <= w->sink; a++) {
        nodes[a].distance = a == root ? (ranked){0, 0} : unreached;
        nodes[a].settled = false;
    }
    int32_t a = root;
    while (a >= 0 && nodes[a].excess >= 0 && epsa_tick(run, w->sink)) {
        nodes[a].settled = true;
        scan(w, a);
        ranked least = unreached;
        a = -1;
        for (int32_t b = 0; b <= w->sink; b++) {
            bool nearer = nodes[b].excess < 0 && a >= 0 ? !epsa_is_cheaper(least, nodes[b].distance)
                                                        : epsa_is_cheaper(nodes[b].distance, least);
            if (!nodes[b].settled && nearer) {
                least = nodes[a = b].distance;
            }
        }
    }
    for (int32_t b = 0; a >= 0 && b <= w->sink; b++) {
        if (nodes[b].settled) {
            nodes[b].potential.priority += nodes[b].distance.priority - nodes[a].distance.priority;
            nodes[b].potential.cost += nodes[b].distance.cost - nodes[a].distance.cost;
        }
    }
    return epsa_ok(run) ? a : -1;
}

static bool carry_one(epsa_run *run, network *w, int32_t root) {
    int32_t end = find_deficit(run, w, root);
    for (int32_t b = end; b >= 0 && b != root; b = w->nodes[b].previous) {
        int32_t a = w->nodes[b].previous;
        if (a == w->sink || b == w->sink) {
            w->nodes[a == w->sink ? b : a].meant += a == w->sink ? -1 : 1;
        } else {
            epsa_move_member(run, &w->moves, w->moves.best[(int64_t)a * w->sink + b].member, b);
        }
    }
    if (end >= 0) {
        w->nodes[root].excess--;
        w->nodes[end].excess++;
    }
    return end >= 0;
}

/* Returns the largest potential, or Inf if there is no answer. */
static double balance(epsa_run *run, network *w) {
    int64_t members = w->moves.bounds->count;
    node *nodes = w->nodes;
    for (int64_t k = 0; k < members; k++) {
        nodes[w->moves.class_of[k]].excess++;
    }
    nodes[w->sink].excess = -members;
    double total = 1;
    for (int32_t a = 0; a < w->sink; a++) {
        int64_t held = nodes[a].excess;
        nodes[a].meant =
            a < w->moves.nowhere
                ? epsa_min_int(epsa_max_int(held, w->classes->least[a]), w->classes->most[a])
                : (w->unpaired < 0 ? held : w->unpaired);
        nodes[a].excess -= nodes[a].meant;
        nodes[w->sink].excess += nodes[a].meant;
        total += fabs((double)nodes[a].excess);
    }
    double magnitude = 0;
    for (int32_t a = 0; a <= w->sink; a++) {
        for (; nodes[a].excess > 0;
             run->fraction_done = epsa_min(run->fraction_done + 1 / total, 1)) {
            if (!carry_one(run, w, a)) {
                return INFINITY;
            }
            for (int32_t b = 0; b <= w->sink; b++) {
                magnitude = epsa_max(epsa_min(fabs(nodes[b].potential.cost), INFINITY), magnitude);
            }
        }
    }
    return magnitude;
}

/* As exact/precision.c judges: all but a few of the chosen costs must keep their leading digits. */
static bool is_sharp(epsa_run *run, const epsa_grouping *g, double magnitude) {
    int64_t blurred = 0;
    for (int64_t k = 0; k < g->pair_count && epsa_tick(run, 10); k++) {
        double cost = fabs(epsa_group_cost(g, g->pairs[k]));
        blurred += cost > 0 && cost < EPSA_SHARP_RATIO * magnitude;
    }
    return blurred <= g->pair_count / EPSA_PAIRS_PER_BLURRED_CHOICE;
}

bool epsa_group_by_classes(epsa_run *run, epsa_grouping *g, int member_side) {
    const struct epsa_allocation *before = run->allocations;
    const epsa_group_side *members = &g->side[member_side];
    epsa_problem costs = g->problem;
    network w = {.moves = {.bounds = members,
                           .sign = epsa_sign(g->meaning),
                           .margin = g->wanted_pairs < 0
                                         ? EPSA_TIE_MARGIN * epsa_least_cost_that_matters(run, g)
                                         : 0,
                           .nowhere = (int32_t)g->side[!member_side].count},
                 .classes = &g->side[!member_side],
                 .unpaired =
                     g->wanted_pairs < 0 ? -1 : epsa_max_int(members->count - g->wanted_pairs, 0)};
    w.sink = w.moves.nowhere + 1;
    w.nodes = EPSA_NEW_ZERO(run, node, w.sink + 1);
    bool formed = w.nodes &&
                  (!epsa_is_points(&costs) || epsa_form_matrix(run, &g->problem, INFINITY, &costs));
    w.moves.members = epsa_column_side(&costs);
    bool opened = formed && (member_side == 1 || epsa_row_side(run, &costs, &w.moves.members)) &&
                  epsa_open_moves(run, &w.moves);
    double magnitude = opened ? balance(run, &w) : INFINITY;
    epsa_forget_pairs(g);
    for (int32_t k = 0; opened && magnitude < EPSA_SAFE_MAGNITUDE && k < members->count; k++) {
        if (w.moves.class_of[k] != w.moves.nowhere) {
            epsa_add_pair(g, member_side, k, w.moves.class_of[k]);
        }
    }
    epsa_release_since(run, before);
    return magnitude < EPSA_SAFE_MAGNITUDE && is_sharp(run, g, magnitude);
}
