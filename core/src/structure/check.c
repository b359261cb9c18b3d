/* The paper's conditions: support, total support and secability. */
#include <string.h>

#include "problem/shape.h"
#include "runtime/call.h"
#include "structure/components.h"

/* Secable: the bordered matrix splits in two, each part with a row and a column. */
static bool is_secable(epsa_run *run, const epsa_problem *problem) {
    enum { has_row = 1, has_column = 2, has_edit = 4 };
    epsa_labels components;
    if (!epsa_connected_components(run, problem, EPSA_SIMILARITY, &components)) {
        return false;
    }
    int *contents = EPSA_NEW_ZERO(run, int, components.count);
    if (!contents) {
        return false;
    }
    for (int64_t i = 0; i < problem->n; i++) {
        contents[components.row[i]] |= has_row | (epsa_deletion(problem, i) > 0 ? has_edit : 0);
    }
    for (int64_t j = 0; j < problem->m; j++) {
        contents[components.col[j]] |= has_column | (epsa_insertion(problem, j) > 0 ? has_edit : 0);
    }
    int apart_from_corner = 0;
    for (int32_t component = 0; component < components.count; component++) {
        apart_from_corner |= contents[component] & has_edit ? 0 : contents[component];
    }
    return apart_from_corner == (has_row | has_column);
}

static void check(epsa_run *run, const epsa_problem *problem, epsa_conditions *conditions) {
    epsa_survey survey;
    epsa_support support;
    epsa_labels components;
    if (!epsa_accept_values(run, problem, EPSA_SIMILARITY, &survey, NULL) ||
        !epsa_find_support(run, problem, EPSA_SIMILARITY, &support)) {
        return;
    }
    if (conditions->row_at_fault) {
        memcpy(conditions->row_at_fault, support.row_at_fault, (size_t)problem->n);
    }
    if (conditions->col_at_fault) {
        memcpy(conditions->col_at_fault, support.col_at_fault, (size_t)problem->m);
    }
    conditions->dead_cells = 0;
    if (support.exists && !survey.all_edits &&
        epsa_strong_components(run, problem, EPSA_SIMILARITY, &support, &components)) {
        bool listing = conditions->dead_row && conditions->dead_col;
        conditions->dead_cells = epsa_dead_cells(run, problem, EPSA_SIMILARITY, &components,
                                                 listing ? conditions->dead_capacity : 0,
                                                 conditions->dead_row, conditions->dead_col);
    }
    conditions->support = support.exists;
    conditions->total_support = support.exists && conditions->dead_cells == 0;
    conditions->secable = is_secable(run, problem);
}

epsa_status epsa_check(const epsa_problem *problem, const epsa_options *options,
                       epsa_conditions *conditions, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, options, error) && epsa_accept_problem(&run, &problem) &&
        epsa_refuse_points(&run, problem) &&
        epsa_accept_struct(&run, conditions, sizeof *conditions, "conditions")) {
        check(&run, problem, conditions);
    }
    return epsa_end(&run);
}
