/* A matching that covers every element whose edit is forbidden.
 * Each side in turn is served by depth-first augmenting paths with look-ahead (Pothen and Fan
 * 1990). Serving one side never uncovers the other. */
#include "structure/support.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "problem/sides.h"
#include "runtime/memory.h"

typedef struct {
    epsa_run *run;
    epsa_side side;
    double forbidden;
    int32_t *partner, *other_partner;
    int32_t *visited; /* the last phase that reached each element of this side */
    int32_t *path, *next_cell, *lookahead;
    int32_t phase;
} search;

static bool needs_partner(const search *s, int64_t k) {
    return epsa_side_edit(&s->side, k) == s->forbidden;
}

/* A neighbour that is free, or whose partner can do without it. Once taken, none comes back. */
static int32_t spare_neighbour(search *s, int32_t k) {
    epsa_line line = epsa_side_line(&s->side, k);
    for (; s->lookahead[k] < line.count; s->lookahead[k]++) {
        int32_t other = (int32_t)epsa_line_index(line, s->lookahead[k]);
        int32_t holder = s->other_partner[other];
        if ((holder < 0 || !needs_partner(s, holder)) &&
            epsa_line_value(line, s->lookahead[k]) != s->forbidden) {
            return other;
        }
    }
    return -1;
}

/* Scans in alternate directions from phase to phase, which keeps the phases few. */
static int32_t unvisited_holder(search *s, int32_t k) {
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
            epsa_tick(s->run, epsa_side_line(&s->side, k).count);
        }
        k = depth >= 0 ? unvisited_holder(s, s->path[depth]) : -1;
    } while (depth >= 0 && epsa_ok(s->run));
    return false;
}

/* Those that a fruitless phase reaches outnumber their neighbours: they are at fault. */
static bool serve_side(search *s, unsigned char *at_fault) {
    int64_t count = s->side.cells.m;
    int32_t *space = EPSA_NEW_ZERO(s->run, int32_t, 4 * count);
    if (!space) {
        return false;
    }
    s->visited = space;
    s->path = space + count;
    s->next_cell = space + 2 * count;
    s->lookahead = space + 3 * count;
    bool served = false;
    for (bool progress = true; progress && !served && epsa_tick(s->run, count);) {
        s->phase++;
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
    epsa_release(s->run, space);
    return served;
}

bool epsa_find_support(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                       epsa_support *support) {
    int64_t n = problem->n;
    int64_t m = problem->m;
    int32_t *partners = EPSA_NEW(run, int32_t, n + m);
    unsigned char *faults = EPSA_NEW_ZERO(run, unsigned char, n + m);
    if (!faults) {
        return false;
    }
    memset(partners, -1, (size_t)(n + m) * sizeof *partners);
    *support = (epsa_support){false, partners, partners + n, faults, faults + n};
    search columns = {.run = run,
                      .side = epsa_column_side(problem),
                      .forbidden = epsa_forbidden(meaning),
                      .partner = support->col_to_row,
                      .other_partner = support->row_to_col};
    search rows = {.run = run,
                   .forbidden = columns.forbidden,
                   .partner = support->row_to_col,
                   .other_partner = support->col_to_row};
    support->exists = serve_side(&columns, support->col_at_fault);
    bool rows_waiting = false;
    for (int64_t i = 0; i < n; i++) {
        rows_waiting |= partners[i] < 0 && epsa_deletion(problem, i) == rows.forbidden;
    }
    if (rows_waiting && epsa_row_side(run, problem, &rows.side)) {
        support->exists &= serve_side(&rows, support->row_at_fault);
        epsa_release_row_side(run, &rows.side);
    }
    return epsa_ok(run);
}

/* Writes a sentence such as "The deletion of rows 1, 2 is forbidden, ...", or nothing. */
static void describe_fault(char *text, size_t size, const unsigned char *at_fault,
                           const int32_t *partner, int64_t length, bool rows) {
    enum { most_listed = 8 };
    char list[128] = "";
    int used = 0;
    int64_t count = 0;
    int64_t partners = 0;
    for (int64_t k = 0; k < length; k++) {
        count += at_fault[k];
        partners += at_fault[k] && partner[k] >= 0;
    }
    for (int64_t k = 0, listed = 0; k < length && listed < most_listed; k++) {
        if (at_fault[k]) {
            listed++;
            const char *joint = listed == count ? " and " : ", ";
            used += snprintf(list + used, sizeof list - (size_t)used, "%s%" PRId64,
                             listed == 1 ? "" : joint, k + 1);
        }
    }
    if (count > most_listed) {
        (void)snprintf(list + used, sizeof list - (size_t)used, " and %" PRId64 " more",
                       count - most_listed);
    }
    text[0] = '\0';
    if (count > 0) {
        (void)snprintf(text, size, "%s%s %s cannot be %s and can pair with %" PRId64 " %s%s",
                       rows ? "row" : "column", count == 1 ? "" : "s", list,
                       rows ? "deleted" : "inserted", partners, rows ? "column" : "row",
                       partners == 1 ? "" : "s");
    }
}

bool epsa_require_support(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                          epsa_support *support) {
    if (!epsa_find_support(run, problem, meaning, support) || support->exists) {
        return epsa_ok(run);
    }
    char rows[200];
    char cols[200];
    describe_fault(rows, sizeof rows, support->row_at_fault, support->row_to_col, problem->n, true);
    describe_fault(cols, sizeof cols, support->col_at_fault, support->col_to_row, problem->m,
                   false);
    return epsa_fail(run, EPSA_ERROR_INFEASIBLE,
                     "`x` %s: %s%s%s. Allow more pairs, deletions or insertions.",
                     meaning == EPSA_SIMILARITY ? "has no support" : "is infeasible", rows,
                     rows[0] && cols[0] ? "; " : "", cols);
}

bool epsa_require_feasible(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                           const epsa_survey *survey) {
    if (survey->all_edits) {
        return true;
    }
    int64_t rows_in_need = 0;
    int64_t cols_in_need = 0;
    for (int64_t i = 0; i < problem->n; i++) {
        rows_in_need += epsa_deletion(problem, i) == epsa_forbidden(meaning);
    }
    for (int64_t j = 0; j < problem->m; j++) {
        cols_in_need += epsa_insertion(problem, j) == epsa_forbidden(meaning);
    }
    epsa_support support;
    return (survey->all_pairs && rows_in_need <= problem->m && cols_in_need <= problem->n) ||
           epsa_require_support(run, problem, meaning, &support);
}
