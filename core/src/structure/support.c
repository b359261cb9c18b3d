#include "structure/support.h"

#include <inttypes.h>
#include <stdio.h>

#include "runtime/memory.h"
#include "structure/parts.h"

static void copy_side(const int32_t *partner, const unsigned char *at_fault, const int32_t *members,
                      const int32_t *others, int64_t count, int32_t *whole_partner,
                      unsigned char *whole_at_fault) {
    for (int64_t k = 0; k < count; k++) {
        whole_partner[members[k]] = partner[k] < 0 ? -1 : others[partner[k]];
        whole_at_fault[members[k]] = at_fault[k];
    }
}

static bool match_each_block(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                             epsa_support *whole) {
    epsa_parts blocks;
    if (!epsa_new_support(run, problem, whole) || !epsa_divide_points(run, problem, &blocks)) {
        return false;
    }
    const struct epsa_allocation *before = run->allocations;
    for (int64_t b = 0; b < blocks.count && epsa_tick(run, 100); b++) {
        epsa_part block;
        epsa_support own;
        if (epsa_extract_points(run, &blocks, b, epsa_is_bounded(problem->points), &block) &&
            epsa_match_needy(run, &block.problem, meaning, &own)) {
            whole->exists &= own.exists;
            copy_side(own.row_to_col, own.row_at_fault, block.rows, block.cols, block.problem.n,
                      whole->row_to_col, whole->row_at_fault);
            copy_side(own.col_to_row, own.col_at_fault, block.cols, block.rows, block.problem.m,
                      whole->col_to_row, whole->col_at_fault);
        }
        epsa_release_since(run, before);
    }
    return epsa_ok(run);
}

bool epsa_find_support(epsa_run *run, const epsa_problem *problem, epsa_meaning meaning,
                       epsa_support *support) {
    return (epsa_is_points(problem) ? match_each_block : epsa_match_needy)(run, problem, meaning,
                                                                           support);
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
