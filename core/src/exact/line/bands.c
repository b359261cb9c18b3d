/* A matching without crossings is a path through the table of (rows passed, columns passed), as in
 * the alignment of two sequences. An augmenting path moves it by at most one step anywhere, so it
 * is optimal if nothing in a narrow band around it is better. The first band comes from the optimum
 * for every second point. */
#include "exact/line/bands.h"

#include <string.h>

#include "exact/tuning.h"
#include "runtime/memory.h"
#include "runtime/strategy.h"

/* The edits are counted apart, since they may be huge. */
typedef struct {
    double cost;
    int64_t edits;
} total;

enum { PAIR, SKIP_ROW, SKIP_COLUMN };

typedef struct {
    epsa_two_lines lines;
    int32_t *place; /* [m] each column's row, or the row before which it is left out */
    int64_t reach;
} band;

static inline bool is_lower(total a, total b, double edit) {
    return a.edits == b.edits || a.cost == INFINITY || b.cost == INFINITY
               ? a.cost < b.cost
               : a.cost - b.cost < (double)(b.edits - a.edits) * edit;
}

static inline double cost_of(const epsa_two_lines *lines, int64_t i, int64_t j) {
    return epsa_cost_on_line(lines->points, i * lines->step, j * lines->step);
}

/* The fewest and the most rows that may be passed with j columns. */
static inline int64_t first_in(const band *b, int64_t j) {
    return j > b->reach ? epsa_max_int(b->place[j - 1 - b->reach] - b->reach, 0) : 0;
}

static inline int64_t last_in(const band *b, int64_t j) {
    return j + b->reach < b->lines.m ? epsa_min_int(b->place[j + b->reach] + b->reach, b->lines.n)
                                     : b->lines.n;
}

/* From the totals with j - 1 columns to those with j, in place. They are kept relative to the last,
 * which is the least, so that what was paid long ago blurs nothing. */
static void pass_column(const band *b, int64_t j, total *totals, unsigned char *moves) {
    const total none = {INFINITY, 0};
    int64_t first = first_in(b, j);
    int64_t last = last_in(b, j);
    int64_t known = last_in(b, j - 1);
    total base = totals[known];
    total diagonal = first > first_in(b, j - 1) ? totals[first - 1] : none;
    total best = none;
    for (int64_t i = first; i <= last; i++) {
        total above = i <= known ? totals[i] : none;
        total skipped = {above.cost - base.cost, above.edits + 1};
        total paired = {diagonal.cost < INFINITY
                            ? diagonal.cost - base.cost + cost_of(&b->lines, i - 1, j - 1)
                            : INFINITY,
                        diagonal.edits};
        bool pairs = is_lower(paired, skipped, b->lines.edit);
        total entering = pairs ? paired : skipped;
        bool enters = is_lower(entering, best, b->lines.edit);
        *moves++ = enters ? (pairs ? PAIR : SKIP_COLUMN) : SKIP_ROW;
        totals[i] = best = enters ? entering : best;
        diagonal = above;
    }
}

static void search_band(epsa_run *run, const band *b, int32_t *col_to_row) {
    int64_t m = b->lines.m;
    int64_t cells = 0;
    for (int64_t j = 1; j <= m; j++) {
        cells += last_in(b, j) - first_in(b, j) + 1;
    }
    total *totals = EPSA_NEW_ZERO(run, total, b->lines.n + 1);
    unsigned char *moves = EPSA_NEW(run, unsigned char, cells);
    unsigned char *next = moves;
    for (int64_t j = 1; moves && j <= m && epsa_tick(run, 4 * cells / m); j++) {
        pass_column(b, j, totals, next);
        next += last_in(b, j) - first_in(b, j) + 1;
    }
    for (int64_t j = m, i = b->lines.n; moves && j > 0 && epsa_ok(run); j--) {
        int64_t first = first_in(b, j);
        next -= last_in(b, j) - first + 1;
        while (next[i - first] == SKIP_ROW) {
            i--;
        }
        col_to_row[j - 1] = next[i - first] == PAIR ? (int32_t)--i : -1;
    }
    epsa_release(run, moves);
    epsa_release(run, totals);
}

/* A column that is left out goes among the free rows where it lies, since its best partner is
 * there.
 */
static void centre_band(band *b, const int32_t *col_to_row) {
    const epsa_two_lines *lines = &b->lines;
    for (int64_t j = lines->m, next = lines->n; j-- > 0;) {
        b->place[j] = (int32_t)(next = col_to_row[j] >= 0 ? col_to_row[j] : next);
    }
    for (int64_t j = 0, i = 0; j < lines->m; j++) {
        while (i < b->place[j] && (col_to_row[j] >= 0 || lines->points->x[i * lines->step] <
                                                             lines->points->y[j * lines->step])) {
            i++;
        }
        b->place[j] = (int32_t)i;
        i += col_to_row[j] >= 0;
    }
}

/* Whether by more than rounding. */
static bool has_improved(const epsa_two_lines *lines, const int32_t *before, const int32_t *after) {
    total change = {0, 0};
    double size = 0;
    for (int64_t j = 0; j < lines->m; j++) {
        if (before[j] != after[j]) {
            double was = before[j] < 0 ? 0 : cost_of(lines, before[j], j);
            double is = after[j] < 0 ? 0 : cost_of(lines, after[j], j);
            change =
                (total){change.cost + (is - was), change.edits + (after[j] < 0) - (before[j] < 0)};
            size += was + is;
        }
    }
    return is_lower(change, (total){-DBL_EPSILON * size, 0}, lines->edit);
}

/* `col_to_row` holds the optimum of the level above. */
static void refine(epsa_run *run, band *b, int32_t *col_to_row, int32_t *before) {
    for (int64_t j = b->lines.m; j-- > 0;) {
        b->place[j] = (int32_t)epsa_min_int(
            2 * (int64_t)b->place[j / 2] + (col_to_row[j / 2] >= 0 && j % 2), b->lines.n);
    }
    b->reach = epsa_scaled(run, EPSA_FIRST_BAND);
    search_band(run, b, col_to_row);
    for (int round = 0; epsa_ok(run); round++) {
        centre_band(b, col_to_row);
        memcpy(before, col_to_row, (size_t)b->lines.m * sizeof *before);
        b->reach = epsa_min_int(round == 0 ? 1 : 2 * b->reach, EPSA_WIDEST_BAND);
        search_band(run, b, col_to_row);
        if (!epsa_ok(run) || !has_improved(&b->lines, before, col_to_row)) {
            /* A tie may have moved it to where the band proves nothing. */
            memcpy(col_to_row, before, (size_t)b->lines.m * sizeof *before);
            return;
        }
    }
}

void epsa_match_in_bands(epsa_run *run, const epsa_two_lines *lines, int32_t *col_to_row) {
    band b = {*lines, EPSA_NEW_ZERO(run, int32_t, 2 * lines->m), 0};
    int64_t step = 1;
    while (step < lines->m) {
        step *= 2;
    }
    col_to_row[0] = -1;
    for (; b.place && step > 0 && epsa_ok(run); step /= 2) {
        b.lines = (epsa_two_lines){lines->points, lines->edit, (lines->n + step - 1) / step,
                                   (lines->m + step - 1) / step, step};
        refine(run, &b, col_to_row, b.place + lines->m);
        run->fraction_done = epsa_max(1 / (double)step, run->fraction_done);
    }
}
