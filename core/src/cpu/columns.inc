/* Kernels on one column, and the table that gathers every kernel of an instruction set. */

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

KERNEL void simplify_column(const double *pairs, int64_t count, const double *deletion,
                            double insertion, double *out) {
#pragma omp simd
    for (int64_t i = 0; i < count; i++) {
        out[i] = epsa_simplified(pairs[i], deletion[i], insertion, EPSA_SIMPLIFIED_LOW);
    }
}

KERNEL double plan_column(const double *k, const double *values, int64_t count, const double *x,
                          double y, double *out, double *row_sums, double *objective) {
    double sum = 0;
    double weighted = 0;
#pragma omp simd reduction(+ : sum, weighted)
    for (int64_t i = 0; i < count; i++) {
        double mass = k[i] * x[i] * y;
        weighted += epsa_objective_term(values[i], mass);
        out[i] = mass;
        row_sums[i] += mass;
        sum += mass;
    }
    *objective += weighted;
    return sum;
}

#define KERNEL_TABLE(name)                                                                         \
    { name, widen_range, sweep_panel, simplify_column, plan_column }
