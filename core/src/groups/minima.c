/* The copies are served rank by rank. If those of a rank cannot all be, some of them outnumber
 * their neighbours (Dulmage and Mendelsohn 1958). The best matchings are then those that give them
 * every one of these neighbours, so the two are cut off under a label of their own. Whatever is
 * best for the rows can be had together with whatever is best for the columns. No large cost is
 * needed. */
#include "groups/minima.h"

#include <string.h>

#include "structure/support.h"

/* Tries to serve the copies up to `rank`, beside those that must pair. True if all can be. */
static bool can_serve(epsa_run *run, const epsa_grouping *g, const epsa_copies *copies, int side,
                      int32_t rank, epsa_support *found) {
    static const double free_edit = 0;
    const epsa_copy_side *own = &copies->side[side];
    double *edits = EPSA_NEW(run, double, own->count);
    int64_t needy = 0;
    for (int64_t k = 0; edits && k < own->count; k++) {
        bool needs = own->must_pair[k] || (own->rank[k] > 0 && own->rank[k] <= rank);
        edits[k] = needs ? epsa_forbidden(g->meaning) : 0;
        needy += needs;
    }
    epsa_problem seeking = copies->problem;
    seeking.deletion = side ? &free_edit : edits;
    seeking.insertion = side ? edits : &free_edit;
    seeking.deletion_stride = !side;
    seeking.insertion_stride = side;
    bool plenty = g->all_pairs && copies->labels == 1 && needy <= copies->side[!side].count;
    return !edits || needy == 0 || plenty || !epsa_find_support(run, &seeking, g->meaning, found) ||
           found->exists;
}

static void settle_rank(epsa_copies *copies, int side, int32_t rank, const epsa_support *short_of) {
    epsa_copy_side *own = &copies->side[side];
    epsa_copy_side *other = &copies->side[!side];
    for (int64_t k = 0; k < own->count; k++) {
        bool at_fault = short_of && (side ? short_of->col_at_fault : short_of->row_at_fault)[k];
        int32_t partner = at_fault ? (side ? short_of->col_to_row : short_of->row_to_col)[k] : -1;
        if (own->rank[k] > 0 && own->rank[k] <= rank) {
            own->must_pair[k] |= !at_fault;
            own->rank[k] = 0;
        }
        own->label[k] = at_fault ? copies->labels : own->label[k];
        if (partner >= 0) {
            other->label[partner] = copies->labels;
            other->must_pair[partner] = 1;
        }
    }
    copies->labels += short_of != NULL;
}

/* Says whether it cut some off. */
static bool serve_next_ranks(epsa_run *run, const epsa_grouping *g, epsa_copies *copies, int side) {
    int32_t served = 0;
    int32_t highest = 0;
    for (int64_t k = 0; k < copies->side[side].count; k++) {
        highest = (int32_t)epsa_max_int(copies->side[side].rank[k], highest);
    }
    epsa_support fault;
    epsa_support found;
    if (can_serve(run, g, copies, side, highest, &fault)) {
        settle_rank(copies, side, highest, NULL);
        return false;
    }
    while (served + 1 < highest) {
        int32_t middle = (served + highest) / 2;
        if (can_serve(run, g, copies, side, middle, &found)) {
            served = middle;
        } else {
            highest = middle;
            fault = found;
        }
    }
    settle_rank(copies, side, served, NULL);
    settle_rank(copies, side, highest, &fault);
    return true;
}

bool epsa_restrict_to_minima(epsa_run *run, const epsa_grouping *g, epsa_copies *copies) {
    const struct epsa_allocation *unformed = run->allocations;
    epsa_form_copies(run, g, copies);
    for (int side = 0; side < 2; side++) {
        while (epsa_ok(run) && serve_next_ranks(run, g, copies, side)) {
            epsa_release_since(run, unformed);
            epsa_form_copies(run, g, copies);
        }
    }
    return epsa_ok(run);
}
