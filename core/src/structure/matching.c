/* Each side in turn is served by depth-first augmenting paths with look-ahead (Pothen and Fan
 * 1990). Serving one side never uncovers the other. */
#include "structure/matching.h"

#include <string.h>

#include "problem/sides.h"
#include "runtime/memory.h"
#include "structure/pool.h"

typedef struct {
    epsa_run *run;
    epsa_side side;
    double forbidden;
    int32_t *partner, *other_partner;
    int32_t *visited; /* the last phase that reached each element of this side */
    int32_t *path, *next_cell, *lookahead;
    int32_t phase;
    /* Points have no lines to read. Their neighbours come from these, which are otherwise NULL. */
    epsa_pool *spare, *unvisited;
} search;

static bool needs_partner(const search *s, int64_t k) {
    return epsa_side_edit(&s->side, k) == s->forbidden;
}

/* Whether it is free, or its partner can do without it. Once taken, none comes back. */
static bool is_spare(const search *s, int64_t other) {
    int32_t holder = s->other_partner[other];
    return holder < 0 || !needs_partner(s, holder);
}

static void fill_pool(const search *s, epsa_pool *pool, unsigned char *inside) {
    if (pool) {
        for (int64_t l = 0; l < pool->members.count; l++) {
            inside[l] = is_spare(s, l) == (pool == s->spare);
        }
        epsa_fill_pool(pool, inside);
    }
}

static int32_t spare_neighbour(search *s, int32_t k) {
    if (s->spare) {
        return epsa_draw_neighbour(s->spare, k);
    }
    epsa_line line = epsa_side_line(&s->side, k);
    for (; s->lookahead[k] < line.count; s->lookahead[k]++) {
        int32_t other = (int32_t)epsa_line_index(line, s->lookahead[k]);
        if (is_spare(s, other) && epsa_line_value(line, s->lookahead[k]) != s->forbidden) {
            return other;
        }
    }
    return -1;
}

/* Scans in alternate directions from phase to phase, which keeps the phases few. */
static int32_t unvisited_holder(search *s, int32_t k) {
    if (s->unvisited) {
        int32_t other = epsa_draw_neighbour(s->unvisited, k);
        return other < 0 ? -1 : s->other_partner[other];
    }
    epsa_line line = epsa_side_line(&s->side, k);
    while (s->next_cell[k] < line.count) {
        int64_t cell = s->next_cell[k]++;
        cell = s->phase % 2 ? cell : line.count - 1 - cell;
        int32_t holder = s->other_partner[epsa_line_index(line, cell)];
        if (holder >= 0 && s->visited[holder] != s->phase &&
            epsa_line_value(line, cell) != s->forbidden) {
            return holder;
        }
    }
    return -1;
}

static void shift_along_path(search *s, int64_t depth, int32_t taken) {
    if (s->other_partner[taken] >= 0) {
        s->partner[s->other_partner[taken]] = -1;
    }
    for (; depth >= 0; depth--) {
        int32_t k = s->path[depth];
        int32_t released = s->partner[k];
        s->partner[k] = taken;
        s->other_partner[taken] = k;
        taken = released;
    }
}

static bool augment(search *s, int32_t root) {
    int64_t depth = -1;
    int32_t k = root;
    do {
        if (k < 0) {
            depth--;
        } else {
            s->path[++depth] = k;
            s->visited[k] = s->phase;
            s->next_cell[k] = 0;
            int32_t spare = spare_neighbour(s, k);
            if (spare >= 0) {
                shift_along_path(s, depth, spare);
                return true;
            }
            epsa_tick(s->run, s->spare ? 1 : epsa_side_line(&s->side, k).count);
        }
        k = depth >= 0 ? unvisited_holder(s, s->path[depth]) : -1;
    } while (depth >= 0 && epsa_ok(s->run));
    return false;
}

/* Those that a fruitless phase reaches outnumber their neighbours: they are at fault. */
static bool serve_side(search *s, unsigned char *at_fault) {
    int64_t count = s->side.cells.m;
    int32_t *space = EPSA_NEW_ZERO(s->run, int32_t, 4 * count);
    unsigned char *inside = EPSA_NEW(s->run, unsigned char, s->spare ? s->side.cells.n : 0);
    if (!space || !inside) {
        return false;
    }
    s->visited = space;
    s->path = space + count;
    s->next_cell = space + 2 * count;
    s->lookahead = space + 3 * count;
    fill_pool(s, s->spare, inside);
    bool served = false;
    for (bool progress = true; progress && !served && epsa_tick(s->run, count);) {
        s->phase++;
        fill_pool(s, s->unvisited, inside);
        progress = false;
        served = true;
        for (int32_t k = 0; k < count && epsa_tick(s->run, 100); k++) {
            if (s->partner[k] < 0 && needs_partner(s, k)) {
                bool found = augment(s, k);
                progress |= found;
                served &= found;
            }
        }
    }
    for (int64_t k = 0; k < count; k++) {
        at_fault[k] = !served && s->visited[k] == s->phase;
    }
    return served;
}

static void serve(epsa_run *run, const epsa_problem *problem, double forbidden, bool rows,
                  epsa_support *support) {
    search s = {.run = run,
                .side = rows ? epsa_row_edits(problem) : epsa_column_side(problem),
                .forbidden = forbidden,
                .partner = rows ? support->row_to_col : support->col_to_row,
                .other_partner = rows ? support->col_to_row : support->row_to_col};
    bool waiting = false;
    for (int64_t k = 0; k < s.side.cells.m && !waiting; k++) {
        waiting = s.partner[k] < 0 && needs_partner(&s, k);
    }
    const struct epsa_allocation *before = run->allocations;
    epsa_pool pools[2];
    if (waiting && epsa_is_points(problem)) {
        waiting = epsa_open_pool(run, problem, !rows, s.spare = &pools[0]) &&
                  epsa_copy_pool(s.spare, s.unvisited = &pools[1]);
    } else if (waiting && rows) {
        epsa_row_side(run, problem, &s.side);
    }
    if (waiting) {
        support->exists &= serve_side(&s, rows ? support->row_at_fault : support->col_at_fault);
    }
    epsa_release_since(run, before);
}

bool epsa_new_support(epsa_run *run, const epsa_problem *problem, epsa_support *support) {
    int64_t n = problem->n;
    int64_t m = problem->m;
    int32_t *partners = EPSA_NEW(run, int32_t, n + m);
    unsigned char *faults = EPSA_NEW_ZERO(run, unsigned char, n + m);
    if (!faults) {
        return false;
    }
    memset(partners, -1, (size_t)(n + m) * sizeof *partners);
    *support = (epsa_support){true, partners, partners + n, faults, faults + n};
    return true;
}

bool epsa_match_needy(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                      epsa_support *support) {
    if (!epsa_new_support(run, problem, support)) {
        return false;
    }
    serve(run, problem, epsa_forbidden(meaning), false, support);
    serve(run, problem, epsa_forbidden(meaning), true, support);
    return epsa_ok(run);
}
