#include "structure/pool.h"

#include "runtime/memory.h"

static bool is_within_radius(const epsa_pool *pool, int64_t seeker, int64_t member) {
    return pool->points->radius == INFINITY ||
           epsa_cost_between(pool->points, (epsa_point){pool->seekers.at + seeker, 1},
                             (epsa_point){pool->members.at + member, 1}) < INFINITY;
}

bool epsa_open_pool(epsa_run *run, const epsa_problem *problem, bool of_rows, epsa_pool *pool) {
    const epsa_points *points = problem->points;
    *pool = (epsa_pool){.run = run,
                        .points = points,
                        .members = epsa_point_side(problem, of_rows),
                        .seekers = epsa_point_side(problem, !of_rows)};
    int64_t count = pool->members.count;
    if (epsa_has_limits(points) || (points->dim > 1 && points->radius < INFINITY)) {
        pool->presence = EPSA_NEW(run, double, count + points->dim);
        pool->from = pool->presence ? pool->presence + count : NULL;
        return epsa_plant_tree(run, points, &pool->members, pool->presence, &pool->tree);
    }
    pool->next = EPSA_NEW(run, int32_t, count + 1);
    pool->first = EPSA_NEW(run, int32_t, pool->seekers.count);
    for (int32_t k = 0, l = 0; pool->first && k < pool->seekers.count; k++) {
        while (l < count && pool->members.at[l] < pool->seekers.at[k] &&
               !is_within_radius(pool, k, l)) {
            l++;
        }
        pool->first[k] = l;
    }
    return epsa_ok(run);
}

bool epsa_copy_pool(const epsa_pool *pool, epsa_pool *copy) {
    int64_t count = pool->members.count;
    *copy = *pool;
    if (pool->presence) {
        copy->presence = EPSA_NEW(pool->run, double, count);
        return epsa_copy_tree(pool->run, &pool->tree, copy->presence, &copy->tree);
    }
    copy->next = EPSA_NEW(pool->run, int32_t, count + 1);
    return copy->next != NULL;
}

void epsa_fill_pool(epsa_pool *pool, const unsigned char *inside) {
    int32_t count = (int32_t)pool->members.count;
    if (pool->presence) {
        for (int32_t l = 0; l < count; l++) {
            pool->presence[l] = inside[l] ? 0 : -INFINITY;
        }
        epsa_bound_potentials(&pool->tree);
        return;
    }
    pool->next[count] = count;
    for (int32_t l = count; l-- > 0;) {
        pool->next[l] = inside[l] ? l : pool->next[l + 1];
    }
}

static void take_first(epsa_kd_search *search, int32_t member, double cost) {
    epsa_pool *pool = search->context;
    (void)cost;
    pool->drawn = member;
    pool->presence[member] = search->limit = -INFINITY;
}

int32_t epsa_draw_neighbour(epsa_pool *pool, int32_t seeker) {
    if (pool->presence) {
        pool->drawn = -1;
        epsa_gather_point(&pool->seekers, seeker, pool->from);
        epsa_search_tree(
            pool->run, &pool->tree,
            &(epsa_kd_search){pool->from, INFINITY, take_first, pool, 0, &pool->seekers, seeker});
        return pool->drawn;
    }
    int32_t member = pool->first[seeker];
    while (pool->next[member] != member) {
        member = pool->next[member] = pool->next[pool->next[member]];
    }
    if (member == pool->members.count || !is_within_radius(pool, seeker, member)) {
        return -1;
    }
    pool->next[member] = member + 1;
    return member;
}
