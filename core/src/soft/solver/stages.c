/* Annealing, also called epsilon-scaling (Schmitzer, 2019): a low temperature is reached in stages,
 * each of which starts the next. Between stages the scalings are 1, and the potentials u and v hold
 * all that has been learnt. */
#include "soft/solver/stages.h"
#include "soft/solver/potentials.h"

/* The size of the ordinary costs, as far as the edits and the sample of pairs show it. */
static EPSA_TEAM double smallest_scale(const epsa_scaler *s) {
    double smallest = s->task->cost_scale > 0 ? s->task->cost_scale : INFINITY;
    EPSA_EACH (i, s->n) {
        smallest =
            s->deletion_cost[i] == 0 ? smallest : epsa_min(fabs(s->deletion_cost[i]), smallest);
    }
    EPSA_EACH (j, s->m) {
        smallest =
            s->insertion_cost[j] == 0 ? smallest : epsa_min(fabs(s->insertion_cost[j]), smallest);
    }
    smallest = -epsa_team_max(-smallest);
    return smallest < INFINITY ? smallest : 0;
}

/* A potential that equals its edit's cost is exact, however large. If the others are all about 0,
 * the costs themselves set the limit, unless they may all be stand-ins for Inf. */
EPSA_TEAM double epsa_final_temperature(const epsa_scaler *s) {
    double size = 0;
    EPSA_EACH (i, s->n) {
        size = s->gibbs.u[i] == s->deletion_cost[i] ? size : epsa_worse(size, s->gibbs.u[i]);
    }
    EPSA_EACH (j, s->m) {
        size = s->gibbs.v[j] == s->insertion_cost[j] ? size : epsa_worse(size, s->gibbs.v[j]);
    }
    size = epsa_team_max(size);
    if (size <= EPSA_SMALL_POTENTIAL * epsa_max(s->gibbs.temperature, s->task->temperature)) {
        double smallest = smallest_scale(s);
        size = smallest < EPSA_STAND_IN_COST ? epsa_max(smallest, size) : size;
    }
    return epsa_max(s->task->temperature,
                    epsa_clamp(EPSA_LEAST_RELATIVE_TEMPERATURE * size, 1e-305, 1e305));
}

/* Iterates at one temperature, forming K afresh whenever the scalings drift. */
static EPSA_TEAM epsa_ending run_stage(epsa_scaler *s, double temperature, double tol,
                                       int64_t last_iteration, int most_drifts) {
    s->caution = EPSA_FIRST_CAUTION;
    for (int drifts = 0;; drifts++) {
        epsa_absorb(s, temperature, tol);
        epsa_ending ending = epsa_iterate(s, tol, last_iteration);
        if (ending != EPSA_DRIFTED || drifts == most_drifts ||
            s->outcome.iterations >= last_iteration) {
            return ending;
        }
        epsa_fold_scalings(s);
    }
}

/* Potentials move almost linearly with the temperature, so the last two stages predict the next. */
static EPSA_TEAM void predict_potentials(epsa_scaler *s, double share) {
    EPSA_EACH (i, s->n) {
        double u = s->gibbs.u[i];
        s->gibbs.u[i] += share > 0 ? share * (u - s->previous_u[i]) : 0;
        s->previous_u[i] = u;
    }
    EPSA_EACH (j, s->m) {
        double v = s->gibbs.v[j];
        s->gibbs.v[j] += share > 0 ? share * (v - s->previous_v[j]) : 0;
        s->previous_v[j] = v;
    }
}

EPSA_TEAM epsa_ending epsa_cool(epsa_scaler *s, double temperature, int patience) {
    bool hasty = patience > 0;
    const epsa_task *task = s->task;
    double previous = 0;
    double target = epsa_final_temperature(s);
    while (true) {
        bool last = temperature < EPSA_LAST_STAGE_RATIO * target;
        temperature = last ? target : temperature;
        /* One iteration is held back, to end at the right temperature whatever happens. */
        int64_t limit = task->max_iter - 1;
        limit = hasty ? epsa_min_int(limit, s->outcome.iterations + patience) : limit;
        if (s->outcome.iterations >= limit) {
            return EPSA_STOPPED;
        }
        epsa_ending ending = run_stage(
            s, temperature, last ? task->tol : EPSA_STAGE_TOL, limit,
            hasty ? (previous > 0 ? EPSA_HASTY_DRIFTS : EPSA_HASTY_FIRST_DRIFTS) : INT32_MAX);
        if (last && (ending == EPSA_CONVERGED || ending == EPSA_STALLED)) {
            return ending;
        }
        epsa_fold_scalings(s);
        if (ending != EPSA_CONVERGED) {
            return ending;
        }
        target = epsa_final_temperature(s);
        double next = temperature / EPSA_COOLING;
        next = next < EPSA_LAST_STAGE_RATIO * target ? target : next;
        predict_potentials(s, previous > 0 ? (temperature - next) / (previous - temperature) : 0);
        previous = temperature;
        temperature = next;
    }
}
