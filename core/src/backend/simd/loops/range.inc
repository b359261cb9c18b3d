/* Kernels that survey values. */

KERNEL void widen_range(const double *values, int64_t count, epsa_range *range) {
    enum { streams = 4 };
    vector low[streams];
    vector high[streams];
    mask nan = {0};
    for (int s = 0; s < streams; s++) {
        low[s] = splat(range->low);
        high[s] = splat(range->high);
    }
    /* Several distant streams draw more from memory than one. */
    int64_t part = count / streams / LANES * LANES;
    for (int64_t i = 0; i < part; i += LANES) {
        for (int s = 0; s < streams; s++) {
            vector value = load(values + s * part + i);
            low[s] = lesser(value, low[s]);
            high[s] = greater(value, high[s]);
            nan |= (mask)(value != value); // NOLINT(misc-redundant-expression)
        }
    }
    epsa_range found = {least_of(lesser(lesser(low[0], low[1]), lesser(low[2], low[3]))),
                        -least_of(-greater(greater(high[0], high[1]), greater(high[2], high[3]))),
                        range->has_nan};
    for (int lane = 0; lane < LANES; lane++) {
        found.has_nan |= nan[lane] != 0;
    }
    for (int64_t i = streams * part; i < count; i++) {
        found.low = epsa_min(values[i], found.low);
        found.high = epsa_max(values[i], found.high);
        found.has_nan |= isnan(values[i]) != 0;
    }
    *range = found;
}

KERNEL void widen_span(const double *values, int64_t count, epsa_range *span) {
    vector low = splat(span->low);
    vector high = splat(span->high);
    int64_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        vector size = (vector)((mask)load(values + i) & INT64_MAX);
        low = lesser(choose((mask)(size > 0), size, splat(INFINITY)), low);
        high = greater((vector)((mask)size & (mask)(size < INFINITY)), high);
    }
    span->low = least_of(low);
    span->high = -least_of(-high);
    for (; i < count; i++) {
        epsa_widen_span(span, values[i]);
    }
}

KERNEL bool are_within(const double *values, int64_t count, double limit) {
    int64_t beyond = 0;
#pragma omp simd reduction(+ : beyond)
    for (int64_t k = 0; k < count; k++) {
        beyond += !(fabs(values[k]) <= limit);
    }
    return beyond == 0;
}
