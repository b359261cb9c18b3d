#include "soft/weights.h"

#include <string.h>

#include "backend/simd/kernels.h"

typedef struct {
    const epsa_problem *problem;
    const epsa_soft_fit *fit;
    epsa_meaning meaning;
    epsa_problem g;
    bool like_plan; /* then g.values is laid out like the plan of g's pattern */
    double least_mass;
    double largest_term; /* of the weighted sum, or 1 */
    int64_t unresolved;
    double *copy;
} review;

/* Column m holds the deletions. */
static epsa_line weights_in(const review *r, int64_t j) {
    const epsa_problem *g = &r->g;
    epsa_line line =
        j < g->m ? epsa_column(g, j) : (epsa_line){g->deletion, g->deletion_stride, NULL, g->n};
    if (r->like_plan) {
        line.values = g->values + epsa_plan_column(g, j);
        line.stride = 1;
    }
    return line;
}

static const double *insertion_weight(const review *r, int64_t j) {
    return r->like_plan ? r->g.values + epsa_plan_insertion(&r->g, j)
                        : r->g.insertion + j * r->g.insertion_stride;
}

/* Nearly every g passes this quick look. */
static bool is_moderate(epsa_run *run, const review *r) {
    bool moderate = true;
    for (int64_t j = 0; moderate && j <= r->g.m && epsa_tick(run, weights_in(r, j).count); j++) {
        epsa_line line = weights_in(r, j);
        moderate = epsa_kernels_of(run)->are_within(line.values, line.stride == 1 ? line.count : 0,
                                                    1 / r->least_mass) &&
                   (j == r->g.m || fabs(*insertion_weight(r, j)) <= 1 / r->least_mass);
        for (int64_t k = 0; line.stride != 1 && k < line.count; k++) {
            moderate &= fabs(epsa_line_value(line, k)) <= 1 / r->least_mass;
        }
    }
    return moderate;
}

/* Row n and column m stand for the edits. */
static double value_at(const epsa_problem *problem, int64_t i, int64_t j) {
    return i == problem->n
               ? epsa_insertion(problem, j)
               : (j == problem->m ? epsa_deletion(problem, i) : epsa_pair_value(problem, i, j));
}

static double mass_at(const review *r, int64_t i, int64_t j, double value) {
    bool scaled = r->meaning == EPSA_SIMILARITY;
    double row = i < r->g.n ? r->fit->row[i] : scaled;
    double col = j < r->g.m ? r->fit->col[j] : scaled;
    return scaled ? row * value * col
                  : exp(epsa_sign(r->meaning) * (row + col - value) / r->fit->temperature);
}

typedef void (*cell_visitor)(review *r, const double *weight, double value, double mass);

static void visit_allowed_cells(epsa_run *run, review *r, cell_visitor visit) {
    for (int64_t j = 0; j <= r->g.m && epsa_tick(run, 20 * weights_in(r, j).count); j++) {
        epsa_line line = weights_in(r, j);
        for (int64_t k = 0; k < line.count + (j < r->g.m); k++) {
            int64_t i = k < line.count ? epsa_line_index(line, k) : r->g.n;
            const double *weight =
                k < line.count ? line.values + k * line.stride : insertion_weight(r, j);
            double value = *weight == 0 ? NAN : value_at(r->problem, i, j);
            if (isfinite(value) && value != epsa_forbidden(r->meaning)) {
                visit(r, weight, value, mass_at(r, i, j, value));
            }
        }
    }
}

static void note_term(review *r, const double *weight, double value, double mass) {
    (void)value;
    if (isfinite(*weight) && mass > r->least_mass) {
        r->largest_term = epsa_max(fabs(*weight) * mass, r->largest_term);
    }
}

/* The costs themselves may be the weights, with huge stand-ins for Inf among them. */
static void note_unresolved(review *r, const double *weight, double value, double mass) {
    if (mass <= r->least_mass) {
        r->unresolved += fabs(*weight) > r->largest_term / r->least_mass + fabs(value);
        if (r->copy && !isfinite(*weight)) {
            r->copy[weight - r->g.values] = 0;
        }
    }
}

static review reviewed(epsa_run *run, const epsa_problem *problem, const epsa_soft_fit *fit,
                       const epsa_problem *g, bool like_plan) {
    review r = {problem,
                fit,
                epsa_meaning_of_fit(run, fit),
                *g,
                like_plan,
                epsa_unresolved_mass(run),
                .largest_term = 1};
    if (!is_moderate(run, &r)) {
        r.copy = like_plan ? EPSA_NEW(run, double, epsa_plan_length(g)) : NULL;
        if (r.copy) {
            memcpy(r.copy, g->values, (size_t)epsa_plan_length(g) * sizeof *r.copy);
        }
        visit_allowed_cells(run, &r, note_term);
        visit_allowed_cells(run, &r, note_unresolved);
    }
    return r;
}

int64_t epsa_count_unresolved(epsa_run *run, const epsa_problem *problem, const epsa_soft_fit *fit,
                              const epsa_problem *g) {
    return reviewed(run, problem, fit, g, false).unresolved;
}

const double *epsa_resolvable_weights(epsa_run *run, const epsa_problem *problem,
                                      const epsa_soft_fit *fit, const double *g,
                                      int64_t *unresolved) {
    epsa_problem pattern = *problem;
    pattern.values = g;
    pattern.ld = problem->n + 1;
    review r = reviewed(run, problem, fit, &pattern, true);
    *unresolved = r.unresolved;
    return r.copy ? r.copy : g;
}
