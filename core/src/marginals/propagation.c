/* Belief propagation for matchings (Williams and Lau 2014). With pair weights k, deletion weights a
 * and insertion weights b, each pair carries two messages:
 *
 *     mu = k / (a + the row's other t)        t = k / (b + the column's other mu)
 *
 * The row believes the pair with probability t / (a + all its t), and the column with mu / (b + all
 * its mu). At the fixed point they agree, and on a tree both are exact. Only t is stored, in the
 * plan.
 *
 * Multiplying every t by one number is as slow a direction here as in Sinkhorn's iteration, and is
 * balanced in the same way. */
#include "marginals/propagation.h"

#include <string.h>

#include "backend/simd/kernels.h"
#include "marginals/tuning.h"
#include "problem/over_columns.h"
#include "runtime/trace.h"
#include "soft/solver/balance.h"

/* A row's top, base and share, then two sums for the next round. With listed pairs they lie side by
 * side, since each is reached at random. */
enum { TOP, BASE, SHARE, KNOWN = 4, NEXT_TOP = 0, NEXT_REST, GATHERED };

typedef struct {
    double inserted, disagreement, log_total;
} tally;

typedef struct {
    const epsa_problem *weights;
    const epsa_kernels *kernels;
    double *t;
    double *known; /* [KNOWN n]: top = the largest t, base = a + the rest, share = 1 / (a + all) */
    double *gathered; /* for each slot [(GATHERED + 1) n], of which the last n are scratch */
    tally *tallies;   /* for each slot */
    int slots;
    double balance; /* multiplies every t */
} beliefs;

static inline int64_t field_at(const beliefs *s, int64_t i, int field, int fields) {
    return s->weights->col_start ? i * fields + field : field * s->weights->n + i;
}

static double *gathered_by(const beliefs *s, int slot) {
    return s->gathered + (GATHERED + 1) * s->weights->n * slot;
}

static epsa_column_belief propagate_listed(const beliefs *s, epsa_line k, double b, double *t,
                                           double *gathered) {
    double *mu = gathered + GATHERED * s->weights->n;
    epsa_split_sum sum = {0, b};
    for (int64_t at = 0; at < k.count; at++) {
        const double *row = s->known + (int64_t)KNOWN * k.index[at];
        mu[at] = k.values[at] / (row[BASE] + s->balance * (row[TOP] - t[at]));
        epsa_add_apart(&sum.top, &sum.rest, mu[at]);
    }
    double inverse = 1 / (sum.top + sum.rest);
    double worst = 0;
    double total = 0;
    for (int64_t at = 0; at < k.count; at++) {
        double gap = t[at] * s->known[(int64_t)KNOWN * k.index[at] + SHARE] - mu[at] * inverse;
        total += gap;
        worst = epsa_max(fabs(gap), worst);
        t[at] = k.values[at] / (sum.rest + (sum.top - mu[at]));
        double *next = gathered + (int64_t)GATHERED * k.index[at];
        epsa_add_apart(&next[NEXT_TOP], &next[NEXT_REST], t[at]);
    }
    return (epsa_column_belief){b * inverse, epsa_max(fabs(total), worst)};
}

static void propagate_columns(void *context, int slot, int64_t first, int64_t last) {
    const beliefs *s = context;
    const epsa_problem *weights = s->weights;
    int64_t n = weights->n;
    double *gathered = gathered_by(s, slot);
    epsa_row_beliefs rows = {s->known + TOP * n,
                             s->known + BASE * n,
                             s->known + SHARE * n,
                             gathered + NEXT_TOP * n,
                             gathered + NEXT_REST * n,
                             gathered + GATHERED * n,
                             s->balance};
    tally sums = s->tallies[slot];
    for (int64_t j = first; j < last; j++) {
        epsa_line k = epsa_column(weights, j);
        double *t = s->t + epsa_plan_column(weights, j);
        for (int64_t at = 0; k.index && j + 2 < last && at < epsa_column(weights, j + 2).count;
             at++) {
            int64_t soon = weights->row_index[weights->col_start[j + 2] + at];
            __builtin_prefetch(s->known + KNOWN * soon);
            __builtin_prefetch(gathered + GATHERED * soon);
        }
        epsa_column_belief column =
            weights->col_start
                ? propagate_listed(s, k, weights->insertion[j], t, gathered)
                : s->kernels->propagate(&rows, k.values, weights->insertion[j], t, n);
        sums.inserted += column.inserted;
        sums.disagreement = epsa_max(column.disagreement, sums.disagreement);
    }
    s->tallies[slot] = sums;
}

/* Turns t into the rows' beliefs. Bethe's estimate of the total is the product of the rows' sums
 * and the columns' sums, over (a + all t) / (a + the other t) for each pair. */
static void finish_columns(void *context, int slot, int64_t first, int64_t last) {
    const beliefs *s = context;
    tally sums = s->tallies[slot];
    for (int64_t j = first; j < last; j++) {
        epsa_line k = epsa_column(s->weights, j);
        double *t = s->t + epsa_plan_column(s->weights, j);
        double total = s->weights->insertion[j];
        double paired = 0;
        double product = 1;
        for (int64_t at = 0; at < k.count; at++) {
            int64_t i = epsa_line_index(k, at);
            double share = s->known[field_at(s, i, SHARE, KNOWN)];
            double others = s->known[field_at(s, i, BASE, KNOWN)] +
                            s->balance * (s->known[field_at(s, i, TOP, KNOWN)] - t[at]);
            total += k.values[at] / others;
            paired += t[at] *= share;
            product *= others * (share / s->balance);
            if (product < 1e-50) {
                sums.log_total += log(product);
                product = 1;
            }
        }
        t[k.count] = s->weights->insertion[j] / total;
        sums.log_total += log(product) + log(total);
        sums.disagreement = epsa_max(fabs(paired + t[k.count] - 1), sums.disagreement);
    }
    s->tallies[slot] = sums;
}

static tally over_columns(epsa_run *run, beliefs *s, epsa_column_task task) {
    memset(s->tallies, 0, (size_t)s->slots * sizeof *s->tallies);
    epsa_over_columns(run, s->weights, task, s);
    tally all = {0, 0, 0};
    for (const tally *part = s->tallies; part < s->tallies + s->slots; part++) {
        all = (tally){all.inserted + part->inserted, epsa_max(part->disagreement, all.disagreement),
                      all.log_total + part->log_total};
    }
    return all;
}

/* Makes what was gathered the rows' knowledge, and returns the mass that they delete. */
static double gather_rows(const beliefs *s) {
    double deleted = 0;
    for (int64_t i = 0; i < s->weights->n; i++) {
        epsa_split_sum sum = {0, 0};
        for (int slot = 0; slot < s->slots; slot++) {
            double *top = gathered_by(s, slot) + field_at(s, i, NEXT_TOP, GATHERED);
            double *rest = gathered_by(s, slot) + field_at(s, i, NEXT_REST, GATHERED);
            epsa_add_apart(&sum.top, &sum.rest, *top);
            sum.rest += *rest;
            *top = *rest = 0;
        }
        double base = s->weights->deletion[i] + s->balance * sum.rest;
        double inverse = 1 / (base + s->balance * sum.top);
        s->known[field_at(s, i, TOP, KNOWN)] = sum.top;
        s->known[field_at(s, i, BASE, KNOWN)] = base;
        s->known[field_at(s, i, SHARE, KNOWN)] = s->balance * inverse;
        deleted += s->weights->deletion[i] * inverse;
    }
    return deleted;
}

static void start_columns(void *context, int slot, int64_t first, int64_t last) {
    const beliefs *s = context;
    double *gathered = gathered_by(s, slot);
    for (int64_t j = first; j < last; j++) {
        epsa_line k = epsa_column(s->weights, j);
        double *t = s->t + epsa_plan_column(s->weights, j);
        for (int64_t at = 0; at < k.count; at++) {
            int64_t i = epsa_line_index(k, at);
            t[at] = k.values[at];
            epsa_add_apart(gathered + field_at(s, i, NEXT_TOP, GATHERED),
                           gathered + field_at(s, i, NEXT_REST, GATHERED), t[at]);
        }
    }
}

static epsa_inferred propagate(epsa_run *run, const epsa_problem *weights, int64_t rounds,
                               double *plan) {
    int64_t n = weights->n;
    beliefs s = {.weights = weights,
                 .kernels = epsa_kernels_of(run),
                 .t = plan,
                 .slots = epsa_slots_for(run, weights),
                 .balance = 1};
    s.known = EPSA_NEW(run, double, KNOWN *n + 8);
    s.gathered = EPSA_NEW_ZERO(run, double, (GATHERED + 1) * n * s.slots);
    s.tallies = EPSA_NEW(run, tally, s.slots);
    epsa_inferred found = {0, INFINITY, 0};
    if (!s.tallies) {
        return found;
    }
    s.known = epsa_next_cache_line(s.known);
    over_columns(run, &s, start_columns);
    double deleted = gather_rows(&s);
    /* The plan comes from the round after the one measured, whose sums are rounded differently. */
    while (found.residual > run->options.tol / 2 && found.iterations < rounds && epsa_ok(run)) {
        tally round = over_columns(run, &s, propagate_columns);
        found.residual = round.disagreement;
        found.iterations++;
        double factor = epsa_balancing_factor(deleted + EPSA_LEAST_BALANCED_MASS,
                                              round.inserted + EPSA_LEAST_BALANCED_MASS,
                                              (double)(n - weights->m));
        s.balance = epsa_clamp(1 / factor, 1.0 / EPSA_LARGEST_BALANCE, EPSA_LARGEST_BALANCE);
        deleted = gather_rows(&s);
        run->fraction_done =
            epsa_clamp(log(found.residual) / log(epsa_clamp(run->options.tol, 1e-16, 0.5)),
                       run->fraction_done, 1);
    }
    tally last = over_columns(run, &s, finish_columns);
    found.residual = epsa_max(last.disagreement, found.residual);
    found.log_total = last.log_total;
    for (int64_t i = 0; i < n; i++) {
        double inverse = s.known[field_at(&s, i, SHARE, KNOWN)] / s.balance;
        plan[epsa_plan_column(weights, weights->m) + i] = weights->deletion[i] * inverse;
        found.log_total -= log(inverse);
    }
    return found;
}

void epsa_propagate(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                    int64_t rounds, epsa_answer *answer) {
    const struct epsa_allocation *before = run->allocations;
    epsa_weights weights;
    if (epsa_weigh_component(run, costs, question, &weights)) {
        epsa_enter(run, EPSA_BY_PROPAGATION, costs);
        epsa_answer_from(&weights, propagate(run, &weights.cells, rounds, answer->plan), answer);
    }
    for (int64_t i = 0; answer->error && i < costs->n; i++) {
        answer->error[i] = NAN;
    }
    epsa_release_since(run, before);
}
