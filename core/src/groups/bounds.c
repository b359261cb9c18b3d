#include "groups/bounds.h"

#include <inttypes.h>
#include <stdio.h>

#include "problem/validation.h"

static const char *const names[2][2] = {{"row_min", "row_max"}, {"col_min", "col_max"}};
static const char *const lines[2] = {"row", "column"};

static bool accept_bound(epsa_run *run, epsa_bound bound, int side, bool is_max, int64_t count) {
    const char *name = names[side][is_max];
    if ((bound.count != 0 && bound.count != 1 && bound.count != count) ||
        (bound.count > 0 && !bound.values)) {
        return epsa_fail(run, EPSA_ERROR_INPUT,
                         "`%s` has length %" PRId64
                         ". Give one number, or one for each %s of `x` (%" PRId64 ").",
                         name, bound.count, lines[side], count);
    }
    for (int64_t k = 0; k < bound.count; k++) {
        double value = bound.values[k];
        char place[32] = "";
        if (value >= 0 && value == floor(value) && (is_max || value < INFINITY)) {
            continue;
        }
        (void)snprintf(place, bound.count > 1 ? sizeof place : 1, "[%" PRId64 "]", k + 1);
        char shown[32];
        (void)snprintf(shown, sizeof shown,
                       isnan(value) ? "missing" : (isinf(value) ? "infinite" : "%.15g"), value);
        return epsa_fail(run, EPSA_ERROR_INPUT,
                         "`%s%s` is %s. It must be a whole number that is not negative%s.", name,
                         place, shown, is_max ? ", or Inf" : "");
    }
    return true;
}

static double bound_of(epsa_bound bound, int64_t k, double fallback) {
    return bound.count == 0 ? fallback : bound.values[bound.count > 1 ? k : 0];
}

static bool read_side(epsa_run *run, epsa_bound least, epsa_bound most, int side, int64_t others,
                      epsa_group_side *own) {
    int32_t *numbers = EPSA_NEW_ZERO(run, int32_t, 3 * own->count);
    if (!numbers || !accept_bound(run, least, side, false, own->count) ||
        !accept_bound(run, most, side, true, own->count)) {
        return false;
    }
    *own = (epsa_group_side){own->count, numbers, numbers + own->count, numbers + 2 * own->count,
                             true};
    for (int64_t k = 0; k < own->count; k++) {
        double low = bound_of(least, k, side == 0);
        double high = bound_of(most, k, epsa_max(low, 1));
        if (low > high) {
            return epsa_fail(run, EPSA_ERROR_INPUT,
                             "`%s` is %.0f for %s %" PRId64 ", above its `%s` of %.0f.",
                             names[side][0], low, lines[side], k + 1, names[side][1], high);
        }
        own->least[k] = (int32_t)epsa_min(low, (double)others + 1);
        own->most[k] = (int32_t)epsa_min(high, (double)others + 1);
        own->is_single &= high <= 1;
    }
    return true;
}

static const char *negative_cost(double value) {
    const char *complaint = epsa_complaint_for(EPSA_COST)(value);
    return complaint || value >= 0 ? complaint
                                   : "With a maximum above 1 on both sides no cost may be "
                                     "negative, since the best pairs would not form groups.";
}

/* With these, some pair whose two ends both have other partners could be worth keeping. */
static bool accept_both_sides_sharing(epsa_run *run, const epsa_grouping *g) {
    const char *fault = g->wanted_pairs >= 0 ? "`pairs` may not be given" : NULL;
    fault = g->meaning == EPSA_REWARD ? "`maximize` may not be given" : fault;
    for (int side = 0; side < 2; side++) {
        for (int64_t k = 0; k < g->side[side].count; k++) {
            fault = g->side[side].least[k] <= 1
                        ? fault
                        : (side ? "no `col_min` may exceed 1" : "no `row_min` may exceed 1");
        }
    }
    return fault ? epsa_fail(run, EPSA_ERROR_INPUT,
                             "Some row and some column both have a maximum above 1, so %s. The "
                             "best pairs would not form groups.",
                             fault)
                 : epsa_accept_cells(run, &g->problem, negative_cost);
}

bool epsa_read_bounds(epsa_run *run, const epsa_group_fit *fit, epsa_grouping *g) {
    g->side[0].count = g->problem.n;
    g->side[1].count = g->problem.m;
    g->wanted_pairs = epsa_min_int(epsa_max_int(fit->pairs, -1), INT32_MAX);
    return read_side(run, fit->row_min, fit->row_max, 0, g->problem.m, &g->side[0]) &&
           read_side(run, fit->col_min, fit->col_max, 1, g->problem.n, &g->side[1]) &&
           (g->side[0].is_single || g->side[1].is_single || accept_both_sides_sharing(run, g));
}
