#include "structure/point_blocks.h"

#include <stdlib.h>

#include "runtime/memory.h"

static int ascending(const void *a, const void *b) {
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

static int32_t *in_order_of_labels(epsa_run *run, const int32_t *label, int64_t count) {
    int32_t *id = EPSA_NEW(run, int32_t, count);
    int64_t *keys = label ? EPSA_NEW(run, int64_t, count) : NULL;
    for (int64_t k = 0; keys && k < count; k++) {
        keys[k] = label[k] * ((int64_t)1 << 32) + k;
    }
    if (keys) {
        qsort(keys, (size_t)count, sizeof *keys, ascending);
    }
    for (int64_t k = 0; id && k < count; k++) {
        id[k] = (int32_t)((keys ? keys[k] : k) & INT32_MAX);
    }
    epsa_release(run, keys);
    return epsa_ok(run) ? id : NULL;
}

static int64_t label_at(const int32_t *label, const int32_t *id, const int32_t *end) {
    return id == end ? INT64_MAX : (label ? label[*id] : 0);
}

void epsa_over_point_blocks(epsa_run *run, const epsa_problem *problem, epsa_point_task task,
                            void *context) {
    const epsa_points *points = problem->points;
    const struct epsa_allocation *before = run->allocations;
    const int32_t *labels[] = {points->x_block, points->y_block};
    epsa_point_set sets[] = {
        {points->x, problem->n, in_order_of_labels(run, labels[0], problem->n), 0},
        {points->y, problem->m, in_order_of_labels(run, labels[1], problem->m), 0}};
    if (!sets[0].id || !sets[1].id) {
        return;
    }
    const int32_t *end[] = {sets[0].id + problem->n, sets[1].id + problem->m};
    const struct epsa_allocation *orders = run->allocations;
    while ((sets[0].id < end[0] || sets[1].id < end[1]) && epsa_tick(run, 100)) {
        int64_t label = epsa_min_int(label_at(labels[0], sets[0].id, end[0]),
                                     label_at(labels[1], sets[1].id, end[1]));
        for (int side = 0; side < 2; side++) {
            epsa_point_set *set = &sets[side];
            for (set->count = 0;
                 label_at(labels[side], set->id + set->count, end[side]) == label;) {
                set->count++;
            }
        }
        task(run, &sets[0], &sets[1], context);
        epsa_release_since(run, orders);
        sets[0].id += sets[0].count;
        sets[1].id += sets[1].count;
    }
    epsa_release_since(run, before);
}
