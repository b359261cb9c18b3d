#include "structure/parts.h"

#include "runtime/memory.h"
#include "runtime/radix_sort.h"
#include "runtime/strategy.h"
#include "structure/kd_tree.h"

/* A counting sort. `start` is [count + 2] and zero. */
static void sort_by_label(const int32_t *label, int64_t length, int64_t count, int64_t *start,
                          int32_t *sorted) {
    for (int64_t k = 0; k < length; k++) {
        start[label[k] + 2]++;
    }
    for (int64_t b = 0; b < count; b++) {
        start[b + 2] += start[b + 1];
    }
    for (int32_t k = 0; k < length; k++) {
        sorted[start[label[k] + 1]++] = k;
    }
}

bool epsa_divide(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                 const epsa_labels *labels, epsa_parts *parts) {
    int64_t count = labels->count;
    int64_t *starts = EPSA_NEW_ZERO(run, int64_t, 3 * (count + 2));
    int32_t *members = EPSA_NEW(run, int32_t, 2 * problem->n + problem->m);
    if (!members) {
        return false;
    }
    *parts = (epsa_parts){problem,
                          epsa_forbidden(meaning),
                          count,
                          starts,
                          starts + count + 2,
                          members,
                          members + problem->n,
                          members + problem->n + problem->m,
                          starts + 2 * (count + 2)};
    sort_by_label(labels->row, problem->n, count, parts->row_start, parts->rows);
    sort_by_label(labels->col, problem->m, count, parts->col_start, parts->cols);
    if (epsa_is_points(problem)) {
        for (int64_t b = 0; b < count; b++) {
            parts->pairs[b] = (parts->row_start[b + 1] - parts->row_start[b]) *
                              (parts->col_start[b + 1] - parts->col_start[b]);
        }
        return true;
    }
    for (int64_t k = 0; k < problem->n; k++) {
        parts->place[parts->rows[k]] = (int32_t)(k - parts->row_start[labels->row[parts->rows[k]]]);
    }
    for (int64_t j = 0; j < problem->m && epsa_tick(run, epsa_column(problem, j).count); j++) {
        epsa_line column = epsa_column(problem, j);
        int64_t allowed = 0;
        for (int64_t k = 0; k < column.count; k++) {
            allowed += column.values[k] != parts->forbidden;
        }
        parts->pairs[labels->col[j]] += allowed;
    }
    return epsa_ok(run);
}

static void copy_pairs(epsa_run *run, const epsa_parts *parts, const epsa_part *part,
                       double *values, int64_t *start, int32_t *index) {
    int64_t n = part->problem.n;
    int64_t count = 0;
    for (int64_t l = 0; l < part->problem.m; l++) {
        epsa_line column = epsa_column(parts->whole, part->cols[l]);
        if (!epsa_tick(run, 4 * column.count)) {
            return;
        }
        for (int64_t i = 0; !start && i < n; i++) {
            values[l * n + i] = parts->forbidden;
        }
        for (int64_t k = 0; k < column.count; k++) {
            if (column.values[k] == parts->forbidden) {
                continue;
            }
            int32_t i = parts->place[epsa_line_index(column, k)];
            if (start) {
                index[count] = i;
            }
            values[start ? count++ : l * n + i] = column.values[k];
        }
        if (start) {
            start[l + 1] = count;
        }
    }
}

/* An edit that all of them share stays where it is. */
static const double *gather_edits(epsa_run *run, const double *edits, const int32_t *members,
                                  int64_t count, int64_t *stride) {
    int64_t same = *stride ? 0 : count;
    while (same < count && edits[members[same] * *stride] == edits[members[0] * *stride]) {
        same++;
    }
    double *own = same < count ? EPSA_NEW(run, double, count) : NULL;
    for (int64_t k = 0; own && k < count; k++) {
        own[k] = edits[members[k] * *stride];
    }
    const double *shared = count > 0 ? edits + members[0] * *stride : edits;
    *stride = own != NULL;
    return own ? own : shared;
}

/* All but its pairs. */
static void begin_part(epsa_run *run, const epsa_parts *parts, int64_t b, epsa_part *part) {
    const epsa_problem *whole = parts->whole;
    *part = (epsa_part){{.size = sizeof(epsa_problem),
                         .n = parts->row_start[b + 1] - parts->row_start[b],
                         .m = parts->col_start[b + 1] - parts->col_start[b],
                         .deletion_stride = whole->deletion_stride,
                         .insertion_stride = whole->insertion_stride},
                        parts->rows + parts->row_start[b],
                        parts->cols + parts->col_start[b]};
    epsa_problem *own = &part->problem;
    own->ld = own->n;
    own->deletion = gather_edits(run, whole->deletion, part->rows, own->n, &own->deletion_stride);
    own->insertion =
        gather_edits(run, whole->insertion, part->cols, own->m, &own->insertion_stride);
}

bool epsa_extract_part(epsa_run *run, const epsa_parts *parts, int64_t b, epsa_part *part) {
    int64_t m = parts->col_start[b + 1] - parts->col_start[b];
    int64_t cells = (parts->row_start[b + 1] - parts->row_start[b]) * m;
    bool dense = 2 * parts->pairs[b] >= cells;
    int64_t pairs = dense ? cells : parts->pairs[b];
    begin_part(run, parts, b, part);
    double *values = EPSA_NEW(run, double, pairs);
    int64_t *start = dense ? NULL : EPSA_NEW(run, int64_t, m + 1 + (pairs + 1) / 2);
    if (!values || !epsa_ok(run)) {
        return false;
    }
    int32_t *index = start ? (int32_t *)(start + m + 1) : NULL;
    part->problem.values = values;
    part->problem.col_start = start;
    part->problem.row_index = index;
    if (start) {
        start[0] = 0;
    }
    copy_pairs(run, parts, part, values, start, index);
    return epsa_ok(run);
}

/* Labels that span no more numbers than there are points need no sorting. */
static bool number_close_labels(const epsa_problem *problem, epsa_labels *blocks) {
    const int32_t *given[] = {problem->points->x_block, problem->points->y_block};
    int64_t n = problem->n;
    int64_t count = n + problem->m;
    int64_t low = INT32_MAX;
    int64_t high = INT32_MIN;
    for (int64_t k = 0; k < count; k++) {
        blocks->row[k] = k < n ? given[0][k] : given[1][k - n];
        low = epsa_min_int(blocks->row[k], low);
        high = epsa_max_int(blocks->row[k], high);
    }
    for (int64_t k = 0; high - low < count && k < count; k++) {
        blocks->row[k] = (int32_t)(blocks->row[k] - low);
    }
    blocks->count = high - low < count ? (int32_t)epsa_max_int(high - low + 1, 1) : 0;
    return blocks->count > 0;
}

bool epsa_number_blocks(epsa_run *run, const epsa_problem *problem, epsa_labels *blocks) {
    int64_t count = problem->n + problem->m;
    int32_t *label = EPSA_NEW_ZERO(run, int32_t, count);
    *blocks = (epsa_labels){label, label ? label + problem->n : NULL, -1, 1};
    if (!label || !problem->points->x_block || number_close_labels(problem, blocks)) {
        return label != NULL;
    }
    double *keys = EPSA_NEW(run, double, count);
    int32_t *order = EPSA_NEW(run, int32_t, count);
    for (int32_t k = 0; keys && order && k < count; k++) {
        keys[k] = label[k];
        order[k] = k;
    }
    epsa_sort_by_keys(run, keys, order, count);
    for (int64_t k = 0; k < count && keys && order; k++) {
        blocks->count += k == 0 || keys[order[k]] != keys[order[k - 1]];
        label[order[k]] = blocks->count - 1;
    }
    epsa_release(run, order);
    epsa_release(run, keys);
    return epsa_ok(run);
}

bool epsa_divide_points(epsa_run *run, const epsa_problem *problem, epsa_parts *parts) {
    epsa_labels blocks;
    bool divided = epsa_number_blocks(run, problem, &blocks) &&
                   epsa_divide(run, problem, EPSA_COST, &blocks, parts);
    epsa_release(run, blocks.row);
    return divided;
}

bool epsa_extract_points(epsa_run *run, const epsa_parts *parts, int64_t b, bool ordered,
                         epsa_part *part) {
    epsa_point_set rows = epsa_point_side(parts->whole, true);
    epsa_point_set cols = epsa_point_side(parts->whole, false);
    int64_t n = parts->row_start[b + 1] - parts->row_start[b];
    int64_t m = parts->col_start[b + 1] - parts->col_start[b];
    if (ordered && n * m > 0) {
        epsa_order_points(run, &rows, parts->rows + parts->row_start[b], n);
        epsa_order_points(run, &cols, parts->cols + parts->col_start[b], m);
    }
    begin_part(run, parts, b, part);
    part->problem.points = epsa_select_points(run, parts->whole, part->rows, n, part->cols, m);
    return epsa_ok(run);
}

const double *epsa_gather(epsa_run *run, const double *whole, const int32_t *members,
                          int64_t count) {
    double *own = whole ? EPSA_NEW(run, double, count) : NULL;
    for (int64_t k = 0; own && k < count; k++) {
        own[k] = whole[members[k]];
    }
    return own;
}

void epsa_scatter(const double *own, const int32_t *members, int64_t count, double *whole) {
    for (int64_t k = 0; whole && k < count; k++) {
        whole[members[k]] = own[k];
    }
}

void epsa_scatter_plan(const epsa_parts *parts, const epsa_part *part, const double *own,
                       double *whole) {
    const epsa_problem *cells = &part->problem;
    for (int64_t l = 0; l < cells->m; l++) {
        epsa_line column = epsa_column(parts->whole, part->cols[l]);
        const double *from = own + epsa_plan_column(cells, l);
        double *to = whole + epsa_plan_column(parts->whole, part->cols[l]);
        for (int64_t k = 0, next = 0; k < column.count; k++) {
            to[k] =
                column.values[k] == parts->forbidden
                    ? 0
                    : from[cells->col_start ? next++ : parts->place[epsa_line_index(column, k)]];
        }
        to[column.count] = own[epsa_plan_insertion(cells, l)];
    }
    for (int64_t k = 0; k < cells->n; k++) {
        whole[epsa_plan_column(parts->whole, parts->whole->m) + part->rows[k]] =
            own[epsa_plan_column(cells, cells->m) + k];
    }
}

typedef struct {
    const epsa_parts *parts;
    int64_t total; /* of pairs */
    epsa_member_task task;
    const void *context;
} sharing;

static void run_if_small(epsa_run *run, int64_t b, const void *context) {
    const sharing *work = context;
    if (!epsa_is_most_of(work->parts->pairs[b], work->total)) {
        work->task(run, b, work->context);
    }
}

void epsa_over_parts(epsa_run *run, const epsa_parts *parts, epsa_member_task task,
                     const void *context) {
    /* Starting threads costs about as much as solving this many pairs. */
    const int64_t few_pairs = epsa_scaled(run, 2000);
    int64_t total = 0;
    for (int64_t b = 0; b < parts->count; b++) {
        total += parts->pairs[b];
    }
    sharing work = {parts, total, task, context};
    const struct epsa_allocation *before = run->allocations;
    for (int64_t b = 0; b < parts->count && epsa_ok(run); b++) {
        if (total < few_pairs || epsa_is_most_of(parts->pairs[b], total)) {
            task(run, b, context);
            epsa_release_since(run, before);
        }
    }
    if (total >= few_pairs && epsa_ok(run)) {
        epsa_over_members(run, parts->count, run_if_small, &work);
    }
}
