/* Starts for a problem whose shorter side is decided first, as start.h describes. */
#include "exact/line/on_line.h"
#include "exact/sample.h"
#include "exact/transport.h"

static void set_level(side *shorter, const number *level) {
    shorter->edit_shift = *level;
    shorter->other->edit_shift = subtract(zero(), *level);
}

static side *start_longer_side(solver *s) {
    const epsa_start *start = s->job->start;
    side *shorter = start->rows_first ? &s->rows : &s->cols;
    side *longer = shorter->other;
    shorter->must_pair = start->all_pair;
    number level = number_of(start->level, s->grid);
    set_level(shorter, &level);
    for (int64_t l = 0; l < longer->count; l++) {
        longer->potential[l] = lesser(edit_of(s, longer, l), zero());
    }
    return shorter;
}

static void edit_the_tight(const solver *s, side *own) {
    for (int64_t k = 0; k < own->count; k++) {
        own->partner[k] = less(own->potential[k], edit_of(s, own, k)) ? UNDECIDED : EDITED;
    }
}

/* Gives an element the highest potential that its edit allows, and its pairs, which is `least`. */
BY_VALUE void start_element(const solver *s, side *own, int64_t k, number least) {
    bool has_pairs = less(least, highest());
    /* Nothing depends on the potential of one without pairs, which must only stay finite. */
    own->potential[k] = lesser(edit_of(s, own, k), has_pairs ? least : zero());
    own->partner[k] = has_pairs ? UNDECIDED : EDITED;
}

static void start_from_longer_side(solver *s, side *own) {
    edit_the_tight(s, own->other);
    for (int64_t k = 0; k < own->count && (own->segment_bound || open_side(s, own)); k++) {
        const number *bounds = own->segment_bound ? own->segment_bound + k * own->segments : NULL;
        start_element(s, own, k,
                      bounds ? bounds[place_of_least(s, bounds, own->segments)]
                             : least_reduced_cost(s, own, k));
    }
}

static void note_start(const solver *s, const side *own) {
    for (int64_t k = 0; k < own->count; k++) {
        note_magnitude(s, own->partner[k] == UNDECIDED ? own->potential[k] : zero());
    }
}

/* If nobody is edited the level is free to move. The nearest to 0 keeps the potentials small. */
static void relax_level(solver *s, side *shorter) {
    side *both[] = {shorter, shorter->other};
    number room[2] = {highest(), highest()};
    shorter->must_pair = false;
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
    set_level(shorter, &level);
}

#if NUMBER_IS_DOUBLE
static bool bound_segments(solver *s, side *own) {
    epsa_extremes known;
    own->segment_bound = epsa_bound_segments(s->run, s->job->problem, s->sign, own == &s->rows,
                                             own->other->potential, &known);
    return own->segment_bound != NULL;
}

static epsa_matched room_for_optimum(const solver *s) {
    return (epsa_matched){s->rows.partner, s->cols.partner, s->rows.potential, s->cols.potential,
                          0};
}

static bool decide_by_twins(solver *s) {
    epsa_matched out = room_for_optimum(s);
    bool decided = epsa_transport_twins(s->run, s->job->problem, s->sign, s->rows.edit_shift, &out);
    note_magnitude(s, out.magnitude);
    return decided;
}

static side_outcome decide_on_line(solver *s) {
    epsa_matched out = room_for_optimum(s);
    epsa_enter(s->run, EPSA_BY_ON_LINE, s->job->problem);
    if (epsa_match_on_line(s->run, s->job->problem, edit_of(s, &s->cols, 0), &out)) {
        set_level(&s->cols, &(double){0});
    }
    note_magnitude(s, out.magnitude);
    return epsa_ok(s->run) && !has_overflowed(s) ? SIDE_DECIDED : SIDE_FAILED;
}

/* Most elements can simply take their best partner, for the price of reading a segment. */
static bool take_best_if_free(solver *s, side *own, int32_t k) {
    if (own->potential[k] >= edit_of(s, own, k)) {
        own->partner[k] = EDITED;
        return true;
    }
    const double *bounds = own->segment_bound + k * own->segments;
    side *other = own->other;
    epsa_line line = epsa_side_line(&own->lines, k);
    /* Among equal segments, equal lines should not all try the same. */
    uint64_t seed = (uint64_t)k;
    int64_t from = epsa_random_below(&seed, own->segments);
    for (int tries = 0; tries < EPSA_SINGLE_SEGMENT_TRIES; tries++) {
        int64_t segment = from + place_of_least(s, bounds + from, own->segments - from);
        segment = bounds[segment] > own->potential[k] ? place_of_least(s, bounds, own->segments)
                                                      : segment;
        if (bounds[segment] > own->potential[k] || (tries > 0 && segment == from - 1)) {
            return false;
        }
        for (int64_t l = segment * EPSA_SEGMENT;
             l < epsa_min_int((segment + 1) * EPSA_SEGMENT, line.count); l++) {
            if (other->partner[l] < 0 &&
                s->sign * epsa_line_value(line, l) - other->potential[l] <= own->potential[k]) {
                own->partner[k] = (int32_t)l;
                other->partner[l] = k;
                return true;
            }
        }
        from = (segment + 1) % own->segments;
    }
    return false;
}

/* The second half of Jonker and Volgenant's reduction, for a square in which no row would rather be
 * edited: each free row's potential rises until it is tight, which brings free partners nearer. */
static void raise_free_rows(solver *s) {
    side *rows = &s->rows;
    side *cols = &s->cols;
    double room = INFINITY;
    for (int64_t j = 0; j < cols->count; j++) {
        room = epsa_min(edit_of(s, cols, j) - cols->potential[j], room);
    }
    if (!(room > 0) || !chooses(s, EPSA_BY_ROW_REDUCTION, true)) {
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
    bound_segments(s, cols);
}

/* Starts again from a sample's potentials, if their sum is the higher. That sum is a lower bound on
 * the optimum, so it says which start is nearer. */
static void restart_from_sample(solver *s, side *shorter, const epsa_sample *sample,
                                const double *solved) {
    int64_t count = s->rows.count + s->cols.count;
    double *potentials = EPSA_NEW(s->run, double, count);
    int32_t *partners = EPSA_NEW(s->run, int32_t, count);
    double level = shorter->edit_shift;
    if (!partners) {
        return;
    }
    memcpy(potentials, s->rows.potential, (size_t)count * sizeof *potentials);
    memcpy(partners, s->rows.partner, (size_t)count * sizeof *partners);
    set_level(shorter, &s->job->start->level);
    epsa_extend_sample(s->run, sample, solved, shorter->other->potential);
    if (!bound_segments(s, shorter)) {
        return;
    }
    start_from_longer_side(s, shorter);
    forget_shortlists(shorter);
    double gain = 0;
    for (int64_t k = 0; k < count; k++) {
        gain += s->rows.potential[k] - potentials[k];
    }
    if (gain > 0) {
        note_start(s, shorter);
        note_start(s, shorter->other);
        return;
    }
    memcpy(s->rows.potential, potentials, (size_t)count * sizeof *potentials);
    memcpy(s->rows.partner, partners, (size_t)count * sizeof *partners);
    set_level(shorter, &level);
    epsa_release(s->run, shorter->segment_bound);
    shorter->segment_bound = NULL;
}
#endif
