/* The lines of points, which a k-d tree reads. It works in doubles. For fixed point it gets bounds
 * that are rounded outwards, so it only ever offers too many pairs, and those are priced exactly.
 */
#include <float.h>

/* Not above what the tree computed, had it not rounded. */
static inline number tree_bound(const solver *s, double bound) {
    if (bound == INFINITY) {
        return highest();
    }
    return number_of(NUMBER_IS_DOUBLE ? bound : bound - 0x1p-51 * fabs(bound), s->grid);
}

static epsa_point_list room_for_list(const side *own, int32_t k) {
    return (epsa_point_list){k, own->list_length[k], own->list_index + k * own->list_width,
                             own->list_value + k * own->list_width, 0};
}

static void keep_list(const solver *s, side *own, const epsa_point_list *list, int32_t root) {
    own->list_length[list->point] = (int8_t)list->length;
    own->list_bound[list->point] = tree_bound(s, list->bound);
    own->listed_for[list->point] = root;
}

static void list_point(solver *s, side *own, int32_t k) {
    epsa_point_list list = room_for_list(own, k);
    epsa_list_from_tree(s->run, own->near, rounded_up(s, edit_of(s, own, k)), &list);
    keep_list(s, own, &list, s->root);
}

/* Before the other side's potentials may rise. */
static inline void note_potentials(const side *own) {
    for (int64_t l = 0; own->near && l < own->other->count; l++) {
        own->near->noted[l] = own->near->other.potential[l];
    }
}

/* Afterwards, which makes the bounds hold again. New lists may miss what gains less than `slack`.
 */
static inline void allow_for_rise(solver *s, side *own, double slack) {
    if (!own->near) {
        return;
    }
    double rise = 0;
    for (int64_t l = 0; l < own->other->count; l++) {
        rise = epsa_max(own->near->other.potential[l] - own->near->noted[l], rise);
    }
    for (int64_t k = 0; rise > 0 && k < own->count; k++) {
        own->list_bound[k] = subtract(own->list_bound[k], number_of(rise, s->grid));
    }
    if (rise > 0) {
        epsa_refit_source(s->run, own->near);
    }
    own->near->slack = slack;
}

static void list_by_tiles(solver *s, side *own, const int32_t *roots, int64_t count) {
    epsa_point_list lists[EPSA_TILE_POINTS];
    for (int64_t at = 0; at < count; at++) {
        lists[at] = room_for_list(own, roots[at]);
    }
    epsa_lists_from_tiles(s->run, own->near, lists, count);
    for (int64_t at = 0; at < count && epsa_ok(s->run); at++) {
        keep_list(s, own, &lists[at], roots[at]);
    }
}

typedef struct {
    solver *s;
    search *path;
    int32_t from;
    number base;
} point_line;

/* What cost - potential must be below, to shorten the path. */
static inline double room_left(const point_line *line) {
    number length = line->path->length;
    return less(length, highest()) ? rounded_up(line->s, subtract(length, line->base)) : INFINITY;
}

static void relax_point(epsa_kd_search *query, int32_t to, double cost) {
    const point_line *line = query->context;
    search *path = line->path;
    number distance =
        add(subtract(number_of(cost, line->s->grid), path->other->potential[to]), line->base);
    if (less(distance, lesser(path->other->distance[to], path->length))) {
        reach(line->s, path, line->from, to, distance);
        query->limit = epsa_min(room_left(line), query->limit);
    }
}

BY_VALUE number relax_point_line(solver *s, search *path, int32_t k, number base, number farthest) {
    epsa_point_source *near = path->own->near;
    point_line line = {s, path, k, base};
    /* The margin exceeds every rounding between the tree's last bound and `farthest`. */
    double limit = approximate(subtract(farthest, base), s->grid);
    limit += 0x1p-48 * (fabs(limit) + fabs(approximate(base, s->grid))) +
             (NUMBER_IS_DOUBLE ? DBL_MIN : ldexp(2, s->grid));
    epsa_gather_point(&near->own, k, near->from);
    epsa_kd_search query = {
        near->from, epsa_min(room_left(&line), limit), relax_point, &line, 0, &near->own, k};
    epsa_search_tree(s->run, &near->other, &query);
    bool has_more = query.limit == limit && query.beyond < INFINITY;
    return has_more ? add(tree_bound(s, query.beyond), base) : highest();
}

/* Returns the width of its shortlists. The other side's potentials must only fall from now on. */
static int64_t open_point_lines(solver *s, side *own) {
    side *other = own->other;
#if NUMBER_IS_DOUBLE
    const double *potential = other->potential;
#else
    double *potential = other->rounded_potential = EPSA_NEW(s->run, double, other->count);
    for (int64_t l = 0; potential && l < other->count; l++) {
        potential[l] = rounded_up(s, other->potential[l]);
    }
#endif
    own->listed_for = EPSA_NEW(s->run, int32_t, own->count);
    own->near = EPSA_NEW(s->run, epsa_point_source, 1);
    return own->near && epsa_open_point_source(s->run, s->job->problem, own == &s->rows, s->crowded,
                                               potential, own->near)
               ? own->near->width
               : 0;
}
