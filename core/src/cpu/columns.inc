/* Kernels of the scaling solvers on one dense column. */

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
