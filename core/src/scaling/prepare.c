#include "scaling/prepare.h"

#include <inttypes.h>

/* The source's edits followed by a second copy, in which dead ones can be forbidden. */
static double *gather_edits(epsa_run *run, const epsa_problem *problem, epsa_task *task) {
    int64_t n = problem->n;
    int64_t count = n + problem->m;
    double *edits = EPSA_NEW(run, double, 2 * count);
    if (!edits) {
        return NULL;
    }
    for (int64_t k = 0; k < count; k++) {
        edits[k] = edits[count + k] =
            k < n ? epsa_deletion(problem, k) : epsa_insertion(problem, k - n);
    }
    epsa_problem *cells = &task->source.cells;
    cells->deletion = edits;
    cells->insertion = edits + n;
    cells->deletion_stride = cells->insertion_stride = 1;
    task->deletion = edits + count;
    task->insertion = edits + count + n;
    return edits + count;
}

/* No scaling exists while a dead cell is positive. The limit is the scaling of what remains. */
static void forbid_dead_cells(epsa_run *run, epsa_prepared *prepared, double *edits) {
    epsa_problem *cells = &prepared->task.source.cells;
    const epsa_labels *labels = &prepared->components;
    double forbidden = epsa_forbidden(prepared->task.source.meaning);
    int64_t dead_pairs = prepared->dead_cells;
    for (int64_t k = 0; k < cells->n + cells->m; k++) {
        int32_t label = k < cells->n ? labels->row[k] : labels->col[k - cells->n];
        if (label != labels->edits && edits[k] != forbidden) {
            edits[k] = forbidden;
            dead_pairs--;
        }
    }
    double *values = dead_pairs > 0 ? EPSA_NEW(run, double, epsa_pair_count(cells)) : NULL;
    if (!values) {
        return;
    }
    double *next = values;
    for (int64_t j = 0; j < cells->m && epsa_tick(run, epsa_column(cells, j).count); j++) {
        epsa_line column = epsa_column(cells, j);
        for (int64_t k = 0; k < column.count; k++) {
            bool live = labels->row[epsa_line_index(column, k)] == labels->col[j];
            *next++ = live ? column.values[k] : forbidden;
        }
    }
    cells->values = values;
    cells->ld = cells->n;
}

static void find_dead_cells(epsa_run *run, const epsa_problem *problem, epsa_prepared *prepared,
                            double *edits) {
    epsa_meaning meaning = prepared->task.source.meaning;
    epsa_support support;
    if (epsa_require_support(run, problem, meaning, &support) &&
        epsa_strong_components(run, problem, meaning, &support, &prepared->components)) {
        prepared->dead_cells =
            epsa_dead_cells(run, problem, meaning, &prepared->components, 0, NULL, NULL);
    }
    if (prepared->dead_cells > 0) {
        forbid_dead_cells(run, prepared, edits);
    }
}

/* The commonest problem without edits, which needs no search to show its total support. */
static bool is_full_square_without_edits(const epsa_task *task, const epsa_survey *survey) {
    const epsa_problem *cells = &task->source.cells;
    bool qualifies = survey->all_pairs && cells->n == cells->m;
    double forbidden = epsa_forbidden(task->source.meaning);
    for (int64_t k = 0; qualifies && k < cells->n; k++) {
        qualifies = task->deletion[k] == forbidden && task->insertion[k] == forbidden;
    }
    return qualifies;
}

static bool accept_init(epsa_run *run, const double *init, int64_t count, const char *line) {
    for (int64_t k = 0; k < count; k++) {
        if (!(init[k] > 0) || isinf(init[k])) {
            return epsa_fail(run, EPSA_ERROR_INPUT,
                             "`init` has no usable scaling for %s %" PRId64 ". Leave it out.", line,
                             k + 1);
        }
    }
    return true;
}

bool epsa_prepare(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                  const epsa_soft_fit *fit, epsa_prepared *prepared) {
    epsa_survey survey;
    if (!epsa_accept_values(run, problem, meaning, &survey, NULL)) {
        return false;
    }
    *prepared = (epsa_prepared){.task = {.source = {*problem, meaning, run->options.simplify != 0},
                                         .method = run->options.method,
                                         .tol = run->options.tol,
                                         .max_iter = run->options.max_iter,
                                         .out = fit->plan,
                                         .row = fit->row,
                                         .col = fit->col}};
    epsa_task *task = &prepared->task;
    if (fit->init_row && fit->init_col && accept_init(run, fit->init_row, problem->n, "row") &&
        accept_init(run, fit->init_col, problem->m, "column")) {
        task->init_row = fit->init_row;
        task->init_col = fit->init_col;
    }
    double *edits = gather_edits(run, problem, task);
    if (edits && !survey.all_edits && !is_full_square_without_edits(task, &survey)) {
        find_dead_cells(run, problem, prepared, edits);
    }
    bool one_block = survey.all_pairs && prepared->dead_cells == 0;
    epsa_labels blocks;
    if (!one_block && task->method == EPSA_METHOD_AUTO &&
        epsa_connected_blocks(run, &task->source.cells, meaning, &blocks) && blocks.count > 1) {
        task->row_block = blocks.row;
        task->col_block = blocks.col;
        task->block_count = blocks.count;
    }
    return epsa_ok(run);
}
