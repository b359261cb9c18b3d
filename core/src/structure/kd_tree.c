#include "structure/kd_tree.h"

#include <string.h>

#include "runtime/memory.h"
#include "runtime/radix_sort.h"
#include "runtime/selection.h"

/* A leaf has at most this many points for each coordinate, up to what can be sifted at once. Boxes
 * rule out less in more dimensions. By trial. */
enum { LEAF_PER_DIMENSION = 20 };
/* The coordinate to split is chosen from about this many points. */
enum { SPREAD_SAMPLE = 32 };

static const double *column_of(const epsa_point_set *set, int64_t d) {
    return d < set->dim ? set->at + d * set->count : set->calipered + (d - set->dim) * set->count;
}

static int64_t leaves_for(int64_t count, int64_t dim) {
    int64_t leaves = 1;
    while (leaves * epsa_min_int(LEAF_PER_DIMENSION * dim, EPSA_MOST_SIFTED) < count) {
        leaves *= 2;
    }
    return leaves;
}

static double spread_of(const double *values, const int32_t *id, int64_t count) {
    double low = INFINITY;
    double high = -INFINITY;
    for (int64_t k = 0; k < count; k += 1 + count / SPREAD_SAMPLE) {
        low = epsa_min(values[id[k]], low);
        high = epsa_max(values[id[k]], high);
    }
    return high - low;
}

/* The widest coordinate, unless a column is still wider than its caliper reaches both ways. */
static const double *column_to_split(const epsa_point_set *set, const int32_t *id, int64_t count) {
    const double *widest = NULL;
    double most = 2;
    for (int64_t c = 0; c < set->caliper_count; c++) {
        double calipers = spread_of(column_of(set, set->dim + c), id, count) / set->caliper[c];
        widest = calipers > most ? column_of(set, set->dim + c) : widest;
        most = epsa_max(calipers, most);
    }
    most = -1;
    for (int64_t d = widest ? set->dim : 0; d < set->dim; d++) {
        double spread = spread_of(column_of(set, d), id, count);
        widest = spread > most ? column_of(set, d) : widest;
        most = epsa_max(spread, most);
    }
    return widest ? widest : set->at;
}

static void split(const epsa_point_set *set, int32_t *id, int64_t count, int64_t front,
                  double *keys) {
    const double *values = column_to_split(set, id, count);
    for (int64_t k = 0; k < count; k++) {
        keys[k] = values[id[k]];
    }
    epsa_partition(keys, id, count, front);
}

void epsa_order_points(epsa_run *run, const epsa_point_set *set, int32_t *id, int64_t count) {
    if (set->dim == 1) {
        epsa_sort_by_keys(run, set->at, id, count);
        return;
    }
    double *keys = EPSA_NEW(run, double, count);
    for (int64_t level = 1, leaves = leaves_for(count, set->dim); level < leaves; level *= 2) {
        for (int64_t node = level; node < 2 * level && epsa_tick(run, 10 * count / level); node++) {
            int64_t first = epsa_node_start(count, node, level);
            split(set, id + first, epsa_node_start(count, node + 1, level) - first,
                  epsa_node_start(count, 2 * node + 1, 2 * level) - first, keys);
        }
    }
    epsa_release(run, keys);
}

/* The least and the greatest among a leaf's `values`, or among two fields of a node's children. */
static epsa_range range_in(const epsa_kd_tree *tree, int64_t node, const double *values,
                           int64_t low_field, int64_t high_field) {
    bool leaf = node >= tree->first_leaf;
    int64_t first = leaf ? epsa_node_start(tree->set.count, node, tree->first_leaf) : 0;
    int64_t last = leaf ? epsa_node_start(tree->set.count, node + 1, tree->first_leaf) : EPSA_BOXES;
    const double *low =
        leaf ? values : epsa_box_of(tree, EPSA_BOXES * node) + low_field * EPSA_BOXES;
    const double *high =
        leaf ? values : epsa_box_of(tree, EPSA_BOXES * node) + high_field * EPSA_BOXES;
    epsa_range range = {INFINITY, -INFINITY, false};
    for (int64_t k = first; k < last; k++) {
        range.low = epsa_min(low[k], range.low);
        range.high = epsa_max(high[k], range.high);
    }
    return range;
}

static int64_t length_of_boxes(const epsa_kd_tree *tree) {
    return (2 * tree->first_leaf + EPSA_BOXES) *
           (1 + 2 * (tree->set.dim + tree->set.caliper_count));
}

bool epsa_plant_tree(epsa_run *run, const epsa_points *points, const epsa_point_set *set,
                     const double *potential, epsa_kd_tree *tree) {
    int64_t leaves = leaves_for(set->count, set->dim);
    *tree =
        (epsa_kd_tree){.set = *set, .points = points, .potential = potential, .first_leaf = leaves};
    tree->boxes = EPSA_NEW_ZERO(run, double, length_of_boxes(tree));
    for (int64_t level = leaves; level > 0 && tree->boxes; level /= EPSA_BOXES) {
        tree->first_top = level;
        for (int64_t node = level; node < 2 * level && epsa_tick(run, 20 * set->dim); node++) {
            for (int64_t d = 0; d < set->dim + set->caliper_count; d++) {
                epsa_range range = range_in(tree, node, column_of(set, d), 1 + 2 * d, 2 + 2 * d);
                epsa_box_of(tree, node)[(1 + 2 * d) * EPSA_BOXES] = range.low;
                epsa_box_of(tree, node)[(2 + 2 * d) * EPSA_BOXES] = range.high;
            }
        }
    }
    return epsa_ok(run);
}

bool epsa_copy_tree(epsa_run *run, const epsa_kd_tree *tree, const double *potential,
                    epsa_kd_tree *copy) {
    *copy = *tree;
    copy->potential = potential;
    copy->boxes = EPSA_NEW(run, double, length_of_boxes(tree));
    if (copy->boxes) {
        memcpy(copy->boxes, tree->boxes, (size_t)length_of_boxes(tree) * sizeof *copy->boxes);
    }
    return copy->boxes != NULL;
}

void epsa_bound_potentials(epsa_kd_tree *tree) {
    for (int64_t level = tree->first_leaf; level > 0; level /= EPSA_BOXES) {
        for (int64_t node = level; node < 2 * level; node++) {
            *epsa_box_of(tree, node) = range_in(tree, node, tree->potential, 0, 0).high;
        }
    }
}

static inline void search_leaf(epsa_kd_tree *tree, const epsa_kernels *kernels,
                               const epsa_probe *probe, epsa_kd_search *search, int64_t node) {
    int64_t first = epsa_node_start(tree->set.count, node, tree->first_leaf);
    int count = (int)(epsa_node_start(tree->set.count, node + 1, tree->first_leaf) - first);
    double costs[EPSA_MOST_SIFTED];
    epsa_sifted sifted = {search->beyond, 0};
    uint64_t below = kernels->sift(probe, first, count, search->limit, costs, &sifted);
    for (; below; below &= below - 1) {
        int64_t k = first + __builtin_ctzll(below);
        double cost = costs[k - first];
        if (!(cost - tree->potential[k] < search->limit)) {
            sifted.beyond = epsa_min(cost - tree->potential[k], sifted.beyond);
        } else if (epsa_admits(tree->points, search->seekers, search->seeker, &tree->set, k,
                               cost)) {
            search->visit(search, (int32_t)k, cost);
        }
    }
    search->beyond = sifted.beyond;
    tree->effort += count;
    for (double highest = sifted.highest; highest < *epsa_box_of(tree, node);) {
        *epsa_box_of(tree, node) = highest;
        if (node < EPSA_BOXES) {
            break;
        }
        highest = range_in(tree, node /= EPSA_BOXES, tree->potential, 0, 0).high;
    }
}

typedef struct {
    double least;
    int64_t node;
} waiting_node;

static inline void apply_calipers(const epsa_kd_tree *tree, const epsa_kd_search *search,
                                  int64_t group, double *least) {
    const epsa_point_set *seekers = search->seekers;
    for (int64_t c = 0; c < seekers->caliper_count; c++) {
        const double *low = epsa_box_of(tree, group) + (1 + 2 * (seekers->dim + c)) * EPSA_BOXES;
        double own = seekers->calipered[search->seeker + c * seekers->count];
        /* More than the rounding that a caliper excuses. */
        double reach = seekers->caliper[c] + 0x1p-48 * (seekers->caliper[c] + fabs(own));
        for (int k = 0; k < EPSA_BOXES; k++) {
            least[k] =
                epsa_max(low[k] - own, own - low[EPSA_BOXES + k]) > reach ? INFINITY : least[k];
        }
    }
}

/* Stacks those of the nodes from `first` on, in one group, that may hold a point. The most
 * promising ends on top. Returns how many. */
static inline int stack_nodes(epsa_kd_tree *tree, const epsa_kernels *kernels,
                              const epsa_probe *probe, epsa_kd_search *search, int64_t first,
                              int64_t count, waiting_node *stack) {
    double least[EPSA_BOXES];
    int64_t group = first & -EPSA_BOXES;
    kernels->bound_boxes(probe, epsa_box_of(tree, group),
                         tree->planes ? epsa_node_in(tree->planes, 1 + probe->dim, group) : NULL,
                         least);
    apply_calipers(tree, search, group, least);
    unsigned below = 0;
    for (int64_t k = first - group; k < first - group + count; k++) {
        below |= (unsigned)(least[k] < search->limit) << k;
        search->beyond = epsa_min(least[k] < search->limit ? INFINITY : least[k], search->beyond);
    }
    int stacked = 0;
    for (; below; below &= below - 1) {
        waiting_node next = {least[__builtin_ctz(below)], group + __builtin_ctz(below)};
        int at = stacked++;
        for (; at > 0 && stack[at - 1].least < next.least; at--) {
            stack[at] = stack[at - 1];
        }
        stack[at] = next;
    }
    tree->effort += 4 * (int64_t)EPSA_BOXES;
    return stacked;
}

void epsa_search_tree(epsa_run *run, epsa_kd_tree *tree, epsa_kd_search *search) {
    enum { MOST_KEPT_LEVELS = 11 };
    const epsa_kernels *kernels = epsa_kernels_of(run);
    const epsa_point_set *set = &tree->set;
    int64_t before = tree->effort;
    double size = epsa_size_of((epsa_point){search->from, 1}, set->dim);
    double radius = epsa_radius_of(search->seekers, search->seeker, tree->points->radius);
    epsa_probe probe = {tree->points->metric,
                        set->dim,
                        set->count,
                        set->at,
                        tree->potential,
                        {search->from, 1},
                        epsa_outer_radius(tree->points, radius, size)};
    waiting_node stack[MOST_KEPT_LEVELS * EPSA_BOXES];
    search->beyond = INFINITY;
    int count = set->count == 0 ? 0
                                : stack_nodes(tree, kernels, &probe, search, tree->first_top,
                                              tree->first_top, stack);
    while (count > 0) {
        waiting_node next = stack[--count];
        if (!(next.least < search->limit)) {
            search->beyond = epsa_min(next.least, search->beyond);
        } else if (next.node >= tree->first_leaf) {
            search_leaf(tree, kernels, &probe, search, next.node);
        } else {
            count += stack_nodes(tree, kernels, &probe, search, EPSA_BOXES * next.node, EPSA_BOXES,
                                 stack + count);
        }
    }
    epsa_tick(run, 1 + (tree->effort - before) * set->dim);
}
