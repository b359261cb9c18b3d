/* eps_table. */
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

/* Sets `*has_mass` if the thing has any. `dim` gets its size. */
static epsa_table table_of(core_call *call, const mxArray *thing, bool *has_mass,
                           const double **errors, double *dim) {
    kept_fit kept = {.problem.cells = EPSA_PROBLEM_INIT};
    const epsa_problem *cells = &kept.problem.cells;
    if (is_pairs(thing)) {
        read_pairs(call, thing, &kept.problem.cells);
    } else {
        kept = reopen_fit(call, thing, FIT_ANY, "a solver, or come from eps_pairs");
    }
    *errors = errors_of(call, &kept);
    dim[0] = (double)cells->n;
    dim[1] = (double)cells->m;
    if (!(kept.kind & (FIT_EXACT | FIT_HARD))) {
        *has_mass |= kept.fit != NULL;
        epsa_table table =
            epsa_table_of_plan(cells, kept.fit ? plan_of(call, &kept, &(double){0}) : NULL,
                               call->settings.of[EPSA_SET_LEAST], new_scratch, call);
        for (int64_t k = 0; !kept.fit && k < table.count; k++) {
            table.mass[k] = NAN;
        }
        return table;
    }
    const int32_t *row_to_col =
        read_partners(call, read_field(call, &kept, "row_to_col", cells->n), cells->n);
    finish_call(call, epsa_check_listable(cells, row_to_col, &call->error));
    const double *row_mass = read_numbers(field_of(thing, "row_mass"), cells->n);
    *has_mass |= row_mass != NULL;
    return epsa_table_of_choices(cells, row_to_col, row_mass,
                                 read_numbers(field_of(thing, "col_mass"), cells->m), new_scratch,
                                 call);
}

/* The columns of numbers, and then the last member's size. eps_table.m adds the columns of text. */
void eps_table(core_call *call) {
    parse_arguments(call, 1, (const int[]){EPSA_SET_LEAST, END},
                    (const int[]){EPSA_SET_LEAST, END});
    members all = open_batch(call, required(call, 0, "x"));
    epsa_table *tables = new_scratch(call, all.count, sizeof *tables);
    call->outputs[1] = mxCreateDoubleMatrix(1, 2, mxREAL);
    const double **errors = new_scratch(call, all.count, sizeof *errors);
    bool has_mass = false;
    bool has_error = false;
    int64_t total = 0;
    for (int64_t k = 0; k < all.count; k++) {
        turn_to(call, k);
        tables[k] = table_of(call, member_of(call, &all, k), &has_mass, &errors[k],
                             mxGetPr(call->outputs[1]));
        has_error |= errors[k] != NULL;
        total += tables[k].count;
    }
    call->member = -1;
    call->outputs[0] = new_record();
    const char *const names[] = {"row",
                                 "col",
                                 "cost",
                                 has_mass ? "mass" : NULL,
                                 all.is_batch ? "member" : NULL,
                                 has_error ? "error" : NULL};
    for (int which = 0; which < 6; which++) {
        double *column = names[which]
                             ? add_field(call->outputs[0], names[which], new_matrix(call, total, 1))
                             : NULL;
        for (const epsa_table *table = tables; column && table < tables + all.count; table++) {
            for (int64_t k = 0; k < table->count; k++) {
                const double *own = errors[table - tables];
                double error = table->row[k] < 0 ? NAN : (own ? own[table->row[k]] : 0);
                const double line[] = {table->row[k] + 1,
                                       table->col[k] + 1,
                                       table->cost[k],
                                       table->mass[k],
                                       (double)(table - tables) + 1,
                                       error};
                *column++ = line[which];
            }
        }
    }
}
