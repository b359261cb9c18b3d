#include "structure/parts.h"

#include "runtime/memory.h"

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

bool epsa_extract_part(epsa_run *run, const epsa_parts *parts, int64_t b, epsa_part *part) {
    int64_t n = parts->row_start[b + 1] - parts->row_start[b];
    int64_t m = parts->col_start[b + 1] - parts->col_start[b];
    bool dense = 2 * parts->pairs[b] >= n * m;
    int64_t pairs = dense ? n * m : parts->pairs[b];
    double *edits = EPSA_NEW(run, double, n + m + pairs);
    int64_t *start = dense ? NULL : EPSA_NEW(run, int64_t, m + 1 + (pairs + 1) / 2);
    if (!edits || !epsa_ok(run)) {
        return false;
    }
    int32_t *index = start ? (int32_t *)(start + m + 1) : NULL;
    *part = (epsa_part){{.size = sizeof(epsa_problem),
                         .n = n,
                         .m = m,
                         .values = edits + n + m,
                         .ld = n,
                         .deletion = edits,
                         .deletion_stride = 1,
                         .insertion = edits + n,
                         .insertion_stride = 1,
                         .col_start = start,
                         .row_index = index},
                        parts->rows + parts->row_start[b],
                        parts->cols + parts->col_start[b]};
    for (int64_t k = 0; k < n + m; k++) {
        edits[k] = k < n ? epsa_deletion(parts->whole, part->rows[k])
                         : epsa_insertion(parts->whole, part->cols[k - n]);
    }
    if (start) {
        start[0] = 0;
    }
    copy_pairs(run, parts, part, edits + n + m, start, index);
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
    const int64_t few_pairs = 2000;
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
