/* Solving in logarithms: the starts from which the stages can cool, and the order of trying them.
 */
#include "soft/solver/anneal.h"
#include "soft/solver/finish.h"
#include "soft/solver/potentials.h"
#include "soft/solver/stages.h"

/* Whether the primal-dual method is expected to beat sweeps and Newton steps. */
static EPSA_TEAM bool favours_primal_dual(const epsa_scaler *s) {
    bool sharp = s->task->cost_scale > EPSA_SHARP_COST_SCALE * s->task->temperature;
    return s->task->crowded && epsa_team_favours(s->matrix, EPSA_BY_PRIMAL_DUAL, sharp);
}

/* The iterations that a stage gets while a better start may remain. */
static EPSA_TEAM int patience_of(const epsa_scaler *s) {
    if (!s->task->crowded) {
        return (int)epsa_team_scaled(s->matrix, EPSA_HASTY_ITERATIONS);
    }
    return favours_primal_dual(s) ? EPSA_SHARP_ITERATIONS : EPSA_ITERATIONS_BEFORE_PRIMAL_DUAL;
}

/* Each start sets the potentials, and returns the temperature to cool from, or 0 if it does not
 * apply. */

static EPSA_TEAM double hottest_stage(const epsa_task *task) {
    return epsa_max(task->cost_scale / EPSA_FIRST_STAGE_DIVISOR, task->temperature);
}

static EPSA_TEAM double start_from_earlier_fit(epsa_scaler *s) {
    const epsa_task *task = s->task;
    if (!task->init_row || task->source.meaning == EPSA_SIMILARITY ||
        !epsa_team_favours(s->matrix, EPSA_BY_EARLIER_FIT, true)) {
        return 0;
    }
    epsa_team_enter(s->matrix, EPSA_BY_EARLIER_FIT);
    epsa_start_warm(s);
    bool too_coarse = epsa_final_temperature(s) > task->temperature;
    return too_coarse ? 0
                      : epsa_clamp(task->init_temperature, task->temperature, hottest_stage(task));
}

static EPSA_TEAM double start_from_row_minima(epsa_scaler *s) {
    double hottest = hottest_stage(s->task);
    bool near = hottest < EPSA_MOST_COOLING * s->task->temperature && !favours_primal_dual(s);
    if (epsa_team_favours(s->matrix, EPSA_BY_EXACT_START, false) ||
        !epsa_team_favours(s->matrix, EPSA_BY_COOLING, near)) {
        return 0;
    }
    epsa_team_enter(s->matrix, EPSA_BY_COOLING);
    epsa_start_cold(s, hottest);
    return hottest;
}

/* These potentials are near at any scale, and save the many stages to a very low temperature. */
static EPSA_TEAM double start_from_exact_optimum(epsa_scaler *s) {
    s->outcome.stranded = !epsa_do_exact_potentials(s->matrix, s->deletion_cost, s->insertion_cost,
                                                    s->gibbs.u, s->gibbs.v);
    epsa_team_enter(s->matrix, EPSA_BY_EXACT_START);
    return s->outcome.stranded ? 0
                               : epsa_min(EPSA_EXACT_START_RATIO * epsa_final_temperature(s),
                                          hottest_stage(s->task));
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
    if (!s->task->crowded) {
        return 0;
    }
    epsa_start_cold(s, task->temperature);
    epsa_team_enter(s->matrix, EPSA_BY_PRIMAL_DUAL);
    s->gibbs.temperature = epsa_final_temperature(s);
    /* Half the iterations are held back, for the start that cannot fail. */
    epsa_approach approach = {s->deletion_cost,
                              s->insertion_cost,
                              s->gibbs,
                              task->tol,
                              (task->max_iter - s->outcome.iterations) / 2,
                              largest_edit_slack(s) > EPSA_MOST_COLD_SLACK * task->temperature,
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
    s->newton = s->factoring = s->balked = false;
    s->may_factor = !(hasty && s->task->crowded);
    epsa_ending ending = epsa_cool(s, temperature, hasty ? patience_of(s) : 0);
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
    s->may_factor = true;
    s->balked = false;
    /* The plan comes from the full matrix, so its residual tests the truncation. */
    for (; !s->outcome.stranded && epsa_may_continue(s->matrix); s->misses++) {
        if (!solved) {
            epsa_absorb(s, epsa_final_temperature(s), task->tol);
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
        solved = epsa_cool(s, 0, 0) == EPSA_CONVERGED;
    }
}
