/* The potentials u and v, and log-domain stabilisation by absorption (Schmitzer, 2019). The
 * scalings are folded into the potentials from time to time, so that K and the scalings both stay
 * near 1 at any temperature T. Folding leaves u + T log x and v + T log y, and so the plan, as they
 * were. */
#include "soft/solver/potentials.h"

EPSA_TEAM void epsa_fold_scalings(epsa_scaler *s) {
    /* Clamping turns a scaling that has overflowed into a long move the right way. */
    EPSA_EACH (i, s->n) {
        s->gibbs.u[i] += s->gibbs.temperature * log(epsa_clamp(s->x[i], 1e-300, 1e300));
        s->x[i] = 1;
    }
    EPSA_EACH (j, s->m) {
        s->gibbs.v[j] += s->gibbs.temperature * log(epsa_clamp(s->y[j], 1e-300, 1e300));
        s->y[j] = 1;
    }
}

/* Each row's least cost - v. Where all of v is one number, that needs no pass over the matrix. */
static EPSA_TEAM void find_row_minima(const epsa_scaler *s, double *minima) {
    const double *known = s->task->row_minima;
    const double *v = s->gibbs.v;
    double unequal = 0;
    EPSA_EACH (j, known ? s->m : 0) {
        unequal += v[j] != v[0];
    }
    if (!known || s->m == 0 || epsa_team_sum(unequal) > 0) {
        epsa_do_row_minima(s->matrix, v, minima);
        return;
    }
    EPSA_EACH (i, s->n) {
        minima[i] = known[i] - v[0];
    }
}

/* Forms K with a 1 in every row and column and nothing larger. x keeps what the rows gave up. */
EPSA_TEAM void epsa_absorb(epsa_scaler *s, double temperature, double tol) {
    epsa_gibbs *gibbs = &s->gibbs;
    gibbs->temperature = temperature;
    s->thin = NULL;
    s->depth = EPSA_DEPTH_MARGIN * (1 + s->misses) - log(epsa_clamp(tol, 1e-16, 1e-2));
    EPSA_EACH (j, s->m) {
        gibbs->v[j] = epsa_min(gibbs->v[j], s->insertion_cost[j]);
    }
    /* The potentials of a solved fit leave no row without a large entry. */
    bool solved_already = s->task->differentiating && s->outcome.iterations == 0;
    if (!solved_already) {
        find_row_minima(s, s->row_work);
    }
    EPSA_EACH (i, s->n) {
        double tight = epsa_min(solved_already ? gibbs->u[i] : s->row_work[i], s->deletion_cost[i]);
        s->x[i] = exp(epsa_clamp((gibbs->u[i] - tight) / temperature, -s->depth, 0));
        s->d[i] = epsa_gibbs_weight(s->deletion_cost[i], tight, temperature);
        gibbs->u[i] = tight;
    }
    EPSA_EACH (j, s->m) {
        gibbs->v[j] = s->insertion_cost[j];
    }
    s->active = epsa_do_absorb(s->matrix, gibbs, s->depth, s->task->out);
    EPSA_EACH (j, s->m) {
        s->e[j] = epsa_gibbs_weight(s->insertion_cost[j], gibbs->v[j], temperature);
    }
}

/* How many more rows than columns prefer a pair to their edit, with u raised and v lowered by t. */
static EPSA_TEAM double excess_of_rows(const epsa_scaler *s, double t) {
    double excess = 0;
    EPSA_EACH (i, s->n) {
        excess += s->gibbs.u[i] + t < s->deletion_cost[i];
    }
    EPSA_EACH (j, s->m) {
        excess -= -t < s->insertion_cost[j];
    }
    return epsa_team_sum(excess);
}

/* Row minima, shifted until rows and columns are equally keen to pair. */
EPSA_TEAM void epsa_start_cold(epsa_scaler *s, double temperature) {
    EPSA_EACH (j, s->m) {
        s->gibbs.v[j] = 0;
    }
    find_row_minima(s, s->gibbs.u);
    double excess = excess_of_rows(s, 0);
    double near = 0;
    double far = excess == 0 ? 0 : copysign(temperature, excess);
    while (fabs(far) < 1e306 && excess_of_rows(s, far) * excess > 0) {
        near = far;
        far *= EPSA_BRACKET_GROWTH;
    }
    /* Where forbidden pairs make the counts mislead, no shift is better than an endless one. */
    far = fabs(far) < 1e306 ? far : (near = 0);
    for (int halvings = 0; halvings < EPSA_MOST_HALVINGS && fabs(far - near) > temperature;
         halvings++) {
        double middle = (near + far) / 2;
        *(excess_of_rows(s, middle) * excess > 0 ? &near : &far) = middle;
    }
    EPSA_EACH (i, s->n) {
        s->gibbs.u[i] = epsa_min(s->gibbs.u[i] + far, s->deletion_cost[i]);
    }
    EPSA_EACH (j, s->m) {
        s->gibbs.v[j] = epsa_min(-far, s->insertion_cost[j]);
    }
}

EPSA_TEAM void epsa_start_warm(epsa_scaler *s) {
    double sign = epsa_sign(s->task->source.meaning);
    EPSA_EACH (i, s->n) {
        s->gibbs.u[i] = sign * s->task->init_row[i];
    }
    EPSA_EACH (j, s->m) {
        s->gibbs.v[j] = sign * s->task->init_col[j];
    }
}

EPSA_TEAM void epsa_measure_potentials(epsa_scaler *s) {
    double sum = 0;
    double overshoot = 0;
    EPSA_EACH (i, s->n) {
        sum += s->gibbs.u[i];
        overshoot += epsa_max(s->gibbs.u[i] - s->deletion_cost[i], 0);
        s->gibbs.u[i] = epsa_min(s->gibbs.u[i], s->deletion_cost[i]);
    }
    EPSA_EACH (j, s->m) {
        sum += s->gibbs.v[j];
        s->gibbs.v[j] = epsa_min(s->gibbs.v[j], s->insertion_cost[j]);
    }
    sum = epsa_team_sum(sum);
    double sign = epsa_sign(s->task->source.meaning);
    s->outcome.temperature = s->gibbs.temperature;
    s->outcome.value = sign * (sum - s->gibbs.temperature * s->outcome.mass);
    s->outcome.bound = sign * (sum - epsa_team_sum(overshoot));
}
