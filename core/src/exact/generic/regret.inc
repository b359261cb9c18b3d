/* Regret: one trial for each row of a given optimum. */

static void adopt_potentials(solver *s, side *own, const double *given) {
    for (int64_t k = 0; k < own->count; k++) {
        own->potential[k] = cost_of(s, given[k]);
        note_magnitude(s, own->potential[k]);
    }
}

/* Whether the side's potentials are feasible, and tight on its choices, up to the rounding that the
 * given assignment may have met. A huge cost elsewhere excuses nothing, as it did not in its solve.
 */
static bool proves_optimum(solver *s, side *own) {
    bool proved = true;
    double elements = (double)(s->rows.count + s->cols.count);
    double rounding = epsa_min(elements * EPSA_OPTIMALITY_PER_ELEMENT * s->job->given_magnitude,
                               EPSA_MOST_OPTIMALITY_ERROR * s->job->magnitude);
    for (int64_t k = 0; k < own->count && proved; k++) {
        int32_t l = own->partner[k];
        number least = least_reduced_cost(s, own, k);
        number paid = edit_of(s, own, k);
        if (l >= 0) {
            bool row = own == &s->rows;
            paid = subtract(cost_of(s, epsa_pair_value(s->job->problem, row ? k : l, row ? l : k)),
                            own->other->potential[l]);
        } else if (!less(least, highest())) {
            continue;
        }
        number feasible = lesser(least, edit_of(s, own, k));
        proved = fabs(approximate(subtract(paid, own->potential[k]), s->grid)) <= rounding &&
                 approximate(subtract(own->potential[k], feasible), s->grid) <= rounding;
    }
    return proved;
}

static void find_regrets(solver *s) {
    epsa_exact_job *job = s->job;
    if (job->given_row_potential) {
        adopt_potentials(s, &s->rows, job->given_row_potential);
        adopt_potentials(s, &s->cols, job->given_col_potential);
    }
    impose(s, job->given);
    if (!prepare_trials(s)) {
        return;
    }
    job->rejected = !proves_optimum(s, &s->cols) || !proves_optimum(s, &s->rows);
    double magnitude = job->magnitude;
    for (int32_t i = 0; i < s->rows.count && !job->rejected && epsa_ok(s->run); i++) {
        if (job->settled > 0 && job->regret[i] < job->settled) {
            continue;
        }
        number excess = zero();
        bool feasible = try_without_choice(s, i, &excess, highest());
        job->regret[i] = feasible ? approximate(excess, s->grid) : INFINITY;
        undo_trial(s);
        s->run->fraction_done = (double)i / (double)s->rows.count;
    }
    /* A large number in a trial blurs only a regret that is as large. */
    job->magnitude = magnitude;
}
