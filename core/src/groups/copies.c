#include "groups/copies.h"

#include <string.h>

#include "problem/copy.h"
#include "problem/points.h"
#include "problem/validation.h"
#include "structure/parts.h"

static bool copy_side(epsa_run *run, const epsa_group_side *own, int64_t others,
                      const unsigned char *loose, const int32_t *fallback, epsa_copy_side *copies) {
    int64_t count = 0;
    for (int64_t k = 0; k < own->count; k++) {
        count += epsa_min_int(loose[k] ? own->least[k] : own->most[k], others);
    }
    int32_t *numbers = EPSA_NEW_ZERO(run, int32_t, 3 * count);
    unsigned char *flags = EPSA_NEW_ZERO(run, unsigned char, count);
    if (!numbers || !flags) {
        return false;
    }
    *copies = (epsa_copy_side){count, numbers, numbers + count, numbers + 2 * count, flags};
    for (int32_t k = 0, at = 0; k < own->count && count < INT32_MAX && epsa_tick(run, 10); k++) {
        for (int32_t rank = 1;
             rank <= epsa_min_int(loose[k] ? own->least[k] : own->most[k], others); rank++) {
            copies->element[at] = k;
            copies->rank[at++] = rank <= own->least[k] && fallback[k] < 0 ? rank : 0;
        }
    }
    return true;
}

static void form_points(epsa_run *run, const epsa_problem *whole, epsa_copies *copies) {
    const epsa_copy_side *rows = &copies->side[0];
    const epsa_copy_side *cols = &copies->side[1];
    epsa_points *points =
        epsa_select_points(run, whole, rows->element, rows->count, cols->element, cols->count);
    epsa_labels blocks;
    copies->problem.points = points;
    if (!points || (!whole->points->x_block && copies->labels == 1) ||
        !epsa_number_blocks(run, whole, &blocks)) {
        return;
    }
    int32_t *label = EPSA_NEW(run, int32_t, rows->count + cols->count);
    if ((int64_t)blocks.count * copies->labels > INT32_MAX) {
        epsa_fail(run, EPSA_ERROR_INPUT,
                  "The minima are too large for so many blocks. Solve the blocks apart.");
    }
    for (int64_t k = 0; label && epsa_ok(run) && k < rows->count + cols->count; k++) {
        int64_t l = k - rows->count;
        label[k] = l < 0 ? blocks.row[rows->element[k]] * copies->labels + rows->label[k]
                         : blocks.col[cols->element[l]] * copies->labels + cols->label[l];
    }
    points->x_block = label;
    points->y_block = label ? label + rows->count : NULL;
}

static void form_matrix(epsa_run *run, const epsa_problem *whole, double forbidden,
                        epsa_copies *copies) {
    const epsa_copy_side *rows = &copies->side[0];
    const epsa_copy_side *cols = &copies->side[1];
    double *next = epsa_new_values(run, &copies->problem);
    for (int64_t l = 0; next && l < cols->count && epsa_tick(run, rows->count); l++) {
        const double *column = epsa_column(whole, cols->element[l]).values;
        for (int64_t k = 0; k < rows->count; k++) {
            next[k] = column[rows->element[k]];
        }
        for (int64_t k = 0; copies->labels > 1 && k < rows->count; k++) {
            next[k] = rows->label[k] == cols->label[l] ? next[k] : forbidden;
        }
        next += rows->count;
    }
}

static void form_list(epsa_run *run, const epsa_problem *whole, epsa_copies *copies) {
    const epsa_copy_side *rows = &copies->side[0];
    const epsa_copy_side *cols = &copies->side[1];
    int64_t *start = EPSA_NEW_ZERO(run, int64_t, cols->count + 1);
    int32_t *first = EPSA_NEW_ZERO(run, int32_t, whole->n + 1);
    for (int32_t i = 0, k = 0; first && i < whole->n; first[++i] = k) {
        while (k < rows->count && rows->element[k] == i) {
            k++;
        }
    }
    int32_t *index = NULL;
    double *values = NULL;
    for (int filling = 0; filling < 2 && start && first; filling++) {
        index = filling ? EPSA_NEW(run, int32_t, start[cols->count]) : NULL;
        values = filling ? EPSA_NEW(run, double, start[cols->count]) : NULL;
        for (int64_t l = 0, count = 0; l < cols->count && epsa_tick(run, 100); start[++l] = count) {
            epsa_line column = epsa_column(whole, cols->element[l]);
            for (int64_t at = 0; at < column.count; at++) {
                int32_t i = epsa_listed_index(column, at);
                for (int32_t k = first[i]; k < first[i + 1]; k++) {
                    if (index && values && rows->label[k] == cols->label[l]) {
                        index[count] = k;
                        values[count] = column.values[at];
                    }
                    count += rows->label[k] == cols->label[l];
                }
            }
        }
    }
    copies->problem.col_start = start;
    copies->problem.row_index = index;
    copies->problem.values = values;
}

static bool is_each_once(const epsa_copy_side *copies, int64_t count) {
    bool once = copies->count == count;
    for (int64_t k = 0; once && k < count; k++) {
        once = copies->element[k] == k;
    }
    return once;
}

bool epsa_form_copies(epsa_run *run, const epsa_grouping *g, epsa_copies *copies) {
    const epsa_problem *whole = &g->problem;
    copies->problem = *whole;
    if (copies->labels == 1 && is_each_once(&copies->side[0], whole->n) &&
        is_each_once(&copies->side[1], whole->m)) {
        return true;
    }
    copies->problem.n = copies->side[0].count;
    copies->problem.m = copies->side[1].count;
    copies->problem.points = NULL;
    if (epsa_is_points(whole)) {
        form_points(run, whole, copies);
    } else if (whole->col_start) {
        form_list(run, whole, copies);
    } else {
        form_matrix(run, whole, epsa_forbidden(g->meaning), copies);
    }
    return epsa_ok(run);
}

bool epsa_make_copies(epsa_run *run, const epsa_grouping *g, unsigned char *const loose[2],
                      int32_t *const fallback[2], epsa_copies *copies) {
    copies->labels = 1;
    return copy_side(run, &g->side[0], g->problem.m, loose[0], fallback[0], &copies->side[0]) &&
           copy_side(run, &g->side[1], g->problem.n, loose[1], fallback[1], &copies->side[1]) &&
           epsa_accept_size(run, copies->side[0].count, copies->side[1].count);
}
