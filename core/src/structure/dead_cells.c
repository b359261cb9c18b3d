#include "structure/dead_cells.h"

#include "problem/copy.h"
#include "runtime/trace.h"

static void forbid_dead_cells(epsa_run *run, epsa_problem *cells, double forbidden,
                              const epsa_labels *labels, int64_t count) {
    double *edits = epsa_copy_edits(run, cells);
    int64_t dead_pairs = count;
    for (int64_t k = 0; edits && k < cells->n + cells->m; k++) {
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

bool epsa_find_live_cells(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                          epsa_live *live) {
    epsa_support support;
    *live = (epsa_live){.problem = *problem};
    epsa_enter(run, EPSA_BY_DEAD_CELLS, problem);
    if (epsa_require_support(run, problem, meaning, &support) &&
        epsa_strong_components(run, problem, meaning, &support, &live->components)) {
        live->dead_cells = epsa_dead_cells(run, problem, meaning, &live->components, 0, NULL, NULL);
    }
    if (live->dead_cells > 0) {
        forbid_dead_cells(run, &live->problem, epsa_forbidden(meaning), &live->components,
                          live->dead_cells);
    }
    return epsa_ok(run);
}

typedef struct {
    const epsa_problem *problem;
    const epsa_labels *labels;
    double sign, margin;
    const double *u, *v;
    double *shift;
} shifting;

static void respect(const shifting *s, int32_t row_label, int32_t col_label, double slack) {
    if (row_label != col_label) {
        s->shift[col_label] =
            epsa_max(s->shift[row_label] - s->sign * slack + s->margin, s->shift[col_label]);
    }
}

/* Column m is that of the deletions. */
static void respect_column(const shifting *s, int64_t j) {
    const epsa_problem *problem = s->problem;
    const epsa_labels *labels = s->labels;
    if (j == problem->m) {
        for (int64_t i = 0; i < problem->n; i++) {
            respect(s, labels->row[i], labels->edits, epsa_deletion(problem, i) - s->u[i]);
        }
        return;
    }
    epsa_line column = epsa_column(problem, j);
    for (int64_t k = 0; k < column.count; k++) {
        int64_t i = epsa_line_index(column, k);
        respect(s, labels->row[i], labels->col[j], column.values[k] - s->u[i] - s->v[j]);
    }
    respect(s, labels->edits, labels->col[j], epsa_insertion(problem, j) - s->v[j]);
}

/* Raising u and lowering v alike within a component changes neither the plan nor the bound.
 * Dead cells lead only from higher labels to lower ones, so one ascending pass settles all. */
void epsa_respect_dead_cells(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                             const epsa_live *live, double margin, double *u, double *v) {
    if (live->dead_cells == 0 || !u || !v) {
        return;
    }
    const epsa_labels *labels = &live->components;
    int32_t *first = EPSA_NEW_ZERO(run, int32_t, labels->count);
    int32_t *next = EPSA_NEW(run, int32_t, problem->m + 1);
    double *shift = EPSA_NEW_ZERO(run, double, labels->count);
    if (!shift) {
        return;
    }
    /* Lists of the columns of each label, counted from 1. */
    for (int32_t j = 0; j <= problem->m; j++) {
        int32_t label = j < problem->m ? labels->col[j] : labels->edits;
        next[j] = first[label];
        first[label] = j + 1;
    }
    shifting s = {problem, labels, epsa_sign(meaning), margin, u, v, shift};
    for (int32_t label = 0; label < labels->count; label++) {
        for (int32_t j = first[label]; j > 0 && epsa_tick(run, 1000); j = next[j - 1]) {
            respect_column(&s, j - 1);
        }
    }
    for (int64_t i = 0; i < problem->n; i++) {
        u[i] += s.sign * (shift[labels->row[i]] - shift[labels->edits]);
    }
    for (int64_t j = 0; j < problem->m; j++) {
        v[j] -= s.sign * (shift[labels->col[j]] - shift[labels->edits]);
    }
}
