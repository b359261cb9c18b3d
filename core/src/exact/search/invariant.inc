/* The invariant of state.inc, measured on every cell, for the checked build to assert. */

/* Whether cost - u - v is 0 if `tight`, and otherwise not below it. Only doubles may round. */
BY_VALUE bool holds(const solver *s, number cost, number u, number v, bool tight, double size) {
    double slack = approximate(subtract(subtract(cost, u), v), s->grid);
    size += fabs(approximate(u, s->grid)) + fabs(approximate(v, s->grid));
    double rounding = NUMBER_IS_DOUBLE * EPSA_MOST_OPTIMALITY_ERROR * epsa_min(size, DBL_MAX);
    return slack >= -rounding && (!tight || slack <= rounding);
}

static inline number final_potential(const solver *s, const side *own, int64_t k) {
    return own->partner[k] == EDITED ? edit_of(s, own, k) : own->potential[k];
}

static inline bool is_proved(const solver *s) {
    const epsa_problem *problem = s->job->problem;
    if (has_overflowed(s) || problem->n * problem->m > EPSA_MOST_ASSERTED_CELLS) {
        return true;
    }
    const side *both[] = {&s->rows, &s->cols};
    double size = s->job->magnitude;
    bool proved = true;
    for (int pass = 0; pass < 4; pass++) {
        const side *own = both[pass % 2];
        for (int64_t k = 0; k < own->count; k++) {
            int32_t l = own->partner[k];
            number edit = edit_of(s, own, k);
            /* An element without pairs takes its edit even where the shift makes that overflow. */
            bool may_edit = is_allowed(s, epsa_side_edit(&own->lines, k)) && !own->must_pair;
            proved &= l == EDITED ? may_edit : l >= 0 && own->other->partner[l] == k;
            if (l >= 0 && pass < 2) {
                size = epsa_max(fabs(approximate(own->potential[k], s->grid)), size);
            } else if (l >= 0 && less(edit, highest())) {
                proved &= holds(s, edit, own->potential[k], zero(), false,
                                size + fabs(approximate(own->edit_shift, s->grid)));
            }
        }
    }
    for (int64_t cell = 0; proved && cell < problem->n * problem->m; cell++) {
        int64_t i = cell % problem->n;
        int64_t j = cell / problem->n;
        double value = epsa_pair_value(problem, i, j);
        bool chosen = s->rows.partner[i] == j;
        proved = is_allowed(s, value) ? holds(s, cost_of(s, value), final_potential(s, &s->rows, i),
                                              final_potential(s, &s->cols, j), chosen, size)
                                      : !chosen;
    }
    return proved;
}
