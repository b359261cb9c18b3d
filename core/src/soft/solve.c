/* The way of a soft problem: choose its form, check and simplify, divide, then scale, verify and
 * report. */
#include "soft/solve.h"

#include "problem/forms.h"
#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/trace.h"
#include "soft/by_components.h"
#include "soft/solve_member.h"

static void solve_as_it_is(epsa_run *run, const epsa_request *request) {
    epsa_prepared prepared;
    if (epsa_prepare(run, request, &prepared) &&
        !epsa_solve_by_components(run, request, &prepared)) {
        epsa_solve_member(run, request, &prepared);
    }
}

/* False if it is best as it is. */
static bool change_form(epsa_run *run, const epsa_problem *given, double forbidden,
                        epsa_problem *other) {
    int64_t cells = given->n * given->m;
    if (cells < epsa_scaled(run, EPSA_FEWEST_SOFT_REFORMED_CELLS)) {
        return false;
    }
    if (given->col_start) {
        bool full = (double)epsa_pair_count(given) > EPSA_SOFT_FILLED_SHARE * (double)cells;
        return epsa_chooses(run, EPSA_BY_FILLING, full, given) &&
               epsa_fill_matrix(run, given, forbidden, other);
    }
    bool sparse = epsa_allowed_share(given, forbidden) < EPSA_SOFT_LISTED_SHARE;
    return epsa_chooses(run, EPSA_BY_LISTING, sparse, given) &&
           epsa_list_matrix(run, given, forbidden, other);
}

static void carry_plan(epsa_run *run, const epsa_problem *from, const epsa_problem *to,
                       const double *cells, double *out) {
    if (from->col_start) {
        epsa_spread_plan(run, from, cells, out);
    } else {
        epsa_pick_plan(run, to, cells, out);
    }
}

static void solve_in_form(epsa_run *run, const epsa_request *request, const epsa_problem *other) {
    epsa_request own = *request;
    own.problem = other;
    if (other->values == request->problem->values) {
        solve_as_it_is(run, &own);
        return;
    }
    double **place = request->fit ? &request->fit->plan : &request->gradient->gradient;
    double *out = *place;
    double *cells = out ? EPSA_NEW(run, double, epsa_plan_length(other)) : NULL;
    const double *g = request->fit ? NULL : request->gradient->g;
    double *own_g = g ? EPSA_NEW(run, double, epsa_plan_length(other)) : NULL;
    if (own_g) {
        carry_plan(run, request->problem, other, g, own_g);
        request->gradient->g = own_g;
    }
    *place = cells;
    solve_as_it_is(run, &own);
    *place = out;
    if (own_g) {
        request->gradient->g = g;
    }
    if (cells) {
        epsa_prefer_huge_pages(out, (size_t)epsa_plan_length(request->problem) * sizeof *out);
        carry_plan(run, other, request->problem, cells, out);
    }
}

void epsa_solve_request(epsa_run *run, const epsa_request *request) {
    epsa_problem other;
    if (epsa_accept_shape(run, request->problem) && request->costs &&
        change_form(run, request->problem, epsa_forbidden(epsa_cost_meaning(run)), &other)) {
        solve_in_form(run, request, &other);
    } else if (epsa_ok(run)) {
        solve_as_it_is(run, request);
    }
}
