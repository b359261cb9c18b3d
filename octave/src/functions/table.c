/* eps_table. */
#include <string.h>

#include "wrapping/table.h"

#include <math.h>

#include "../gateway.h"

/* NULL if every row is exact. Fits of format 2 do not know the error of the others. */
static const double *errors_of(core_call *call, const kept_fit *kept) {
    int64_t n = kept->problem.cells.n;
    const mxArray *exact = kept->kind == FIT_MARGINALS ? field_of(kept->fit, "exact") : NULL;
    if (!exact || !mxIsLogical(exact) || mxIsSparse(exact) || length_of(exact) != n) {
        return NULL;
    }
    const double *known = read_numbers(field_of(kept->fit, "error"), n);
    double *errors = new_scratch(call, n, sizeof *errors);
    bool any = false;
    for (int64_t i = 0; i < n; i++) {
        errors[i] = mxGetLogicals(exact)[i] ? 0 : (known ? known[i] : NAN);
        any |= errors[i] != 0;
    }
    return any ? errors : NULL;
}

/* One member's cells, and the numbers that go with their rows. Either may be NULL. */
typedef struct {
    epsa_table table;
    bool has_mass;
    const double *errors, *groups;
} listing;

static listing list_groups(core_call *call, const kept_fit *kept) {
    const epsa_problem *cells = &kept->problem.cells;
    listing found = {.groups = read_field(call, kept, "row_group", cells->n)};
    finish_call(call, epsa_check_listable(cells, NULL, &call->error));
    found.table = epsa_table_of_groups(
        cells, read_partners(call, found.groups, cells->n),
        read_partners(call, read_field(call, kept, "col_group", cells->m), cells->m), new_scratch,
        call);
    if (found.table.count < 0) {
        refuse(call, "The fit's groups are damaged. Solve the problem again.");
    }
    return found;
}

static listing list_choices(core_call *call, const kept_fit *kept) {
    const epsa_problem *cells = &kept->problem.cells;
    const int32_t *row_to_col =
        read_partners(call, read_field(call, kept, "row_to_col", cells->n), cells->n);
    finish_call(call, epsa_check_listable(cells, row_to_col, &call->error));
    const double *row_mass = read_numbers(field_of(kept->fit, "row_mass"), cells->n);
    const double *col_mass = read_numbers(field_of(kept->fit, "col_mass"), cells->m);
    return (listing){
        .table = epsa_table_of_choices(cells, row_to_col, row_mass, col_mass, new_scratch, call),
        .has_mass = row_mass != NULL};
}

/* `dim` gets its size. */
static listing list_member(core_call *call, const mxArray *thing, double *dim) {
    kept_fit kept = {.problem.cells = EPSA_PROBLEM_INIT};
    /* Only eps_table takes groups. */
    int kinds = FIT_ANY | (strcmp(call->caller, "eps_table") == 0 ? FIT_GROUPS : 0);
    if (is_pairs(thing)) {
        read_pairs(call, thing, &kept.problem.cells);
    } else {
        kept = reopen_fit(call, thing, kinds, "a solver, or come from eps_pairs");
    }
    dim[0] = (double)kept.problem.cells.n;
    dim[1] = (double)kept.problem.cells.m;
    if (kept.kind & (FIT_EXACT | FIT_HARD | FIT_GROUPS)) {
        return (kept.kind == FIT_GROUPS ? list_groups : list_choices)(call, &kept);
    }
    epsa_table table = epsa_table_of_plan(&kept.problem.cells,
                                          kept.fit ? plan_of(call, &kept, &(double){0}) : NULL,
                                          call->settings.of[EPSA_SET_LEAST], new_scratch, call);
    for (int64_t k = 0; !kept.fit && k < table.count; k++) {
        table.mass[k] = NAN;
    }
    return (listing){table, kept.fit != NULL, errors_of(call, &kept), NULL};
}

enum { ROW, COL, COST, MASS, MEMBER, GROUP, ERROR_OF_ROW, COLUMNS };

static double entry_of(const listing *member, int64_t position, int64_t k, int which) {
    const epsa_table *table = &member->table;
    int32_t i = table->row[k];
    const double line[COLUMNS] = {i + 1,
                                  table->col[k] + 1,
                                  table->cost[k],
                                  table->mass[k],
                                  (double)position + 1,
                                  member->groups ? member->groups[i] : 0,
                                  i < 0 ? NAN : (member->errors ? member->errors[i] : 0)};
    return line[which];
}

/* The columns of numbers, and then the last member's size. eps_table.m adds the columns of text. */
void eps_table(core_call *call) {
    static const char *const names[COLUMNS] = {"row",    "col",   "cost", "mass",
                                               "member", "group", "error"};
    parse_arguments(call, 1, (const int[]){EPSA_SET_LEAST, END},
                    (const int[]){EPSA_SET_LEAST, END});
    members all = open_batch(call, required(call, 0, "x"));
    listing *listed = new_scratch(call, all.count, sizeof *listed);
    call->outputs[1] = mxCreateDoubleMatrix(1, 2, mxREAL);
    bool shown[COLUMNS] = {true, true, true, false, all.is_batch};
    int64_t total = 0;
    for (int64_t k = 0; k < all.count; k++) {
        turn_to(call, k);
        listed[k] = list_member(call, member_of(call, &all, k), mxGetPr(call->outputs[1]));
        total += listed[k].table.count;
        shown[MASS] |= listed[k].has_mass;
        shown[GROUP] |= listed[k].groups != NULL;
        shown[ERROR_OF_ROW] |= listed[k].errors != NULL;
    }
    call->member = -1;
    call->outputs[0] = new_record();
    for (int which = 0; which < COLUMNS; which++) {
        double *column = shown[which]
                             ? add_field(call->outputs[0], names[which], new_matrix(call, total, 1))
                             : NULL;
        for (int64_t position = 0; column && position < all.count; position++) {
            for (int64_t k = 0; k < listed[position].table.count; k++) {
                *column++ = entry_of(&listed[position], position, k, which);
            }
        }
    }
}
