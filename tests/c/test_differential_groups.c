/* Groups in every form and under every strategy, against exhaustive search and a linear program. */
#include "problem/distance.h"
#include "ways.h"

enum { LEVELS = 4 };

typedef struct {
    double *least[2], *most[2];
    int64_t pairs;
    bool both_share;
    double sign;
} bounds;

/* What groupings are compared by, in turn. */
typedef struct {
    int served[LEVELS];
    int64_t off;
    double cost;
    int pairs;
} merit;

static int compare(merit a, merit b, double tolerance) {
    for (int level = 0; level < LEVELS; level++) {
        if (a.served[level] != b.served[level]) {
            return b.served[level] - a.served[level];
        }
    }
    if (a.off != b.off) {
        return a.off < b.off ? -1 : 1;
    }
    return fabs(a.cost - b.cost) > tolerance ? (a.cost < b.cost ? -1 : 1) : a.pairs - b.pairs;
}

/* `chosen` has a flag for each pair. False if a maximum is exceeded. */
static bool merit_of(table t, const bounds *b, const bool *chosen, merit *found) {
    *found = (merit){.cost = 0};
    for (int k = 0; k < t.n + t.m; k++) {
        int side = k >= t.n;
        int own = k - side * t.n;
        int degree = 0;
        for (int l = 0; l < (side ? t.n : t.m); l++) {
            bool paired = chosen[side ? l + own * t.n : own + l * t.n];
            degree += paired;
            found->pairs += paired && side;
            found->cost += paired && side ? b->sign * AT(t, l, own) : 0;
        }
        for (int level = 0; level < fmin(degree, b->least[side][own]); level++) {
            found->served[level]++;
        }
        if (degree > b->most[side][own]) {
            return false;
        }
    }
    found->off = b->pairs < 0 ? 0 : llabs(found->pairs - b->pairs);
    return isfinite(found->cost);
}

static merit exhaust(table t, const bounds *b, double tolerance) {
    merit best = {.served = {-1}};
    bool chosen[16] = {false};
    for (int set = 0; set < 1 << t.n * t.m; set++) {
        merit found;
        for (int k = 0; k < t.n * t.m; k++) {
            chosen[k] = set >> k & 1;
        }
        best = merit_of(t, b, chosen, &found) && compare(found, best, tolerance) < 0 ? found : best;
    }
    return best;
}

/* The same costs as the arcs of a flow, where each priority far outweighs the next. The linear
 * program is solved by adding the best path, from Bellman and Ford, for as long as one gains. */
static double arc_cost(const bounds *b, int side, int k, int degree) {
    return degree >= b->most[side][k] ? INFINITY
                                      : (degree < b->least[side][k] ? -1e6 * (LEVELS - degree) : 0);
}

static bool add_best_path(table t, const bounds *b, bool *chosen, int *degree, int pairs) {
    double *distance = scratch(t.n + t.m, sizeof *distance);
    int *previous = scratch(t.n + t.m, sizeof *previous);
    for (int k = 0; k < t.n + t.m; k++) {
        distance[k] = k < t.n ? arc_cost(b, 0, k, degree[k]) : INFINITY;
        previous[k] = -1;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (int k = 0; k < t.n * t.m; k++) {
            int from = chosen[k] ? t.n + k / t.n : k % t.n;
            int to = chosen[k] ? k % t.n : t.n + k / t.n;
            double reached =
                distance[from] + (chosen[k] ? -1 : 1) * b->sign * AT(t, k % t.n, k / t.n);
            if (reached < distance[to] - 1e-8) {
                distance[to] = reached;
                previous[to] = from;
                changed = true;
            }
        }
    }
    int end = -1;
    double best = b->pairs < 0 ? -1e-8 : (pairs < b->pairs ? 1e5 : -1e5);
    for (int j = 0; j < t.m; j++) {
        double total = distance[t.n + j] + arc_cost(b, 1, j, degree[t.n + j]);
        end = total < best ? t.n + j : end;
        best = fmin(total, best);
    }
    int k = end;
    for (; k >= 0 && previous[k] >= 0; k = previous[k]) {
        chosen[k < t.n ? k + (previous[k] - t.n) * t.n : previous[k] + (k - t.n) * t.n] ^= true;
    }
    if (end >= 0) {
        degree[k]++;
        degree[end]++;
    }
    return end >= 0;
}

static merit by_flow(table t, const bounds *b) {
    bool *chosen = scratch((int64_t)t.n * t.m, sizeof *chosen);
    int *degree = scratch(t.n + t.m, sizeof *degree);
    for (int pairs = 0; add_best_path(t, b, chosen, degree, pairs);) {
        pairs++;
    }
    merit found;
    assert_true(merit_of(t, b, chosen, &found));
    return found;
}

typedef struct {
    bounds b;
    merit best;
    double tolerance;
    bool ties_are_exact;
} expectation;

/* No spare element could move, at no cost, to a group with room that is smaller by two. */
static void require_spread(table t, const bounds *b, const bool *chosen, int32_t *const count[2]) {
    for (int k = 0; k < 2 * t.n * t.m; k++) {
        int side = k % 2;
        int pair[] = {k / 2 % t.n, k / 2 / t.n};
        int hub = pair[!side];
        for (int other = 0; chosen[k / 2] && count[!side][hub] > b->least[!side][hub] &&
                            other < (side ? t.n : t.m);
             other++) {
            double cost = side ? AT(t, other, pair[1]) : AT(t, pair[0], other);
            require(cost != AT(t, pair[0], pair[1]) ||
                    count[!side][other] + 1 >= count[!side][hub] ||
                    count[!side][other] >= b->most[!side][other] ||
                    (b->both_share && count[!side][other] == 1));
        }
    }
}

static void check_groups(way *w, void *expected) {
    const expectation *e = expected;
    table t = w->t;
    int turned = w->transposed;
    bounds b = {{e->b.least[turned], e->b.least[!turned]},
                {e->b.most[turned], e->b.most[!turned]},
                e->b.pairs,
                e->b.both_share,
                e->b.sign};
    int32_t *count[] = {scratch(t.n, sizeof(int32_t)), scratch(t.m, sizeof(int32_t))};
    epsa_group_fit fit = {sizeof fit,
                          {b.least[0], t.n},
                          {b.most[0], t.n},
                          {b.least[1], t.m},
                          {b.most[1], t.m},
                          b.pairs,
                          scratch(t.n, sizeof(int32_t)),
                          scratch(t.m, sizeof(int32_t)),
                          count[0],
                          count[1],
                          0,
                          0,
                          0};
    require(epsa_groups(&w->problem, &w->options, &fit, NULL) == EPSA_OK);
    bool *chosen = scratch((int64_t)t.n * t.m, sizeof *chosen);
    int pairs = 0;
    for (int k = 0; k < t.n * t.m; k++) {
        chosen[k] = fit.row_group[k % t.n] >= 0 && fit.row_group[k % t.n] == fit.col_group[k / t.n];
        require(!chosen[k] || count[0][k % t.n] == 1 || count[1][k / t.n] == 1);
    }
    for (int i = 0, groups = 0; i < t.n; i++) {
        require(fit.row_group[i] <= groups);
        groups += fit.row_group[i] == groups;
        pairs += count[0][i];
    }
    merit found;
    require(merit_of(t, &b, chosen, &found) && found.pairs == pairs);
    require(fabs(b.sign * fit.objective - found.cost) <= e->tolerance);
    found.pairs = e->ties_are_exact ? found.pairs : e->best.pairs;
    require(compare(found, e->best, e->tolerance) == 0);
    require_spread(t, &b, chosen, count);
}

static void draw_side(bounds *b, int side, int count, bool shares) {
    static const double extras[] = {0, 0, 1, 3, 7, INFINITY};
    bool each = draw_below(2);
    b->least[side] = scratch(count, sizeof(double));
    b->most[side] = scratch(count, sizeof(double));
    for (int k = 0; k < count; k++) {
        double least = draw_below(shares && !b->both_share ? LEVELS + 1 : 2);
        double most =
            shares ? least + extras[draw_below(COUNT(extras))] : fmax(least, draw_below(8) > 0);
        b->least[side][k] = each || k == 0 ? least : b->least[side][0];
        b->most[side][k] = each || k == 0 ? most : b->most[side][0];
    }
}

static void one_case(int seed) {
    bool small = seed % 4 > 0;
    scene s = draw_scene(small ? 5 : 25, true);
    s = seed % 7 == 2 ? with_calipers(s) : s;
    expectation e = {.b = {.both_share = draw_below(3) == 0, .pairs = -1, .sign = 1},
                     .ties_are_exact = true};
    draw_side(&e.b, 0, s.t.n, true);
    draw_side(&e.b, 1, s.t.m, e.b.both_share);
    e.b.pairs = !e.b.both_share && draw_below(3) == 0 ? draw_below(s.t.m + 2) : -1;
    epsa_options options = EPSA_OPTIONS_INIT;
    options.maximize =
        !e.b.both_share && !epsa_is_bounded(s.points) && !s.points->x_block && draw_below(2);
    e.b.sign = options.maximize ? -1 : 1;
    for (int k = 0; k < s.t.n * s.t.m; k++) {
        double cost = AT(s.t, k % s.t.n, k / s.t.n);
        e.ties_are_exact &= isinf(cost) || cost == round(cost);
    }
    e.tolerance = small ? 1e-8 : 1e-6;
    e.best = small && s.t.n * s.t.m <= 12 ? exhaust(s.t, &e.b, e.tolerance) : by_flow(s.t, &e.b);
    e.tolerance = 1e-6;
    check_every_way(s, &options,
                    strategies_between(EPSA_BY_COPIES, EPSA_BY_CLASSES) |
                        strategies_between(EPSA_BY_LISTING, EPSA_BY_FILLING),
                    check_groups, &e);
}

static void every_way_gives_the_best_groups(void **state) {
    (void)state;
    run_cases(3000, strategies_between(EPSA_BY_COPIES, EPSA_BY_CLASSES), one_case);
}

/* One student must take a seat that costs 1e18, which doubles cannot tell from its neighbour. */
static void a_huge_cost_blurs_no_class(void **state) {
    (void)state;
    enum { N = 60 };
    table t = new_table(N, 2);
    for (int i = 0; i < N; i++) {
        AT(t, i, 0) = i < N / 2 + 1 ? i % 7 : 1e18;
        AT(t, i, 1) = i < N / 2 + 1 ? 1e18 : i % 5;
    }
    int32_t group[N];
    epsa_group_fit fit = EPSA_GROUP_FIT_INIT;
    fit.col_max = (epsa_bound){(const double[]){N / 2.0}, 1};
    fit.row_group = group;
    assert_int_equal(epsa_groups(&t.problem, NULL, &fit, NULL), EPSA_OK);
    for (int i = 0; i <= N / 2; i++) {
        assert_true(group[i] == group[0] || i % 7 == 6);
    }
}

int main(int argc, char **argv) {
    read_case_range(argc, argv);
    const struct CMUnitTest tests[] = {TEST(every_way_gives_the_best_groups),
                                       TEST(a_huge_cost_blurs_no_class)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
