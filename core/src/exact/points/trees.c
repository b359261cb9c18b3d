/* Shortest augmenting paths among points: the search of generic/dijkstra.inc, with each line read
 * from a tree. The invariant is the same: u + v <= c, u <= d and v <= e, all tight on the choices.
 *
 * A point follows its shortlist. When a path grows as long as the list's bound, which is the
 * point's horizon, the list is made afresh, and after that the tree is asked for all pairs twice as
 * far. */
#include "exact/generic/number_double.inc"

#include "exact/generic/heap.inc"
#include "exact/points/block.h"
#include "exact/points/shortlists.h"

enum { EDITED = -1, UNDECIDED = -2, NEVER = -1 };

typedef struct {
    epsa_kd_tree tree; /* has the potentials */
    double *edit;
    int32_t *partner;
} side;

typedef struct {
    epsa_run *run;
    side *own, *other;
    epsa_shortlists lists;
    int32_t *listed_in; /* the search in which each list was made */
    int32_t root;
    int64_t effort;

    heap frontier, horizons;
    entry *scanned;
    double *distance; /* of the other side: Inf until reached, and -Inf once settled */
    int32_t *reached, *previous;
    int64_t scanned_count, reached_count;
    double length;        /* of the best path so far */
    int32_t last, choice; /* its last element on the own side, and what that takes */
    int32_t from;         /* the point being relaxed */
    double base;          /* its distance less its potential */
} search;

static inline void relax(search *s, int32_t to, double cost) {
    double distance = cost - s->other->tree.potential[to] + s->base;
    if (!(distance < epsa_min(s->distance[to], s->length))) {
        return;
    }
    if (s->other->partner[to] < 0) {
        s->length = distance;
        s->last = s->from;
        s->choice = to;
        return;
    }
    bool queued = s->distance[to] < INFINITY;
    s->reached[s->reached_count] = to;
    s->reached_count += !queued;
    s->distance[to] = distance;
    s->previous[to] = s->from;
    rise(&s->frontier, queued ? s->frontier.position[to] : s->frontier.size++,
         (entry){distance, to, 0});
}

static void await_horizon(search *s, double bound, int32_t order) {
    if (bound + s->base < s->length) {
        rise(&s->horizons, s->horizons.size++, (entry){bound + s->base, s->from, order});
    }
}

static void make_list(search *s, int32_t k) {
    epsa_shortlist_point(&s->lists, k, s->own->edit[k]);
    s->listed_in[k] = s->root;
}

static void follow_list(search *s, int32_t order) {
    const epsa_candidate *list = s->lists.lists + (int64_t)s->from * s->lists.width;
    for (int at = 0; at < s->lists.width && list[at].partner >= 0; at++) {
        relax(s, list[at].partner, list[at].cost);
    }
    await_horizon(s, s->lists.bound[s->from], order);
    s->effort += EPSA_POINT_STEP_EFFORT;
}

static void scan(search *s, int32_t k, double distance) {
    s->scanned[s->scanned_count] = (entry){distance, k, 0};
    s->from = k;
    s->base = distance - s->own->tree.potential[k];
    if (s->own->edit[k] + s->base < s->length) {
        s->length = s->own->edit[k] + s->base;
        s->last = k;
        s->choice = EDITED;
    }
    if (s->listed_in[k] == NEVER) {
        make_list(s, k);
    }
    follow_list(s, (int32_t)s->scanned_count++);
}

static void relax_found(epsa_kd_search *query, int32_t to, double cost) {
    search *s = query->context;
    relax(s, to, cost);
    query->limit = epsa_min(query->limit, s->length - s->base);
}

static void pass_horizon(search *s, entry line) {
    s->effort += EPSA_POINT_STEP_EFFORT;
    s->from = line.node;
    s->base = s->scanned[line.extra].key - s->own->tree.potential[line.node];
    if (s->listed_in[line.node] != s->root) {
        make_list(s, line.node);
        follow_list(s, line.extra);
        return;
    }
    /* Rounding can leave a key below 0, and twice that would lie short of the horizon. */
    double reach = line.key + fabs(line.key) - s->base;
    reach += 0x1p-48 * (fabs(reach) + fabs(s->base)) + 1e-300;
    epsa_kd_search query = {s->own->tree.at + line.node * s->own->tree.dim,
                            epsa_min(reach, s->length - s->base), relax_found, s, 0};
    epsa_search_tree(&s->other->tree, &query);
    if (query.limit == reach) {
        await_horizon(s, query.beyond, line.extra);
    }
}

static void take_path(const search *s) {
    for (const entry *step = s->scanned; step < s->scanned + s->scanned_count; step++) {
        double gain = epsa_max(s->length - step->key, 0);
        s->own->tree.potential[step->node] += gain;
        if (s->own->partner[step->node] >= 0) {
            s->other->tree.potential[s->own->partner[step->node]] -= gain;
        }
    }
    for (int32_t k = s->last, choice = s->choice;; k = s->previous[choice]) {
        int32_t released = s->own->partner[k];
        s->own->partner[k] = choice;
        if (choice != EDITED) {
            s->other->partner[choice] = k;
        }
        if (released < 0) {
            return;
        }
        choice = released;
    }
}

static inline double least_key(const heap *h) { return h->size ? h->entries[0].key : INFINITY; }

static int64_t effort_of(const search *s) { return s->effort + s->other->tree.effort; }

/* A root starts with the highest potential that its list allows, so that no distance is negative.
 */
static void begin_search(search *s, int32_t root) {
    s->root = root;
    if (s->listed_in[root] == NEVER) {
        make_list(s, root);
    }
    double least = epsa_min(s->own->edit[root], s->lists.bound[root]);
    const epsa_candidate *list = s->lists.lists + (int64_t)root * s->lists.width;
    for (int at = 0; at < s->lists.width && list[at].partner >= 0; at++) {
        least = epsa_min(list[at].cost - s->other->tree.potential[list[at].partner], least);
    }
    s->own->tree.potential[root] = least < INFINITY ? least : 0;
    s->frontier.size = s->horizons.size = s->scanned_count = s->reached_count = 0;
    s->length = INFINITY;
    scan(s, root, 0);
}

static epsa_point_outcome augment(search *s, int32_t root, int64_t most_effort) {
    int64_t before = effort_of(s);
    begin_search(s, root);
    for (int64_t effort = effort_of(s);
         epsa_tick(s->run, (effort - before) * s->own->tree.dim) &&
         epsa_min(least_key(&s->frontier), least_key(&s->horizons)) < s->length;
         before = effort, effort = effort_of(s)) {
        if (effort > most_effort) {
            return EPSA_POINTS_TOO_SLOW;
        }
        if (least_key(&s->horizons) < least_key(&s->frontier)) {
            pass_horizon(s, pop(&s->horizons));
        } else {
            entry nearest = pop(&s->frontier);
            s->distance[nearest.node] = -INFINITY;
            scan(s, s->other->partner[nearest.node], nearest.key);
        }
    }
    for (int64_t k = 0; k < s->reached_count; k++) {
        s->distance[s->reached[k]] = INFINITY;
    }
    if (s->length < INFINITY) {
        take_path(s);
    }
    return s->length < INFINITY ? EPSA_POINTS_SOLVED : EPSA_POINTS_INFEASIBLE;
}

static bool open_search(search *s) {
    int64_t n = s->own->tree.count;
    int64_t m = s->other->tree.count;
    int64_t most_scanned = epsa_min_int(n, m) + 1;
    int32_t *indices = EPSA_NEW(s->run, int32_t, n + 2 * m + most_scanned + 1);
    entry *entries = EPSA_NEW(s->run, entry, 3 * (most_scanned + 1));
    s->distance = EPSA_NEW(s->run, double, m);
    if (!s->distance || !epsa_open_shortlists(s->run, &s->own->tree, &s->other->tree, &s->lists)) {
        return false;
    }
    s->listed_in = indices;
    s->previous = indices + n;
    s->frontier = (heap){entries, 0, indices + n + m};
    s->reached = indices + n + 2 * m;
    s->horizons = (heap){entries + most_scanned + 1, 0, NULL};
    s->scanned = entries + 2 * (most_scanned + 1);
    for (int64_t k = 0; k < n; k++) {
        s->listed_in[k] = NEVER;
    }
    for (int64_t k = 0; k < m; k++) {
        s->distance[k] = INFINITY;
    }
    epsa_bound_potentials(&s->other->tree);
    return true;
}

/* In the tree's order, each search would push a wave of displaced pairs before it. So the undecided
 * come in a few passes, each of which is spread evenly and reads memory in order. */
static int64_t list_undecided(const side *own, int32_t *roots) {
    int64_t count = 0;
    for (int64_t pass = 0; pass < EPSA_POINT_PASSES; pass++) {
        for (int64_t k = pass * (EPSA_POINT_PASSES / 2 + 3) % EPSA_POINT_PASSES;
             k < own->tree.count; k += EPSA_POINT_PASSES) {
            roots[count] = (int32_t)k;
            count += own->partner[k] == UNDECIDED;
        }
    }
    return count;
}

static epsa_point_outcome decide_side(epsa_run *run, side *own, side *other, int64_t most_effort) {
    const struct epsa_allocation *before = run->allocations;
    search s = {.run = run, .own = own, .other = other};
    int32_t *roots = EPSA_NEW(run, int32_t, own->tree.count + 1);
    int64_t count = roots ? list_undecided(own, roots) : 0;
    epsa_point_outcome outcome = EPSA_POINTS_SOLVED;
    count = count > 0 && open_search(&s) ? count : 0;
    for (int64_t k = 0; k < count && outcome == EPSA_POINTS_SOLVED && epsa_ok(run); k++) {
        if (s.lists.tile && k % EPSA_TILE_POINTS == 0) {
            int64_t length = epsa_min_int(EPSA_TILE_POINTS, count - k);
            epsa_shortlist_tile(run, &s.lists, roots + k, length);
            for (int64_t at = k; at < k + length; at++) {
                s.listed_in[roots[at]] = roots[at];
            }
        }
        outcome = epsa_ok(run) ? augment(&s, roots[k], most_effort) : outcome;
        run->fraction_done = epsa_max((double)k / (double)count, run->fraction_done);
    }
    epsa_release_since(run, before);
    return outcome;
}

static bool open_side(epsa_run *run, const epsa_point_block *block, int which, side *own) {
    const epsa_point_set *set = &block->side[which].set;
    own->edit = EPSA_NEW(run, double, set->count);
    own->partner = EPSA_NEW(run, int32_t, set->count);
    if (!own->edit || !own->partner || !epsa_plant_tree(run, block->points, set, &own->tree)) {
        return false;
    }
    for (int64_t k = 0; k < set->count; k++) {
        own->edit[k] = epsa_shifted_edit(block, which, set->id[k]);
        /* One that starts at its edit is rightly left out if no leader takes it. */
        own->tree.potential[k] = epsa_min(own->edit[k], block->largest_cost);
        own->partner[k] = which == 1 && own->tree.potential[k] == own->edit[k] ? EDITED : UNDECIDED;
    }
    return true;
}

epsa_point_outcome epsa_match_by_trees(epsa_run *run, const epsa_point_block *block,
                                       int64_t most_effort) {
    side sides[2];
    if (!open_side(run, block, 0, &sides[0]) || !open_side(run, block, 1, &sides[1])) {
        return EPSA_POINTS_SOLVED;
    }
    epsa_point_outcome outcome = decide_side(run, &sides[0], &sides[1], most_effort);
    if (outcome == EPSA_POINTS_SOLVED) {
        outcome = decide_side(run, &sides[1], &sides[0], most_effort);
    }
    for (int which = 0; which < 2 && outcome == EPSA_POINTS_SOLVED; which++) {
        const side *own = &sides[which];
        for (int64_t k = 0; k < own->tree.count; k++) {
            block->side[which].partner[own->tree.id[k]] =
                own->partner[k] < 0 ? -1 : sides[1 - which].tree.id[own->partner[k]];
            block->side[which].potential[own->tree.id[k]] = own->tree.potential[k];
        }
    }
    return outcome;
}
