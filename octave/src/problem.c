/* Reads problems. A full double array is read in place. */
#include <math.h>
#include <string.h>

#include "gateway.h"
#include "wrapping/sparse_plan.h"

static const mxArray *read_edit(core_call *call, const char *name, const mxArray *edit) {
    if (!edit) {
        return mxCreateDoubleMatrix(0, 0, mxREAL);
    }
    if (!is_numbers(edit) || !is_vector(edit)) {
        refuse_value(call, name, "a real number or vector", edit);
    }
    return as_full(call, edit);
}

static const mxArray *vector_of(core_call *call, const double *values, int64_t rows, int64_t cols) {
    mxArray *vector = new_matrix(call, rows, cols);
    if (rows * cols > 0) {
        memcpy(mxGetPr(vector), values, (size_t)(rows * cols) * sizeof *values);
    }
    return vector;
}

static mex_problem split_border(core_call *call, const epsa_problem *whole) {
    int64_t count = whole->col_start[whole->m];
    epsa_problem cells = epsa_split_border(whole, new_scratch(call, whole->m, sizeof(int64_t)),
                                           new_scratch(call, count, sizeof(int32_t)),
                                           new_scratch(call, count, sizeof(double)),
                                           new_scratch(call, whole->n + whole->m, sizeof(double)));
    return (mex_problem){cells, new_pairs(call, &cells),
                         vector_of(call, cells.deletion, cells.n, 1),
                         vector_of(call, cells.insertion, 1, cells.m)};
}

/* Sets the pairs, and `x`. */
static void read_cells(core_call *call, const mxArray *x, zeros reading, mex_problem *problem) {
    if (is_pairs(x)) {
        problem->x = x;
        read_pairs(call, x, &problem->cells);
    } else if (is_points(x)) {
        problem->x = x;
        read_points(call, x, &problem->cells);
    } else if (!is_numbers(x) || mxGetNumberOfDimensions(x) != 2) {
        refuse_value(call, "x", "a real numeric matrix", x);
    } else if (mxIsSparse(x) && reading == ZEROS_AMBIGUOUS) {
        refuse(call, "The zeros of a sparse `x` could mean free or forbidden. Use full(x) if they "
                     "are costs, or eps_pairs(x) to allow only the stored pairs.");
    } else if (mxIsSparse(x) && reading == ZEROS_FORBID && length_of(x) > 0) {
        problem->cells = cells_of_sparse(call, x);
    } else {
        problem->x = as_full(call, x);
        problem->cells.values = numbers_in(problem->x);
        problem->cells.n = problem->cells.ld = (int64_t)mxGetM(x);
        problem->cells.m = (int64_t)mxGetN(x);
    }
}

mex_problem read_problem(core_call *call, const mxArray *x, const mxArray *deletion,
                         const mxArray *insertion, zeros reading, epsa_notes *notes) {
    mex_problem problem = {.cells = EPSA_PROBLEM_INIT};
    epsa_problem *cells = &problem.cells;
    read_cells(call, x, reading, &problem);
    bool listed = mxIsStruct(x);
    bool bordered = is_absent(deletion) && is_absent(insertion) && !listed;
    if (!bordered && ((is_absent(deletion) && (listed || cells->n > 0)) ||
                      (is_absent(insertion) && (listed || cells->m > 0)))) {
        refuse(call, "Give both `deletion` and `insertion`, or neither if they border `x`.");
    }
    if (bordered && notes) {
        epsa_note_border(notes, cells);
    }
    if (bordered && cells->col_start) {
        return split_border(call, cells);
    }
    problem.x = problem.x ? problem.x : new_pairs(call, cells);
    problem.deletion = read_edit(call, "deletion", deletion);
    problem.insertion = read_edit(call, "insertion", insertion);
    finish_call(
        call, bordered ? epsa_set_bordered(cells, cells->values, cells->n, cells->m, &call->error)
                       : epsa_set_edits(cells, numbers_in(problem.deletion),
                                        length_of(problem.deletion), numbers_in(problem.insertion),
                                        length_of(problem.insertion), &call->error));
    return problem;
}

batch read_batch(core_call *call, zeros reading, bool with_plans) {
    batch b = {.all = open_batch(call, required(call, 0, "x"))};
    int64_t count = b.all.count;
    b.problems = new_scratch(call, count, sizeof *b.problems + sizeof *b.cells + sizeof *b.notes);
    b.cells = (epsa_problem *)(b.problems + count);
    b.notes = memset(b.cells + count, 0, (size_t)count * sizeof *b.notes);
    double results = 0;
    double workspace = 0;
    for (int64_t k = 0; k < count; k++) {
        turn_to(call, k);
        const mxArray *edits[2] = {call->given[DELETION], call->given[INSERTION]};
        for (int side = 0; side < 2; side++) {
            edits[side] = b.all.is_batch ? per_member(call, side ? "insertion" : "deletion",
                                                      edits[side], &b.all, k)
                                         : edits[side];
            edits[side] = call->options.most && is_absent(edits[side]) ? mxCreateDoubleScalar(0)
                                                                       : edits[side];
        }
        b.problems[k] = read_problem(call, member_of(call, &b.all, k), edits[0], edits[1], reading,
                                     &b.notes[k]);
        b.cells[k] = b.problems[k].cells;
        double elements = (double)(b.cells[k].n + b.cells[k].m);
        results += 2 * elements +
                   (with_plans && !b.cells[k].points ? (double)epsa_plan_length(&b.cells[k]) : 0);
        workspace = fmax(100 * elements, workspace);
    }
    call->member = -1;
    /* Results are allocated before any is filled, so none of them would fail by itself. */
    require_memory(call, sizeof(double) * results + workspace);
    return b;
}
