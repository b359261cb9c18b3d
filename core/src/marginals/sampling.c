/* Several chains run in rounds of growing length. How much they disagree gives the error, also
 * where each is stuck in a state of its own. Their counts are whole numbers, which add up alike in
 * any order, so the answer does not depend on the threads. */
#include "marginals/sampling.h"

#include <string.h>

#include "marginals/propagation.h"
#include "marginals/tuning.h"
#include "marginals/worm.h"
#include "runtime/batch.h"
#include "runtime/memory.h"
#include "runtime/random.h"
#include "runtime/trace.h"

enum { CHAINS = EPSA_CHAINS };

typedef struct {
    epsa_terrain terrain;
    epsa_chain *chains;
    int64_t cells;
    int64_t sweeps, counted; /* in this round, and in those before it */
    double *sum, *squares;   /* [cells] of the chains' visits in this round */
    double *visits;          /* [cells] in all rounds */
    double *variance;        /* [cells] of those */
} sampler;

static void run_round_of(epsa_run *run, int64_t k, const void *context) {
    const sampler *s = context;
    uint32_t *visits = EPSA_NEW_ZERO(run, uint32_t, s->cells);
    if (visits && s->counted == 0) {
        epsa_start_chain(run, &s->terrain, &s->chains[k]);
        epsa_run_chain(run, &s->terrain, EPSA_BURN_IN_SWEEPS, &s->chains[k], visits);
        memset(visits, 0, (size_t)s->cells * sizeof *visits);
    }
    if (!visits || !epsa_tick(run, s->cells)) {
        return;
    }
    epsa_run_chain(run, &s->terrain, s->sweeps, &s->chains[k], visits);
#pragma omp critical(epsa_visits)
    for (int64_t cell = 0; cell < s->cells; cell++) {
        s->sum[cell] += visits[cell];
        s->squares[cell] += (double)visits[cell] * visits[cell];
    }
}

static void run_round(epsa_run *run, sampler *s) {
    epsa_over_members(run, CHAINS, run_round_of, s);
    s->counted += s->sweeps;
    for (int64_t cell = 0; cell < s->cells && epsa_tick(run, 1); cell++) {
        s->visits[cell] += s->sum[cell];
        s->variance[cell] +=
            (CHAINS * s->squares[cell] - s->sum[cell] * s->sum[cell]) / (CHAINS - 1);
        s->sum[cell] = s->squares[cell] = 0;
    }
}

/* Where each row has many partners Bethe's plan is nearly right, and has no noise. This is the
 * share of it that makes the expected squared error least (James and Stein 1961). */
static double share_of_bethe(const sampler *s, const double *bethe) {
    double draws = (double)(CHAINS * s->counted);
    double noise = 0;
    double distance = 0;
    for (int64_t cell = 0; bethe && cell + 1 < s->cells; cell++) {
        double gap = bethe[cell] * draws - s->visits[cell];
        noise += s->variance[cell];
        distance += gap * gap;
    }
    return noise < distance ? noise / distance : bethe != NULL;
}

/* Writes the plan and the errors, and returns the largest of those. */
static double estimate(epsa_run *run, const sampler *s, const double *bethe, epsa_answer *answer) {
    const epsa_problem *cells = &s->terrain.reduced;
    double draws = (double)(CHAINS * s->counted);
    double share = share_of_bethe(s, bethe);
    double worst = 0;
    memset(answer->error, 0, (size_t)cells->n * sizeof *answer->error);
    for (int64_t j = 0, cell = 0; j <= cells->m && epsa_tick(run, s->cells / (cells->m + 1)); j++) {
        epsa_line line = j < cells->m ? epsa_column(cells, j) : (epsa_line){.count = cells->n};
        for (int64_t k = 0; k <= line.count; k++, cell++) {
            double pull = bethe ? share * (bethe[cell] - s->visits[cell] / draws) : 0;
            answer->plan[cell] = s->visits[cell] / draws + pull;
            double error =
                fabs(pull) +
                (EPSA_STANDARD_ERRORS * sqrt(s->variance[cell]) + EPSA_UNSEEN_VISITS) / draws;
            if (k < line.count) {
                double *own = &answer->error[epsa_line_index(line, k)];
                *own = epsa_max(epsa_min(error, 1), *own);
                worst = epsa_max(*own, worst);
            }
        }
    }
    return worst;
}

static bool open_sampler(epsa_run *run, const epsa_problem *costs, sampler *s) {
    int64_t count = costs->n + costs->m;
    s->cells = epsa_plan_length(costs);
    s->chains = EPSA_NEW(run, epsa_chain, CHAINS);
    int32_t *states = EPSA_NEW(run, int32_t, CHAINS * count);
    s->sum = EPSA_NEW_ZERO(run, double, 4 * s->cells);
    if (!s->chains || !states || !s->sum) {
        return false;
    }
    s->squares = s->sum + s->cells;
    s->visits = s->squares + s->cells;
    s->variance = s->visits + s->cells;
    uint64_t seed = 1;
    for (int k = 0; k < CHAINS; k++, states += count) {
        s->chains[k] = (epsa_chain){states, states + costs->m, epsa_random_bits(&seed)};
    }
    return true;
}

/* Sets the value, and returns Bethe's plan if it has converged. */
static const double *propagate_briefly(epsa_run *run, const epsa_problem *costs,
                                       const epsa_question *question, epsa_answer *answer) {
    epsa_answer bethe = {.plan = EPSA_NEW_ZERO(run, double, epsa_plan_length(costs))};
    int threads = run->options.threads;
    run->options.threads = 1;
    if (bethe.plan) {
        epsa_propagate(run, costs, question, EPSA_BRIEF_ROUNDS, &bethe);
    }
    run->options.threads = threads;
    answer->value = bethe.value;
    answer->least_temperature = epsa_max(bethe.least_temperature, answer->least_temperature);
    return bethe.residual <= run->options.tol ? bethe.plan : NULL;
}

void epsa_sample_component(epsa_run *run, const epsa_problem *costs, const epsa_question *question,
                           epsa_answer *answer) {
    epsa_window whole = run->window;
    sampler s = {.counted = 0};
    epsa_narrow_progress(run, whole, 0, 0);
    answer->least_temperature = epsa_survey_terrain(run, costs, question, &s.terrain);
    const double *bethe = propagate_briefly(run, costs, question, answer);
    if (!open_sampler(run, costs, &s) || answer->least_temperature > question->temperature) {
        return;
    }
    int64_t cheap = epsa_scaled(run, EPSA_CHEAP_SWEPT_ELEMENTS) / question->elements;
    double wanted =
        (double)epsa_max_int(epsa_min_int(cheap, EPSA_MOST_FIRST_SWEEPS), EPSA_LEAST_SWEEPS);
    double done = 0;
    while (s.counted < run->options.max_iter && epsa_ok(run)) {
        s.sweeps = epsa_min_int((int64_t)epsa_min(wanted, EPSA_LONGEST_ROUND),
                                run->options.max_iter - s.counted);
        /* How many rounds will follow is not known, so each takes half of what is left. */
        epsa_narrow_progress(run, whole, done, (1 + done) / 2);
        done = (1 + done) / 2;
        epsa_enter(run, EPSA_BY_MARKOV_CHAINS, costs);
        run_round(run, &s);
        double excess = estimate(run, &s, bethe, answer) / question->accuracy;
        if (excess <= 1) {
            break;
        }
        wanted = (double)s.counted *
                 epsa_clamp(excess * excess - 1, EPSA_LEAST_ROUND_GROWTH, EPSA_MOST_ROUND_GROWTH);
    }
    answer->iterations = s.counted;
}
