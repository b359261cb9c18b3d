/* Starts for a large dense problem, from the opening that opening.h describes. */
#include "exact/coarse.h"
#include "exact/transport.h"

static void set_level(side *leading, const number *level) {
    leading->edit_shift = *level;
    leading->other->edit_shift = subtract(zero(), *level);
}

/* Gives each leader the highest potential that its pairs and its edit allow, and edits each
 * follower whose potential has reached its edit. */
static void start_from_followers(solver *s, side *own) {
    for (int64_t l = 0; l < own->other->count; l++) {
        own->other->partner[l] =
            less(own->other->potential[l], edit_of(s, own->other, l)) ? UNDECIDED : EDITED;
    }
    for (int64_t k = 0; k < own->count && (own->block_bound || open_side(s, own)); k++) {
        const number *bounds = own->block_bound ? own->block_bound + k * own->blocks : NULL;
        number least =
            bounds ? bounds[place_of_least(s, bounds, own->blocks)] : least_reduced_cost(s, own, k);
        bool has_pairs = less(least, highest());
        /* Nothing depends on the potential of one without pairs, which must only stay finite. */
        own->potential[k] = lesser(edit_of(s, own, k), has_pairs ? least : zero());
        own->partner[k] = has_pairs ? UNDECIDED : EDITED;
    }
}

static void note_start(const solver *s, const side *own) {
    for (int64_t k = 0; k < own->count; k++) {
        note_magnitude(s, own->partner[k] == UNDECIDED ? own->potential[k] : zero());
    }
}

/* If nobody is edited the level is free to move. The nearest to 0 keeps the potentials small. */
static void relax_level(solver *s, side *leading) {
    side *both[] = {leading, leading->other};
    number room[2] = {highest(), highest()};
    leading->must_pair = false;
    for (int which = 0; which < 2; which++) {
        for (int64_t k = 0; k < both[which]->count; k++) {
            double edit = epsa_side_edit(&both[which]->lines, k);
            if (both[which]->partner[k] == EDITED) {
                return;
            }
            if (is_allowed(s, edit)) {
                room[which] =
                    lesser(subtract(cost_of(s, edit), both[which]->potential[k]), room[which]);
            }
        }
    }
    number level = less(room[0], zero()) ? subtract(zero(), room[0]) : lesser(room[1], zero());
    set_level(leading, &level);
}

#if NUMBER_IS_DOUBLE
static bool bound_blocks(solver *s, side *own) {
    epsa_extremes known;
    own->block_bound = epsa_bound_blocks(s->run, s->job->problem, s->sign, own == &s->rows,
                                         own->other->potential, &known);
    return own->block_bound != NULL;
}

static bool decide_by_twins(solver *s) {
    epsa_transported out = {s->rows.partner, s->cols.partner, s->rows.potential, s->cols.potential,
                            0};
    bool decided = epsa_transport_twins(s->run, s->job->problem, s->sign, s->rows.edit_shift, &out);
    note_magnitude(s, out.magnitude);
    return decided;
}

/* Most elements can simply take their best partner, for the price of reading a block. */
static bool take_best_if_vacant(solver *s, side *own, int32_t k) {
    if (own->potential[k] >= edit_of(s, own, k)) {
        own->partner[k] = EDITED;
        return true;
    }
    const double *bounds = own->block_bound + k * own->blocks;
    side *other = own->other;
    epsa_line line = epsa_side_line(&own->lines, k);
    /* Among equal blocks, equal lines should not all try the same. */
    uint64_t seed = (uint64_t)k;
    int64_t from = epsa_random_below(&seed, own->blocks);
    for (int tries = 0; tries < EPSA_SINGLE_BLOCK_TRIES; tries++) {
        int64_t block = from + place_of_least(s, bounds + from, own->blocks - from);
        block = bounds[block] > own->potential[k] ? place_of_least(s, bounds, own->blocks) : block;
        if (bounds[block] > own->potential[k] || (tries > 0 && block == from - 1)) {
            return false;
        }
        for (int64_t l = block * EPSA_SEGMENT;
             l < epsa_min_int((block + 1) * EPSA_SEGMENT, line.count); l++) {
            if (other->partner[l] < 0 &&
                s->sign * epsa_line_value(line, l) - other->potential[l] <= own->potential[k]) {
                own->partner[k] = (int32_t)l;
                other->partner[l] = k;
                return true;
            }
        }
        from = (block + 1) % own->blocks;
    }
    return false;
}

/* The second half of Jonker and Volgenant's reduction, for a square in which no row would rather be
 * edited: each vacant row's potential rises until it is tight, which brings vacancies nearer. */
static void raise_vacant_rows(solver *s) {
    side *rows = &s->rows;
    side *cols = &s->cols;
    double room = INFINITY;
    for (int64_t j = 0; j < cols->count; j++) {
        room = epsa_min(edit_of(s, cols, j) - cols->potential[j], room);
    }
    if (!(room > 0)) {
        return;
    }
    set_level(cols, &(double){cols->edit_shift - (room < EPSA_SAFE_MAGNITUDE ? room / 2 : 0)});
    double *highest_allowed = s->reduced;
    for (int64_t i = 0; i < rows->count; i++) {
        highest_allowed[i] = edit_of(s, rows, i);
    }
    for (int64_t j = 0; j < cols->count && epsa_tick(s->run, rows->count); j++) {
        epsa_kernels_of(s->run)->lower_minima(epsa_column(s->job->problem, j).values, s->sign,
                                              cols->potential[j], rows->count, highest_allowed);
    }
    for (int64_t i = 0; i < rows->count; i++) {
        if (rows->partner[i] < 0) {
            rows->potential[i] = highest_allowed[i];
            rows->partner[i] = highest_allowed[i] < edit_of(s, rows, i) ? UNDECIDED : EDITED;
        }
    }
    note_start(s, rows);
    bound_blocks(s, cols);
}

/* Starts again from a sample's potentials, if their sum is the higher. That sum is a lower bound on
 * the optimum, so it says which start is nearer. */
static void restart_from_sample(solver *s, side *leading) {
    int64_t count = s->rows.count + s->cols.count;
    double *potentials = EPSA_NEW(s->run, double, count);
    int32_t *partners = EPSA_NEW(s->run, int32_t, count);
    double level = leading->edit_shift;
    if (!partners) {
        return;
    }
    memcpy(potentials, s->rows.potential, (size_t)count * sizeof *potentials);
    memcpy(partners, s->rows.partner, (size_t)count * sizeof *partners);
    set_level(leading, &s->job->opening->level);
    if (!epsa_coarse_potentials(s->run, s->job->problem, s->sign, s->job->opening,
                                leading->other->potential) ||
        !bound_blocks(s, leading)) {
        return;
    }
    start_from_followers(s, leading);
    forget_shortlists(leading);
    double gain = 0;
    for (int64_t k = 0; k < count; k++) {
        gain += s->rows.potential[k] - potentials[k];
    }
    if (gain > 0) {
        note_start(s, leading);
        note_start(s, leading->other);
        return;
    }
    memcpy(s->rows.potential, potentials, (size_t)count * sizeof *potentials);
    memcpy(s->rows.partner, partners, (size_t)count * sizeof *partners);
    set_level(leading, &level);
    epsa_release(s->run, leading->block_bound);
    leading->block_bound = NULL;
}
#endif
