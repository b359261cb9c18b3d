/* The order is greedy. It starts far from the middle of the component, and takes next the line that
 * opens the fewest elements less those that it closes. */
#include "marginals/elimination.h"

#include "marginals/tuning.h"
#include "problem/sides.h"
#include "runtime/memory.h"

typedef struct {
    const epsa_problem *lines, *elements; /* each other's transposes */
    int32_t *left;                        /* by element: its lines not yet taken */
    int32_t *cursor;                      /* by element: the lines before this are all taken */
    unsigned char *taken;
    int32_t open[EPSA_MOST_OPEN];
    int width;
} ordering;

/* The line that a breadth-first search reaches last. Overwrites `queue`. */
static int32_t farthest_line(const ordering *o, int32_t *queue) {
    int64_t length = 1;
    queue[0] = 0;
    o->taken[0] = 1;
    for (int64_t at = 0; at < length; at++) {
        epsa_line line = epsa_column(o->lines, queue[at]);
        for (int64_t k = 0; k < line.count; k++) {
            epsa_line sharers = epsa_column(o->elements, epsa_listed_index(line, k));
            for (int32_t *next = &o->cursor[epsa_listed_index(line, k)]; *next < sharers.count;
                 ++*next) {
                if (!o->taken[epsa_listed_index(sharers, *next)]) {
                    o->taken[queue[length++] = epsa_listed_index(sharers, *next)] = 1;
                }
            }
        }
    }
    for (int64_t l = 0; l < o->lines->m; l++) {
        o->taken[l] = 0;
    }
    for (int64_t e = 0; e < o->elements->m; e++) {
        o->cursor[e] = 0;
    }
    return queue[length - 1];
}

/* Lower is better. Of two lines that end equally wide, that which is narrower meanwhile wins. */
static int64_t growth_by(const ordering *o, int32_t l) {
    epsa_line line = epsa_column(o->lines, l);
    int64_t growth = 0;
    for (int64_t k = 0; k < line.count; k++) {
        int64_t degree = epsa_column(o->elements, epsa_listed_index(line, k)).count;
        int32_t left = o->left[epsa_listed_index(line, k)];
        growth += degree == 1 ? 0 : (left == degree ? 3 : (left == 1 ? -2 : 0));
    }
    return growth;
}

static int32_t next_line(const ordering *o) {
    int32_t best = -1;
    int64_t least = INT64_MAX;
    for (int slot = 0; slot < o->width; slot++) {
        epsa_line sharers = epsa_column(o->elements, o->open[slot]);
        int32_t *first = &o->cursor[o->open[slot]];
        while (o->taken[epsa_listed_index(sharers, *first)]) {
            ++*first;
        }
        for (int64_t k = *first; k < epsa_min_int(sharers.count, *first + EPSA_CANDIDATES_PER_OPEN);
             k++) {
            int64_t growth = o->taken[epsa_listed_index(sharers, k)]
                                 ? INT64_MAX
                                 : growth_by(o, epsa_listed_index(sharers, k));
            best = growth < least ? epsa_listed_index(sharers, k) : best;
            least = epsa_min_int(growth, least);
        }
    }
    return best;
}

/* False if too many would be open. */
static bool take_line(ordering *o, int32_t l, epsa_elimination *plan) {
    epsa_line line = epsa_column(o->lines, l);
    double shared = 0;
    o->taken[l] = 1;
    for (int64_t k = 0; k < line.count; k++) {
        int32_t e = epsa_listed_index(line, k);
        shared += plan->degree[e] > 1;
        if (o->left[e]-- == plan->degree[e] && plan->degree[e] > 1) {
            if (o->width == EPSA_MOST_OPEN) {
                return false;
            }
            o->open[o->width++] = e;
        }
    }
    plan->cells += (double)(1 << o->width);
    plan->work += (double)(1 << o->width) * (shared + 1);
    plan->widest = (int)epsa_max_int(o->width, plan->widest);
    int kept = 0;
    for (int slot = 0; slot < o->width; slot++) {
        o->open[kept] = o->open[slot];
        kept += o->left[o->open[slot]] > 0;
    }
    o->width = kept;
    return true;
}

static bool order_lines(epsa_run *run, const epsa_problem *elements, double most_work,
                        epsa_elimination *plan) {
    int64_t count = plan->lines.m;
    int32_t *space = EPSA_NEW_ZERO(run, int32_t, 2 * count + 3 * elements->m);
    if (!space) {
        return false;
    }
    plan->order = space;
    plan->degree = space + count;
    ordering o = {&plan->lines,
                  elements,
                  plan->degree + elements->m,
                  plan->degree + 2 * elements->m,
                  (unsigned char *)(plan->degree + 3 * elements->m),
                  {0},
                  0};
    for (int64_t e = 0; e < elements->m; e++) {
        o.left[e] = plan->degree[e] = (int32_t)epsa_column(elements, e).count;
    }
    for (int64_t step = 0; step < count && epsa_tick(run, 1000); step++) {
        int32_t l = step == 0 ? farthest_line(&o, plan->order) : next_line(&o);
        plan->order[step] = l;
        if (!take_line(&o, l, plan) || plan->work > most_work ||
            plan->cells > EPSA_MOST_TABLE_CELLS) {
            return false;
        }
    }
    return epsa_ok(run);
}

/* The allowed pairs by column, each with its place in the plan. */
static bool list_places(epsa_run *run, const epsa_problem *component, double forbidden,
                        epsa_problem *places) {
    int64_t *start = EPSA_NEW_ZERO(run, int64_t, component->m + 1);
    int32_t *rows = EPSA_NEW(run, int32_t, epsa_pair_count(component));
    double *values = EPSA_NEW(run, double, epsa_pair_count(component));
    for (int64_t j = 0, count = 0; values && j < component->m; start[++j] = count) {
        epsa_line column = epsa_column(component, j);
        for (int64_t k = 0; k < column.count; k++) {
            rows[count] = (int32_t)epsa_line_index(column, k);
            values[count] = (double)(epsa_plan_column(component, j) + k);
            count += column.values[k] != forbidden;
        }
    }
    *places = (epsa_problem){.n = component->n,
                             .m = component->m,
                             .values = values,
                             .col_start = start,
                             .row_index = rows};
    return values != NULL;
}

bool epsa_plan_elimination(epsa_run *run, const epsa_problem *component, double forbidden,
                           double most_work, epsa_elimination *best) {
    epsa_elimination by_columns = {.by_rows = false};
    epsa_side rows;
    /* A component is dense only if half its pairs are allowed, and no line has more than are open
     * or private. */
    if (epsa_pair_count(component) > (component->n + component->m) * 2 * EPSA_MOST_OPEN ||
        !list_places(run, component, forbidden, &by_columns.lines) ||
        !epsa_row_side(run, &by_columns.lines, &rows)) {
        return false;
    }
    *best = (epsa_elimination){.by_rows = true, .lines = rows.cells};
    bool by_rows = order_lines(run, &by_columns.lines, most_work, best);
    /* Looking at the other side costs about as much as this work for each pair. */
    if (by_rows && best->work < 32 * (double)epsa_pair_count(&by_columns.lines)) {
        return true;
    }
    if (order_lines(run, &rows.cells, by_rows ? best->work : most_work, &by_columns)) {
        *best = by_columns;
        return true;
    }
    return by_rows && epsa_ok(run);
}
