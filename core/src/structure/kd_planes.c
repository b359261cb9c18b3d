#include "structure/kd_planes.h"

#include "runtime/memory.h"

/* In more dimensions a plane rules out too little to pay. It is fitted to about so many points, in
 * so many passes. All by trial. */
enum { MOST_DIMENSIONS = 8, SAMPLE = 16, PASSES = 2 };

/* Least squares, by coordinate descent from the slopes as they are. */
static void fit_slopes(const epsa_kd_tree *tree, int64_t first, int64_t last, double *slope) {
    const epsa_point_set *set = &tree->set;
    int64_t dim = set->dim;
    double sum[MOST_DIMENSIONS + 1] = {0};
    double products[MOST_DIMENSIONS][MOST_DIMENSIONS + 1] = {{0}};
    double count = 0;
    for (int64_t k = first; k < last;
         k += 1 + (last - first) / epsa_max_int(SAMPLE * dim, 1), count++) {
        double gap[MOST_DIMENSIONS + 1];
        for (int64_t d = 0; d <= dim; d++) {
            const double *values = d < dim ? set->at + d * set->count : tree->potential;
            sum[d] += gap[d] = values[k] - values[first];
            for (int64_t e = 0; e <= d && e < dim; e++) {
                products[e][d] += gap[e] * gap[d];
            }
        }
    }
    for (int64_t step = 0; step < PASSES * dim; step++) {
        int64_t d = step % dim;
        double rest = products[d][dim] - sum[d] * sum[dim] / count;
        for (int64_t e = 0; e < dim; e++) {
            rest -=
                ((e < d ? products[e][d] : products[d][e]) - sum[d] * sum[e] / count) * slope[e];
        }
        double fitted = slope[d] + rest / (products[d][d] - sum[d] * sum[d] / count);
        slope[d] = fabs(fitted) < 0x1p100 ? fitted : 0;
    }
}

static void fit_plane(const epsa_kd_tree *tree, int64_t node, int64_t level) {
    const epsa_point_set *set = &tree->set;
    int64_t first = epsa_node_start(set->count, node, level);
    int64_t last = epsa_node_start(set->count, node + 1, level);
    const double *ends = epsa_box_of(tree, node) + EPSA_BOXES;
    double *plane = epsa_node_in(tree->planes, 1 + set->dim, node);
    double slope[MOST_DIMENSIONS] = {0};
    double middle[MOST_DIMENSIONS] = {0};
    for (int64_t d = 0; d < set->dim; d++) {
        slope[d] = plane[(1 + d) * EPSA_BOXES];
    }
    fit_slopes(tree, first, last, slope);
    double size = 0;
    for (int64_t d = 0; d < set->dim; d++, ends += (ptrdiff_t)2 * EPSA_BOXES) {
        plane[(1 + d) * EPSA_BOXES] = slope[d];
        middle[d] = 0.5 * (ends[0] + ends[EPSA_BOXES]);
        size += fabs(slope[d]) * (ends[EPSA_BOXES] - ends[0]);
    }
    double height = -INFINITY;
    for (int64_t k = first; k < last; k++) {
        double above = tree->potential[k];
        for (int64_t d = 0; d < set->dim; d++) {
            above -= slope[d] * (set->at[k + d * set->count] - middle[d]);
        }
        height = epsa_max(above, height);
    }
    plane[0] = height + EPSA_PLANE_ROUNDING * (size + fabs(height));
}

void epsa_fit_planes(epsa_run *run, epsa_kd_tree *tree) {
    epsa_bound_potentials(tree);
    if (!tree->planes && tree->set.dim <= MOST_DIMENSIONS) {
        tree->planes =
            EPSA_NEW_ZERO(run, double, (2 * tree->first_leaf + EPSA_BOXES) * (1 + tree->set.dim));
    }
    for (int64_t level = tree->first_leaf; tree->planes && level > 0; level /= EPSA_BOXES) {
        for (int64_t node = level; node < 2 * level; node++) {
            fit_plane(tree, node, level);
        }
        epsa_tick(run, 10 * tree->set.count);
    }
}
