/* MATLAB's own assignment functions, for hosts that lack them. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "../gateway.h"
#include "problem/assignment.h"
#include "problem/cells.h"
#include "wrapping/ranking.h"

/* Whether a pair of 0 is nowhere better than its two edits. */
static bool are_zeros_useless(const epsa_problem *cells, double sign) {
    double dearest[2] = {-INFINITY, -INFINITY};
    for (int64_t k = 0; k < cells->n + cells->m; k++) {
        double edit =
            sign * (k < cells->n ? epsa_deletion(cells, k) : epsa_insertion(cells, k - cells->n));
        dearest[k >= cells->n] = epsa_max(edit, dearest[k >= cells->n]);
    }
    return dearest[0] + dearest[1] <= 0;
}

/* A sparse matrix stands for the full one, which is formed only if the optimum could use a zero. */
static epsa_problem read_costs(core_call *call, const mxArray *deletion, const mxArray *insertion,
                               bool only_optimum) {
    const mxArray *x = call->arguments[0];
    set_options(call);
    /* With a side empty its edits may be too, and no border is meant. */
    deletion = is_absent(deletion) && mxGetM(x) == 0 ? mxCreateDoubleScalar(0) : deletion;
    if (is_absent(deletion)) {
        refuse(call, "`deletion` is empty.");
    }
    if (only_optimum && is_numbers(x) && mxIsSparse(x)) {
        epsa_problem stored = read_problem(call, x, deletion, insertion, ZEROS_FORBID, NULL).cells;
        if (are_zeros_useless(&stored, call->options.maximize ? -1 : 1)) {
            return stored;
        }
    }
    return read_problem(call, x, deletion, insertion, ZEROS_ARE_VALUES, NULL).cells;
}

static mxArray *list_positions(const int32_t *positions, int64_t rows, int64_t cols,
                               mxClassID type) {
    mxArray *list = mxCreateNumericMatrix((mwSize)rows, (mwSize)cols, type, mxREAL);
    void *out = mxGetData(list);
    for (int64_t k = 0; k < rows * cols; k++) {
        if (type == mxDOUBLE_CLASS) {
            ((double *)out)[k] = positions[k] + 1;
        } else {
            ((uint32_t *)out)[k] = (uint32_t)positions[k] + 1;
        }
    }
    return list;
}

/* The pairs by column or by row, the rows left, and the columns left. */
static void list_matches(core_call *call, const epsa_problem *cells, const int32_t *row_to_col,
                         mxClassID type, bool by_row, mxArray **lists) {
    int32_t *col_to_row = new_scratch(call, 3 * cells->m + cells->n, sizeof *col_to_row);
    int32_t *found = col_to_row + cells->m;
    epsa_invert(cells, row_to_col, col_to_row);
    int64_t pairs = 0;
    for (int64_t j = 0; j < cells->m; j++) {
        pairs += col_to_row[j] >= 0;
    }
    for (int32_t own = 0, k = 0; k < pairs; own++) {
        int32_t partner = (by_row ? row_to_col : col_to_row)[own];
        if (partner >= 0) {
            found[pairs + k] = by_row ? partner : own;
            found[k++] = by_row ? own : partner;
        }
    }
    lists[0] = list_positions(found, pairs, 2, type);
    for (int side = 0; side < 2; side++) {
        int64_t left = 0;
        for (int32_t k = 0; k < (side ? cells->m : cells->n); k++) {
            found[left] = k;
            left += (side ? col_to_row : row_to_col)[k] < 0;
        }
        lists[1 + side] = list_positions(found, left, 1, type);
    }
    mxFree(col_to_row);
}

static void match(core_call *call, const mxArray *deletion, const mxArray *insertion,
                  mxClassID type) {
    epsa_problem cells = read_costs(call, deletion, insertion, true);
    epsa_hard_fit fit = {.size = sizeof fit,
                         .row_to_col = new_scratch(call, cells.n, sizeof(int32_t))};
    finish_call(call, epsa_assign(&cells, &call->options, &fit, &call->error));
    list_matches(call, &cells, fit.row_to_col, type, false, call->outputs);
}

/* Which of the words, ended by NULL, begins with the text in any case. -1 unless just one does. */
static int find_word(const mxArray *value, const char *const *words) {
    char text[16] = "";
    int found = -1;
    read_text(value, text, sizeof text);
    for (char *letter = text; *letter; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    for (int k = 0; words[k]; k++) {
        if (strncmp(words[k], text, strlen(text)) == 0) {
            found = found == -1 ? k : -2;
        }
    }
    return found < 0 ? -1 : found;
}

static void allow_at_most(const core_call *call, int count) {
    if (call->argument_count > count) {
        refuse(call, "It takes at most %d arguments. See \"help %s\".", count, call->caller);
    }
}

void matchpairs(core_call *call) {
    static const char *const names[] = {"Cost", "costUnmatched", "costUnmatched"};
    call->names = names;
    required(call, 0, names[0]);
    const mxArray *edit = call->given[EPSA_SET_COST_UNMATCHED] = required(call, 1, names[1]);
    allow_at_most(call, 3);
    int goal = call->argument_count > 2
                   ? find_word(call->arguments[2], (const char *const[]){"min", "max", NULL})
                   : 0;
    if (goal < 0) {
        refuse_value(call, "goal", "'min' or 'max'", call->arguments[2]);
    }
    call->settings.of[EPSA_SET_MAXIMIZE] = goal;
    match(call, edit, edit, mxDOUBLE_CLASS);
}

void assign_detections(core_call *call) {
    static const char *const one[] = {"cost", "c", "c"};
    static const char *const two[] = {"cost", "trackCost", "detectionCost"};
    if (call->argument_count != 3 &&
        (call->argument_count != 2 || length_of(call->arguments[1]) != 1)) {
        refuse(call, "Give `cost` and one scalar `c`, or `cost`, `trackCost` and `detectionCost`.");
    }
    call->names = call->argument_count == 2 ? one : two;
    match(call, call->arguments[1], call->arguments[call->argument_count - 1], mxUINT32_CLASS);
}

/* `c` is one number, or {rowCosts, columnCosts}. */
static void read_both_edits(core_call *call, const mxArray **edits) {
    static const char *const one[] = {"cost", "c", "c"};
    static const char *const two[] = {"cost", "c{1}", "c{2}"};
    required(call, 0, "cost");
    const mxArray *c = required(call, 1, "c");
    if (length_of(c) != (mxIsCell(c) ? 2 : 1)) {
        refuse_value(call, "c", "one number, or {rowCosts, columnCosts}", c);
    }
    call->names = mxIsCell(c) ? two : one;
    for (int side = 0; side < 2; side++) {
        edits[side] = mxIsCell(c) ? mxGetCell(c, (mwIndex)side) : c;
    }
}

void assign_tracks(core_call *call) {
    const mxArray *edits[2];
    read_both_edits(call, edits);
    allow_at_most(call, 2);
    match(call, edits[0], edits[1], mxUINT32_CLASS);
}

void assignkbest(core_call *call) {
    static const char *const algorithms[] = {"jv", "munkres", "auction", "matchpairs", NULL};
    const mxArray *edits[2];
    const mxArray *c = call->argument_count > 1 ? call->arguments[1] : NULL;
    if (c && is_numbers(c) && length_of(c) == 2) {
        static const char *const names[] = {"cost", "c(1)", "c(2)"};
        call->names = names;
        const double *both = numbers_in(as_full(call, c));
        edits[0] = mxCreateDoubleScalar(both[0]);
        edits[1] = mxCreateDoubleScalar(both[1]);
    } else {
        read_both_edits(call, edits);
    }
    allow_at_most(call, 4);
    call->given[EPSA_SET_K] = call->argument_count > 2 ? call->arguments[2] : NULL;
    call->settings.of[EPSA_SET_K] = 1;
    if (call->argument_count > 3 && find_word(call->arguments[3], algorithms) < 0) {
        refuse_value(call, "algorithm", "'jv', 'munkres', 'auction' or 'matchpairs'",
                     call->arguments[3]);
    }
    epsa_problem cells = read_costs(call, edits[0], edits[1], false);
    epsa_ranking ranking;
    finish_call(call, epsa_rank(&cells, &call->options, (int64_t)call->settings.of[EPSA_SET_K],
                                new_scratch, call, &ranking, &call->error));
    for (int which = 0; which < 3; which++) {
        call->outputs[which] = mxCreateCellMatrix((mwSize)ranking.found, 1);
    }
    call->outputs[3] = new_matrix(call, ranking.found, 1);
    for (int64_t rank = 0; rank < ranking.found; rank++) {
        mxArray *lists[3];
        list_matches(call, &cells, ranking.row_to_col + rank * cells.n, mxUINT32_CLASS, true,
                     lists);
        for (int which = 0; which < 3; which++) {
            mxSetCell(call->outputs[which], (mwIndex)rank, lists[which]);
        }
        mxGetPr(call->outputs[3])[rank] = ranking.objectives[rank];
    }
}
