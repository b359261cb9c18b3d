/* From slopes by the costs of pairs to slopes by coordinates. */

HELPER void pull_by(const epsa_pull_panel *panel, bool by_sign) {
    const epsa_points *points = panel->points->points;
    int64_t n = panel->points->n;
    int64_t m = panel->points->m;
    const double *t = panel->tension;
    for (int64_t d = 0; d < points->dim; d++) {
        const double *x = points->x + d * n;
        double *by_x = panel->by_x + d * n;
        double y[EPSA_PULLED_COLUMNS];
        for (int64_t c = 0; c < EPSA_PULLED_COLUMNS; c++) {
            y[c] = points->y[d * m + panel->first + epsa_min_int(c, panel->count - 1)];
        }
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
#pragma omp simd reduction(+ : first, second, third, fourth)
        for (int64_t i = 0; i < n; i++) {
            double a = epsa_pull_of(by_sign, t[i], x[i] - y[0]);
            double b = epsa_pull_of(by_sign, t[n + i], x[i] - y[1]);
            double c = epsa_pull_of(by_sign, t[2 * n + i], x[i] - y[2]);
            double e = epsa_pull_of(by_sign, t[3 * n + i], x[i] - y[3]);
            by_x[i] += (a + b) + (c + e);
            first += a;
            second += b;
            third += c;
            fourth += e;
        }
        const double sums[EPSA_PULLED_COLUMNS] = {first, second, third, fourth};
        for (int64_t c = 0; c < panel->count; c++) {
            panel->by_y[d * m + panel->first + c] -= sums[c];
        }
    }
}

KERNEL void pull_panel(const epsa_pull_panel *panel) {
    if (panel->points->points->metric == EPSA_MANHATTAN) {
        pull_by(panel, true);
    } else {
        pull_by(panel, false);
    }
}
