/* Points on a line. A convex cost has an optimum in which no two pairs cross, so the leaders are
 * added from left to right (Karp and Li 1975; Bai, Schmitzer, Thorpe and Kolouri 2023).
 *
 * A run is a stretch of paired leaders whose partners are neighbours. Invariant: the leaders so far
 * are matched optimally. The next one takes the best free point to the right of the last run; or it
 * joins that run, which then moves one place left; or it joins and one of the run is edited out. */
#include <string.h>

#include "exact/points/block.h"
#include "runtime/memory.h"
#include "runtime/radix_sort.h"

typedef struct {
    double at;
    int32_t id;
} mark;

typedef struct {
    int32_t first, offset; /* kept[k] has the partner k + offset */
} stretch;

typedef struct {
    epsa_metric metric;
    double radius, edit;
    mark *leaders, *others;
    int64_t n, m;
    mark *kept; /* the paired leaders */
    int32_t count;
    stretch *runs;
    int64_t run_count;
    /* For the last run: what moving it left adds, and the least that is added by editing one out
     * and moving those after it, apart from the edit. `dropped` is that one. */
    double moving, dropping;
    int32_t dropped;
} line;

static inline double cost_to(const line *s, double at, int64_t j) {
    double cost =
        j < 0 || j >= s->m ? INFINITY : epsa_distance(s->metric, 1, &at, 1, &s->others[j].at, 1);
    return cost > s->radius ? INFINITY : cost;
}

static mark *in_order(epsa_run *run, const epsa_point_set *set) {
    mark *marks = EPSA_NEW(run, mark, set->count);
    double *keys = EPSA_NEW(run, double, set->count);
    if (!marks || !keys) {
        return NULL;
    }
    for (int64_t k = 0; k < set->count; k++) {
        keys[k] = set->at[set->id[k]];
    }
    epsa_sort_by_keys(run, keys, set->id, set->count);
    for (int64_t k = 0; k < set->count; k++) {
        marks[k] = (mark){keys[k], set->id[k]};
    }
    epsa_release(run, keys);
    return marks;
}

static inline void measure_member(line *s, int32_t k, int64_t partner) {
    double own = cost_to(s, s->kept[k].at, partner);
    double step = cost_to(s, s->kept[k].at, partner - 1) - own;
    s->moving += step;
    s->dropped = -own <= s->dropping + step ? k : s->dropped;
    s->dropping = epsa_min(s->dropping + step, -own);
}

/* Also joins the last run to the one before, if they now touch. */
static void measure_last_run(epsa_run *run, line *s) {
    stretch *last = &s->runs[s->run_count - 1];
    if (s->run_count > 1 && last[-1].offset == last->offset) {
        s->run_count--;
        last--;
    }
    line sums = *s;
    sums.moving = 0;
    sums.dropping = INFINITY;
    for (int32_t k = last->first; k < s->count; k++) {
        measure_member(&sums, k, k + last->offset);
    }
    *s = sums;
    epsa_tick(run, s->count - last->first);
}

static void add_leader(epsa_run *run, line *s, mark leader, int64_t nearest) {
    int64_t end = s->count > 0 ? s->count + s->runs[s->run_count - 1].offset : 0;
    int64_t free_point = epsa_max_int(nearest, end);
    double taking = cost_to(s, leader.at, free_point);
    double joining = nearest < end ? cost_to(s, leader.at, end - 1) : INFINITY;
    double moving = joining + s->moving;
    /* Two edits are compared without their cost, which may be huge. */
    double editing = s->edit + epsa_min(joining + s->dropping, 0);
    if (taking <= moving && taking < editing) {
        if (s->count == 0 || free_point > end) {
            s->runs[s->run_count++] = (stretch){s->count, (int32_t)free_point - s->count};
            s->moving = 0;
            s->dropping = INFINITY;
        }
        s->kept[s->count] = leader;
        measure_member(s, s->count++, free_point);
    } else if (moving < editing) {
        s->runs[s->run_count - 1].offset--;
        s->kept[s->count++] = leader;
        measure_last_run(run, s);
    } else if (joining + s->dropping < 0) {
        memmove(s->kept + s->dropped, s->kept + s->dropped + 1,
                (size_t)(s->count - 1 - s->dropped) * sizeof *s->kept);
        s->kept[s->count - 1] = leader;
        measure_last_run(run, s);
    }
}

/* The highest potentials that the other side can have. Since the costs are Monge, each is bounded
 * only by the nearest edited leader and the nearest pair on either hand. */
static void bound_from_one_hand(const line *s, const epsa_point_block *block,
                                const int32_t *partner, int step) {
    double *v = block->side[1].potential;
    const mark *edited = NULL;
    int64_t next = step > 0 ? 0 : s->n - 1;
    for (int64_t k = step > 0 ? 0 : s->count - 1; k >= 0 && k < s->count; k += step) {
        const mark *own = &s->others[partner[k]];
        for (; next >= 0 && next < s->n && step * (s->leaders[next].at - own->at) <= 0;
             next += step) {
            edited = block->side[0].partner[s->leaders[next].id] < 0 ? &s->leaders[next] : edited;
        }
        double bound = edited ? cost_to(s, edited->at, partner[k]) - s->edit : 0;
        int64_t before = k - step;
        if (before >= 0 && before < s->count) {
            double at = s->kept[before].at;
            bound = epsa_min(cost_to(s, at, partner[k]) - cost_to(s, at, partner[before]) +
                                 v[s->others[partner[before]].id],
                             bound);
        }
        v[own->id] = epsa_min(bound, v[own->id]);
    }
}

static void export_matching(const line *s, const epsa_point_block *block, int32_t *partner) {
    const epsa_point_side *sides = block->side;
    for (int64_t k = 0, r = 0; k < s->count; k++) {
        r += r + 1 < s->run_count && s->runs[r + 1].first == k;
        partner[k] = (int32_t)k + s->runs[r].offset;
        int32_t other = s->others[partner[k]].id;
        sides[0].partner[s->kept[k].id] = other;
        sides[1].partner[other] = s->kept[k].id;
        sides[1].potential[other] = 0;
    }
    for (int pass = 0; pass < 3; pass++) {
        bound_from_one_hand(s, block, partner, pass == 1 ? -1 : 1);
    }
    for (int64_t k = 0; k < s->count; k++) {
        sides[0].potential[s->kept[k].id] =
            cost_to(s, s->kept[k].at, partner[k]) - sides[1].potential[s->others[partner[k]].id];
    }
}

epsa_point_outcome epsa_match_on_line(epsa_run *run, const epsa_point_block *block) {
    const epsa_point_set *leaders = &block->side[0].set;
    line s = {.metric = block->points->metric,
              .radius = block->points->radius,
              .edit = epsa_shifted_edit(block, 0, leaders->id[0]),
              .n = leaders->count,
              .m = block->side[1].set.count};
    s.leaders = in_order(run, leaders);
    s.others = in_order(run, &block->side[1].set);
    s.kept = EPSA_NEW(run, mark, s.n);
    s.runs = EPSA_NEW(run, stretch, s.n);
    int32_t *partner = EPSA_NEW(run, int32_t, s.n);
    if (!s.leaders || !s.others || !partner) {
        return EPSA_POINTS_SOLVED;
    }
    for (int64_t k = 0, above = 0; k < s.n && epsa_tick(run, 20); k++) {
        double at = s.leaders[k].at;
        while (above + 1 < s.m && s.others[above].at < at) {
            above++;
        }
        bool lower = above > 0 && at - s.others[above - 1].at < s.others[above].at - at;
        add_leader(run, &s, s.leaders[k], above - lower);
        if (s.edit == INFINITY && s.count <= k) {
            return EPSA_POINTS_INFEASIBLE;
        }
    }
    export_matching(&s, block, partner);
    return EPSA_POINTS_SOLVED;
}
