#include "structure/kd_tree.h"

#include "runtime/memory.h"
#include "runtime/radix_sort.h"
#include "runtime/selection.h"
#include <string.h>

/* A leaf has at most this many points for each coordinate, within these bounds. Boxes rule out less
 * in more dimensions. By trial. */
enum { LEAF_PER_DIMENSION = 6, SMALLEST_LEAF = 12, LARGEST_LEAF = 64 };
/* The coordinate to split is chosen from about this many points. */
enum { SPREAD_SAMPLE = 32 };

static inline double *node_of(const epsa_kd_tree *tree, int64_t node) {
    return tree->nodes + node * (1 + 2 * tree->dim);
}

/* Where a node's points begin, among `level` nodes of its depth. */
static inline int64_t start_of(int64_t count, int64_t node, int64_t level) {
    return (node - level) * count / level;
}

static int64_t leaves_for(int64_t count, int64_t dim) {
    int64_t most =
        epsa_min_int(epsa_max_int(LEAF_PER_DIMENSION * dim, SMALLEST_LEAF), LARGEST_LEAF);
    int64_t leaves = 1;
    while (leaves * most < count) {
        leaves *= 2;
    }
    return leaves;
}

static const double *widest_coordinate(const epsa_point_set *set, const int32_t *id,
                                       int64_t count) {
    const double *widest = set->at;
    double most = 0;
    for (const double *values = set->at; values < set->at + set->dim * set->count;
         values += set->count) {
        double low = INFINITY;
        double high = -INFINITY;
        for (int64_t k = 0; k < count; k += 1 + count / SPREAD_SAMPLE) {
            low = epsa_min(values[id[k]], low);
            high = epsa_max(values[id[k]], high);
        }
        widest = high - low > most ? values : widest;
        most = epsa_max(high - low, most);
    }
    return widest;
}

static void split(const epsa_point_set *set, int32_t *id, int64_t count, int64_t front,
                  double *keys) {
    const double *values = widest_coordinate(set, id, count);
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
            int64_t first = start_of(count, node, level);
            split(set, id + first, start_of(count, node + 1, level) - first,
                  start_of(count, 2 * node + 1, 2 * level) - first, keys);
        }
    }
    epsa_release(run, keys);
}

static void enclose(const epsa_kd_tree *tree, int64_t node) {
    int64_t dim = tree->dim;
    double *low = node_of(tree, node) + 1;
    bool leaf = node >= tree->first_leaf;
    for (int64_t d = 0; d < dim; d++) {
        low[d] = leaf
                     ? INFINITY
                     : epsa_min(node_of(tree, 2 * node)[1 + d], node_of(tree, 2 * node + 1)[1 + d]);
        low[dim + d] = leaf ? -INFINITY
                            : epsa_max(node_of(tree, 2 * node)[1 + dim + d],
                                       node_of(tree, 2 * node + 1)[1 + dim + d]);
    }
    int64_t last = leaf ? start_of(tree->count, node + 1, tree->first_leaf) : 0;
    for (int64_t k = leaf ? start_of(tree->count, node, tree->first_leaf) : 0; k < last; k++) {
        for (int64_t d = 0; d < dim; d++) {
            low[d] = epsa_min(tree->at[k * dim + d], low[d]);
            low[dim + d] = epsa_max(tree->at[k * dim + d], low[dim + d]);
        }
    }
}

bool epsa_plant_tree(epsa_run *run, const epsa_points *points, const epsa_point_set *set,
                     const double *potential, epsa_kd_tree *tree) {
    int64_t count = set->count;
    int64_t dim = points->dim;
    int64_t leaves = leaves_for(count, dim);
    double *numbers = EPSA_NEW(run, double, dim *count + 2 * leaves * (1 + 2 * dim));
    if (!numbers) {
        return false;
    }
    *tree = (epsa_kd_tree){.count = count,
                           .dim = dim,
                           .points = points,
                           .at = numbers,
                           .potential = potential,
                           .nodes = numbers + count * dim,
                           .first_leaf = leaves};
    for (int64_t k = 0; k < count && epsa_tick(run, dim); k++) {
        epsa_gather_point(set, k, tree->at + k * dim);
    }
    for (int64_t node = 2 * leaves - 1; node > 0 && epsa_tick(run, dim * SMALLEST_LEAF); node--) {
        enclose(tree, node);
    }
    return epsa_ok(run);
}

bool epsa_copy_tree(epsa_run *run, const epsa_kd_tree *tree, const double *potential,
                    epsa_kd_tree *copy) {
    int64_t length = 2 * tree->first_leaf * (1 + 2 * tree->dim);
    *copy = *tree;
    copy->potential = potential;
    copy->nodes = EPSA_NEW(run, double, length);
    if (copy->nodes) {
        memcpy(copy->nodes, tree->nodes, (size_t)length * sizeof *copy->nodes);
    }
    return copy->nodes != NULL;
}

void epsa_bound_potentials(epsa_kd_tree *tree) {
    for (int64_t node = 2 * tree->first_leaf - 1; node > 0; node--) {
        bool leaf = node >= tree->first_leaf;
        double highest =
            leaf ? -INFINITY : epsa_max(*node_of(tree, 2 * node), *node_of(tree, 2 * node + 1));
        int64_t last = leaf ? start_of(tree->count, node + 1, tree->first_leaf) : 0;
        for (int64_t k = leaf ? start_of(tree->count, node, tree->first_leaf) : 0; k < last; k++) {
            highest = epsa_max(tree->potential[k], highest);
        }
        *node_of(tree, node) = highest;
    }
}

#define SPECIALISED static inline __attribute__((always_inline))

/* Rounding keeps order, so this is never above the computed value for a point in the node. */
SPECIALISED double least_in(const epsa_kd_tree *tree, epsa_metric metric, int64_t dim,
                            const double *from, int64_t node) {
    const double *box = tree->nodes + node * (1 + 2 * dim);
    double total = 0;
    for (int64_t d = 0; d < dim; d++) {
        total = epsa_add_gap(metric, total,
                             from[d] - epsa_min(epsa_max(from[d], box[1 + d]), box[1 + dim + d]));
    }
    double cost = epsa_close_total(metric, total);
    return cost > tree->outer_radius ? INFINITY : cost - box[0];
}

SPECIALISED void search_leaf(epsa_kd_tree *tree, epsa_metric metric, int64_t dim,
                             epsa_kd_search *search, int64_t node) {
    int shift = __builtin_ctzll((unsigned long long)tree->first_leaf);
    int64_t first = ((node - tree->first_leaf) * tree->count) >> shift;
    int64_t last = ((node + 1 - tree->first_leaf) * tree->count) >> shift;
    double highest = -INFINITY;
    double beyond = search->beyond;
    for (int64_t k = first; k < last; k++) {
        double cost = epsa_distance(metric, dim, search->from, 1, tree->at + k * dim, 1);
        double reduced = cost > tree->outer_radius ? INFINITY : cost - tree->potential[k];
        if (!(reduced < search->limit)) {
            beyond = epsa_min(reduced, beyond);
        } else if (cost <= tree->points->radius ||
                   epsa_rounds_to_radius(tree->points, (epsa_point){search->from, 1},
                                         (epsa_point){tree->at + k * dim, 1})) {
            search->visit(search, (int32_t)k, cost);
        }
        highest = epsa_max(tree->potential[k], highest);
    }
    search->beyond = beyond;
    tree->effort += last - first;
    for (; node > 0 && highest < *node_of(tree, node); node /= 2) {
        *node_of(tree, node) = highest;
        highest = node > 1 ? epsa_max(*node_of(tree, node ^ 1), highest) : highest;
    }
}

SPECIALISED void search_with(epsa_kd_tree *tree, epsa_metric metric, int64_t dim,
                             epsa_kd_search *search) {
    struct {
        int64_t node;
        double least;
    } waiting[64] = {{1, least_in(tree, metric, dim, search->from, 1)}};
    search->beyond = INFINITY;
    for (int top = 0; top >= 0; top--) {
        int64_t node = waiting[top].node;
        double least = waiting[top].least;
        for (; least < search->limit && node < tree->first_leaf; top++) {
            double left = least_in(tree, metric, dim, search->from, 2 * node);
            double right = least_in(tree, metric, dim, search->from, 2 * node + 1);
            node = 2 * node + (right < left);
            least = epsa_min(left, right);
            waiting[top].node = node ^ 1;
            waiting[top].least = epsa_max(left, right);
            tree->effort += 4;
        }
        if (least < search->limit) {
            search_leaf(tree, metric, dim, search, node);
        } else {
            search->beyond = epsa_min(least, search->beyond);
        }
    }
}

SPECIALISED void search_by(epsa_kd_tree *tree, epsa_metric metric, epsa_kd_search *search) {
    if (tree->dim == 2) {
        search_with(tree, metric, 2, search);
    } else {
        search_with(tree, metric, tree->dim, search);
    }
}

void epsa_search_tree(epsa_run *run, epsa_kd_tree *tree, epsa_kd_search *search) {
    int64_t before = tree->effort++;
    tree->outer_radius =
        epsa_outer_radius(tree->points, epsa_size_of((epsa_point){search->from, 1}, tree->dim));
    if (tree->points->metric == EPSA_EUCLIDEAN) {
        search_by(tree, EPSA_EUCLIDEAN, search);
    } else if (tree->points->metric == EPSA_SQUARED) {
        search_by(tree, EPSA_SQUARED, search);
    } else {
        search_by(tree, EPSA_MANHATTAN, search);
    }
    epsa_tick(run, (tree->effort - before) * tree->dim);
}
