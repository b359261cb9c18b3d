/* Annealing, also called epsilon-scaling (Schmitzer, 2019): a low temperature is reached in stages,
 * each of which starts the next. Between stages the scalings are 1, and the potentials u and v hold
 * all that has been learnt. */
#include "soft/solver/anneal.h"
#include "soft/solver/finish.h"
#include "soft/solver/iterate.h"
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

/* The temperature asked for, unless rounding at the size of the potentials would swamp it.
 * A potential that equals its edit's cost is exact, however large. If the others are all about 0,
 * the costs themselves set the limit, unless they may all be stand-ins for Inf. */
static EPSA_TEAM double final_temperature(const epsa_scaler *s) {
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

static EPSA_TEAM bool suits_primal_dual(const epsa_scaler *s) {
    const epsa_problem *cells = &s->task->source.cells;
    return cells->col_start && s->n + s->m >= EPSA_FEWEST_PRIMAL_DUAL_NODES &&
           epsa_pair_count(cells) + s->n + s->m < EPSA_MOST_PRIMAL_DUAL_CELLS;
}

/* Cools from `temperature`. A `hasty` run gives up on a stage that goes badly. */
static EPSA_TEAM epsa_ending cool(epsa_scaler *s, double temperature, bool hasty) {
    const epsa_task *task = s->task;
    double previous = 0;
    double target = final_temperature(s);
    int patience =
        suits_primal_dual(s) ? EPSA_ITERATIONS_BEFORE_PRIMAL_DUAL : EPSA_HASTY_ITERATIONS;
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
        target = final_temperature(s);
        double next = temperature / EPSA_COOLING;
        next = next < EPSA_LAST_STAGE_RATIO * target ? target : next;
        predict_potentials(s, previous > 0 ? (temperature - next) / (previous - temperature) : 0);
        previous = temperature;
        temperature = next;
    }
}

/* Each start sets the potentials, and returns the temperature to cool from, or 0 if it does not
 * apply. */

static EPSA_TEAM double hottest_stage(const epsa_task *task) {
    return epsa_max(task->cost_scale / EPSA_FIRST_STAGE_DIVISOR, task->temperature);
}

static EPSA_TEAM double start_from_earlier_fit(epsa_scaler *s) {
    const epsa_task *task = s->task;
    if (!task->init_row || task->source.meaning == EPSA_SIMILARITY) {
        return 0;
    }
    epsa_start_warm(s);
    bool too_coarse = final_temperature(s) > task->temperature;
    return too_coarse ? 0
                      : epsa_clamp(task->init_temperature, task->temperature, hottest_stage(task));
}

static EPSA_TEAM double start_from_row_minima(epsa_scaler *s) {
    double hottest = hottest_stage(s->task);
    bool sharp = s->task->cost_scale > EPSA_SHARP_COST_SCALE * s->task->temperature;
    if (hottest >= EPSA_MOST_COOLING * s->task->temperature || (sharp && suits_primal_dual(s))) {
        return 0;
    }
    epsa_start_cold(s, hottest);
    return hottest;
}

/* These potentials are near at any scale, and save the many stages to a very low temperature. */
static EPSA_TEAM double start_from_exact_optimum(epsa_scaler *s) {
    s->outcome.stranded = !epsa_do_exact_potentials(s->matrix, s->deletion_cost, s->insertion_cost,
                                                    s->gibbs.u, s->gibbs.v);
    return s->outcome.stranded
               ? 0
               : epsa_min(EPSA_EXACT_START_RATIO * final_temperature(s), hottest_stage(s->task));
}

/* The furthest that an edit is from tight, which bounds how far the potentials have to move. */
static EPSA_TEAM double largest_edit_slack(const epsa_scaler *s) {
    double slack = 0;
    EPSA_EACH (i, s->n) {
        slack = epsa_worse(slack, s->deletion_cost[i] - s->gibbs.u[i]);
    }
    EPSA_EACH (j, s->m) {
        slack = epsa_worse(slack, s->insertion_cost[j] - s->gibbs.v[j]);
    }
    return epsa_team_max(slack);
}

static EPSA_TEAM double start_from_primal_dual(epsa_scaler *s) {
    const epsa_task *task = s->task;
    if (!suits_primal_dual(s)) {
        return 0;
    }
    epsa_start_cold(s, task->temperature);
    if (largest_edit_slack(s) > EPSA_MOST_COLD_SLACK * task->temperature &&
        start_from_exact_optimum(s) == 0) {
        return 0;
    }
    s->gibbs.temperature = final_temperature(s);
    /* Half the iterations are held back, for the start that cannot fail. */
    epsa_approach approach = {s->deletion_cost,
                              s->insertion_cost,
                              s->gibbs,
                              task->tol,
                              (task->max_iter - s->outcome.iterations) / 2,
                              0};
    bool near = epsa_do_primal_dual(s->matrix, &approach);
    s->outcome.iterations += approach.steps;
    return near ? s->gibbs.temperature : 0;
}

/* Says whether the scalings now hold a solution. */
static EPSA_TEAM bool solve_from(epsa_scaler *s, double temperature, bool hasty) {
    if (temperature == 0 || !epsa_may_continue(s->matrix)) {
        return false;
    }
    s->newton = s->factoring = false;
    epsa_ending ending = cool(s, temperature, hasty);
    s->spent = s->outcome.iterations >= s->task->max_iter - 1;
    return ending == EPSA_CONVERGED || ending == EPSA_STALLED;
}

static EPSA_TEAM bool may_start_again(const epsa_scaler *s) {
    return !s->spent && epsa_may_continue(s->matrix);
}

/* The cheapest start first. Those that may be far from the solution give up early. */
static EPSA_TEAM bool find_solution(epsa_scaler *s) {
    return solve_from(s, start_from_earlier_fit(s), true) ||
           (may_start_again(s) && solve_from(s, start_from_row_minima(s), true)) ||
           (may_start_again(s) && solve_from(s, start_from_primal_dual(s), false)) ||
           (may_start_again(s) && solve_from(s, start_from_exact_optimum(s), false));
}

EPSA_TEAM void epsa_anneal(epsa_scaler *s) {
    const epsa_task *task = s->task;
    EPSA_EACH (i, s->n) {
        s->deletion_cost[i] = epsa_as_cost(task->source.meaning, task->deletion[i]);
    }
    EPSA_EACH (j, s->m) {
        s->insertion_cost[j] = epsa_as_cost(task->source.meaning, task->insertion[j]);
    }
    bool solved = find_solution(s);
    /* The plan comes from the full matrix, so its residual tests the truncation. */
    for (; !s->outcome.stranded && epsa_may_continue(s->matrix); s->misses++) {
        if (!solved) {
            epsa_absorb(s, final_temperature(s), task->tol);
            epsa_iterate(s, task->tol, 0);
        }
        double expected = s->outcome.residual;
        epsa_finish(s);
        epsa_fold_scalings(s);
        if (!solved || s->outcome.residual <= task->tol || expected > task->tol ||
            s->misses == EPSA_MOST_MISSES || s->outcome.iterations >= task->max_iter - 1) {
            epsa_measure_potentials(s);
            return;
        }
        solved = cool(s, 0, false) == EPSA_CONVERGED;
    }
}
