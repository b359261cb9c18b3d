/* A loose element can take any number of partners, so it needs no copy for those. Instead each
 * element of the other side has a fallback, its cheapest loose partner, which is the cost of its
 * edit.
 *
 * Every pair has a price besides its cost. A trace of one makes ties go to the fewest pairs. For a
 * wanted number of pairs it is the price at which that number is optimal. */
#include "groups/by_copies.h"

#include "exact/assign.h"
#include "exact/precision.h"
#include "groups/minima.h"
#include "groups/partners.h"
#include "groups/tuning.h"
#include "runtime/trace.h"
#include "structure/union_find.h"

enum { ALONE = -1, FALLS_BACK = -2 };

typedef struct {
    epsa_grouping *g;
    epsa_copies copies;
    int32_t *fallback[2]; /* by element, or -1 */
    double *fallback_cost[2];
    double scale; /* the least cost that matters, or 0 if the number of pairs is settled */
    double *edits;
} reduction;

typedef struct {
    int32_t *choice[2]; /* by copy: one of the other side, ALONE or FALLS_BACK */
    int64_t pairs;
    double total, dearest;
} solution;

static bool is_first_copy(const epsa_copy_side *copies, int64_t k) {
    return k == 0 || copies->element[k] != copies->element[k - 1];
}

/* What a copy does without a partner among the copies. */
static int32_t choice_alone(const reduction *r, int side, int64_t k, double price) {
    const epsa_copy_side *copies = &r->copies.side[side];
    int32_t element = copies->element[k];
    bool wants = r->g->side[side].least[element] > 0 || r->fallback_cost[side][element] + price < 0;
    return r->fallback[side][element] >= 0 && is_first_copy(copies, k) && wants ? FALLS_BACK
                                                                                : ALONE;
}

static bool is_settled(const reduction *r) {
    bool fixed[2] = {true, true};
    bool any_fallback = false;
    for (int side = 0; side < 2; side++) {
        const epsa_copy_side *copies = &r->copies.side[side];
        for (int64_t k = 0; k < copies->count; k++) {
            fixed[side] &= copies->must_pair[k];
            any_fallback |= r->fallback[side][copies->element[k]] >= 0;
        }
    }
    return (fixed[0] || fixed[1]) && !any_fallback;
}

static void set_edits(reduction *r, double price) {
    epsa_problem *problem = &r->copies.problem;
    /* A level that no cost is likely to equal keeps the trace from standing alone as a tiny edit.
     */
    double level = 0.381966 * r->scale;
    double *next = r->edits;
    for (int side = 0; side < 2; side++) {
        const epsa_copy_side *copies = &r->copies.side[side];
        for (int64_t k = 0; k < copies->count; k++) {
            double edit = side ? -level : level - price;
            if (choice_alone(r, side, k, price) == FALLS_BACK) {
                edit = r->fallback_cost[side][copies->element[k]] + (side ? price - level : level);
            }
            *next++ = epsa_sign(r->g->meaning) * (copies->must_pair[k] ? INFINITY : edit);
        }
    }
    epsa_set_edits(problem, r->edits, problem->n, r->edits + problem->n, problem->m, NULL);
}

static bool pair_of(const reduction *r, const solution *s, int side, int64_t k, int32_t *pair) {
    int32_t choice = s->choice[side][k];
    pair[side] = r->copies.side[side].element[k];
    pair[!side] =
        choice >= 0 ? r->copies.side[!side].element[choice] : r->fallback[side][pair[side]];
    return choice == FALLS_BACK || (choice >= 0 && side == 0);
}

static void solve_at(epsa_run *run, reduction *r, double price, solution *s) {
    set_edits(r, price);
    epsa_hard_fit fit = {
        .size = sizeof fit, .row_to_col = s->choice[0], .col_to_row = s->choice[1]};
    epsa_find_optimum(run, &r->copies.problem, r->g->meaning, EPSA_OPTIMUM, &fit);
    *s = (solution){.choice = {s->choice[0], s->choice[1]}};
    for (int side = 0; side < 2; side++) {
        for (int64_t k = 0; k < r->copies.side[side].count && epsa_tick(run, 10); k++) {
            int32_t pair[2];
            s->choice[side][k] =
                s->choice[side][k] < 0 ? choice_alone(r, side, k, price) : s->choice[side][k];
            if (pair_of(r, s, side, k, pair)) {
                s->pairs++;
                s->total += epsa_group_cost(r->g, pair);
                s->dearest = epsa_max(fabs(epsa_group_cost(r->g, pair)), s->dearest);
            }
        }
    }
}

/* Both are optimal at one price, so they differ by paths that each cost just that. `few` takes over
 * those that add a pair until it has the wanted number. */
static void blend(epsa_run *run, const reduction *r, solution *few, const solution *many) {
    int32_t n = (int32_t)r->copies.problem.n;
    int32_t count = n + (int32_t)r->copies.problem.m;
    int32_t *path = EPSA_NEW(run, int32_t, count);
    int32_t *gain = EPSA_NEW_ZERO(run, int32_t, count);
    if (!path || !gain) {
        return;
    }
    for (int32_t k = 0; k < count; k++) {
        path[k] = k;
    }
    for (int32_t k = 0; k < 2 * n; k++) {
        int32_t partner = (k < n ? few : many)->choice[0][k % n];
        epsa_join(path, k % n, partner < 0 ? k % n : n + partner);
    }
    for (int32_t k = 0; k < count; k++) {
        int32_t pair[2];
        gain[epsa_find_root(path, k)] += pair_of(r, many, k >= n, k < n ? k : k - n, pair) -
                                         pair_of(r, few, k >= n, k < n ? k : k - n, pair);
    }
    for (int32_t k = 0; k < count; k++) {
        gain[k] = gain[k] > 0 && few->pairs < r->g->wanted_pairs;
        few->pairs += gain[k];
    }
    for (int32_t k = 0; k < count; k++) {
        if (gain[epsa_find_root(path, k)]) {
            few->choice[0][k] = many->choice[0][k];
        }
    }
}

static void swap(solution *a, solution *b) {
    solution kept = *a;
    *a = *b;
    *b = kept;
}

/* Leaves the answer in found[0]. The other two are scratch. */
static void reach_wanted_pairs(epsa_run *run, reduction *r, solution *found) {
    const epsa_grouping *g = r->g;
    int64_t wanted = g->wanted_pairs;
    bool needs_more = found[0].pairs < wanted;
    /* No path of changes can cost more than this. */
    double highest =
        2 * (double)(g->problem.n + g->problem.m) * epsa_span_of(run, &g->problem).high + r->scale;
    double price = epsa_max(found[0].dearest, r->scale);
    for (; found[0].pairs != wanted && (found[0].pairs < wanted) == needs_more;
         price *= EPSA_PRICE_GROWTH) {
        if (!(price < EPSA_PRICE_GROWTH * highest) || isinf(price) || !epsa_ok(run)) {
            return;
        }
        swap(&found[0], &found[1]);
        solve_at(run, r, needs_more ? -price : price, &found[0]);
    }
    solution *few = &found[needs_more];
    solution *many = &found[!needs_more];
    while (found[0].pairs != wanted && found[1].pairs != wanted && epsa_ok(run)) {
        solve_at(run, r, (few->total - many->total) / (double)(many->pairs - few->pairs),
                 &found[2]);
        if (found[2].pairs <= few->pairs || found[2].pairs >= many->pairs) {
            blend(run, r, few, many);
            break;
        }
        swap(found[2].pairs < wanted ? few : many, &found[2]);
    }
    swap(&found[0], &found[found[0].pairs != wanted]);
}

void epsa_group_by_copies(epsa_run *run, epsa_grouping *g, unsigned char *const loose[2]) {
    const struct epsa_allocation *before = run->allocations;
    reduction r = {.g = g};
    epsa_enter(run, EPSA_BY_COPIES, &g->problem);
    if (!epsa_find_cheapest(run, g, 0, loose[1], &r.fallback[0], &r.fallback_cost[0]) ||
        !epsa_find_cheapest(run, g, 1, loose[0], &r.fallback[1], &r.fallback_cost[1]) ||
        !epsa_make_copies(run, g, loose, r.fallback, &r.copies) ||
        !epsa_restrict_to_minima(run, g, &r.copies)) {
        return;
    }
    int64_t n = r.copies.problem.n;
    int64_t count = n + r.copies.problem.m;
    r.scale = is_settled(&r) ? 0 : epsa_least_cost_that_matters(run, g);
    r.edits = EPSA_NEW(run, double, count);
    int32_t *choices = EPSA_NEW(run, int32_t, 3 * count);
    if (!r.edits || !choices) {
        return;
    }
    solution found[3];
    for (int k = 0; k < 3; k++) {
        found[k] = (solution){.choice = {choices + k * count, choices + k * count + n}};
    }
    solve_at(run, &r, g->wanted_pairs < 0 ? EPSA_TIE_MARGIN * r.scale : 0, found);
    if (g->wanted_pairs >= 0 && r.scale > 0) {
        reach_wanted_pairs(run, &r, found);
    }
    epsa_forget_pairs(g);
    for (int64_t k = 0; k < count && epsa_tick(run, 10); k++) {
        int32_t pair[2];
        if (pair_of(&r, found, k >= n, k < n ? k : k - n, pair)) {
            epsa_add_pair(g, 0, pair[0], pair[1]);
        }
    }
    epsa_release_since(run, before);
}
