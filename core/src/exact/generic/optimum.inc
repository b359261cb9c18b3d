/* The optimum, and its potentials as the caller sees them. */

#include "problem/assignment.h"

static void unpair_ties(solver *s) {
    const epsa_problem *problem = s->job->problem;
    for (int32_t j = 0; j < problem->m; j++) {
        int32_t i = s->cols.partner[j];
        if (i >= 0 && epsa_ties_with_edits(s->sign * epsa_pair_value(problem, i, j),
                                           s->sign * epsa_deletion(problem, i),
                                           s->sign * epsa_insertion(problem, j))) {
            s->rows.partner[i] = s->cols.partner[j] = EDITED;
        }
    }
}

static bool find_optimum(solver *s) {
    if ((s->job->opening ? decide_dense(s) : decide_reduced(s)) != SIDE_DECIDED ||
        !epsa_ok(s->run)) {
        /* The problem is feasible, so only overflow can leave an element without a path. */
        s->job->magnitude = INFINITY;
        return false;
    }
    unpair_ties(s);
    return true;
}

static void export_shifted(const solver *s, const side *own, double *out) {
    for (int64_t k = 0; k < own->count; k++) {
        out[k] = approximate(own->partner[k] == EDITED ? edit_of(s, own, k) : own->potential[k],
                             s->grid);
    }
}

static void export_potentials(const solver *s, const side *own, double *out) {
    for (int64_t k = 0; out && k < own->count; k++) {
        out[k] = own->partner[k] == EDITED
                     ? epsa_side_edit(&own->lines, k)
                     : s->sign * approximate(subtract(own->potential[k], own->edit_shift), s->grid);
    }
}
