/* One dense column of belief propagation. marginals/propagation.c has the symbols. */

HELPER void add_apart(vector *top, vector *rest, vector value) {
    *rest += lesser(value, *top);
    *top = greater(value, *top);
}

KERNEL epsa_column_belief propagate_column(const epsa_row_beliefs *rows, const double *k, double b,
                                           double *t, int64_t count) {
    const double *top = rows->top;
    const double *base = rows->base;
    double *mu = rows->scratch;
    double s = rows->balance;
    vector tops = splat(0);
    vector rests = splat(0);
    int64_t whole = count / LANES * LANES;
    for (int64_t i = 0; i < whole; i += LANES) {
        vector message = load(k + i) / (load(base + i) + s * (load(top + i) - load(t + i)));
        store(mu + i, message);
        add_apart(&tops, &rests, message);
    }
    epsa_split_sum sum = {0, b + sum_of(rests)};
    for (int lane = 0; lane < LANES; lane++) {
        epsa_add_apart(&sum.top, &sum.rest, tops[lane]);
    }
    for (int64_t i = whole; i < count; i++) {
        mu[i] = k[i] / (base[i] + s * (top[i] - t[i]));
        epsa_add_apart(&sum.top, &sum.rest, mu[i]);
    }
    double inverse = 1 / (sum.top + sum.rest);
    const double *share = rows->share;
    double *next_top = rows->next_top;
    double *next_rest = rows->next_rest;
    vector gaps = splat(0);
    vector totals = splat(0);
    for (int64_t i = 0; i < whole; i += LANES) {
        vector gap = load(t + i) * load(share + i) - load(mu + i) * inverse;
        totals += gap;
        gaps = greater((vector)((mask)gap & INT64_MAX), gaps);
        vector message = load(k + i) / (sum.rest + (sum.top - load(mu + i)));
        store(t + i, message);
        add_apart((vector *)(next_top + i), (vector *)(next_rest + i), message);
    }
    double worst = -least_of(-gaps);
    double total = sum_of(totals);
    for (int64_t i = whole; i < count; i++) {
        double gap = t[i] * share[i] - mu[i] * inverse;
        total += gap;
        worst = epsa_max(fabs(gap), worst);
        t[i] = k[i] / (sum.rest + (sum.top - mu[i]));
        epsa_add_apart(&next_top[i], &next_rest[i], t[i]);
    }
    return (epsa_column_belief){b * inverse, epsa_max(fabs(total), worst)};
}
