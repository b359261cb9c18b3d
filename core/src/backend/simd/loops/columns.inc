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
        weighted += epsa_weighed(values[i], mass);
        out[i] = mass;
        row_sums[i] += mass;
        sum += mass;
    }
    *objective += weighted;
    return sum;
}

KERNEL double weigh_column(const double *k, const double *g, int64_t count, const double *x,
                           double y, double *row_sums) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int64_t i = 0; i < count; i++) {
        double weighed = epsa_weighed(g[i], k[i] * x[i] * y);
        row_sums[i] += weighed;
        sum += weighed;
    }
    return sum;
}

HELPER void gradient_by(const double *k, const epsa_source *source, const epsa_pass *pass,
                        int64_t j, bool weighted) {
    const double *values = epsa_column(&source->cells, j).values;
    const double *g = weighted ? pass->g + epsa_plan_column(&source->cells, j) : NULL;
    double *out = pass->out + epsa_plan_column(&source->cells, j);
    const double *x = pass->x;
    const double *alpha = pass->alpha;
    double y = pass->y[j];
    double beta = pass->beta[j];
    double temperature = pass->gibbs.temperature;
    epsa_meaning meaning = source->meaning;
    int64_t count = source->cells.n;
#pragma omp simd
    for (int64_t i = 0; i < count; i++) {
        double flow = epsa_weighed((weighted ? g[i] : 0) - alpha[i] - beta, k[i] * x[i] * y);
        out[i] = epsa_by_input(flow, meaning, values[i], temperature);
    }
    for (int64_t i = 0; source->simplify && i < count; i++) {
        out[i] = epsa_source_pair(source, i, j, values[i]) == values[i] ? out[i] : 0;
    }
}

KERNEL void gradient_column(const double *k, const epsa_source *source, const epsa_pass *pass,
                            int64_t j) {
    if (pass->g) {
        gradient_by(k, source, pass, j, true);
    } else {
        gradient_by(k, source, pass, j, false);
    }
}
