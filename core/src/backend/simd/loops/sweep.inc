/* The one-pass sweep. Four columns are dotted with x as they arrive from memory, while the four
 * before them, still in cache, are added into K y. So the memory stream never pauses. */

HELPER vector add_group(vector total, const double *settled, int64_t ld, const vector *y) {
    for (int c = 0; c < 4; c++) {
        total += load(settled + c * ld) * y[c];
    }
    return total;
}

/* The last vector of a column overlaps the one before. `x_end` is 0 where it does. */
HELPER void sweep_group(const double *arriving, const double *settled, int64_t ld, int64_t rows,
                        const double *x, vector x_end, const vector *y, double *ky, double *dots,
                        bool dotting, bool adding) {
    int64_t end = rows - LANES;
    vector sums[4] = {{0}};
    vector ky_end = load(ky + end);
#pragma GCC unroll 2
    for (int64_t i = 0; i < end; i += LANES) {
        for (int c = 0; dotting && c < 4; c++) {
            sums[c] += load(arriving + c * ld + i) * load(x + i);
        }
        if (adding) {
            store(ky + i, add_group(load(ky + i), settled + i, ld, y));
        }
    }
    if (adding) {
        store(ky + end, add_group(ky_end, settled + end, ld, y));
    }
    for (int c = 0; dotting && c < 4; c++) {
        dots[c] = sum_of(sums[c] + load(arriving + c * ld + end) * x_end);
    }
}

HELPER void sweep_single(const double *column, int64_t rows, const epsa_sweep *sweep, int64_t j,
                         double *ky) {
    const double *x = sweep->x;
    double dot = 0;
#pragma omp simd reduction(+ : dot)
    for (int64_t i = 0; i < rows; i++) {
        dot += column[i] * x[i];
    }
    double y = sweep->y[j] = epsa_sweep_column(sweep, j, dot);
#pragma omp simd
    for (int64_t i = 0; i < rows; i++) {
        ky[i] += column[i] * y;
    }
}

KERNEL void sweep_panel(const epsa_panel *panel, const epsa_sweep *sweep, double *ky) {
    int64_t ld = panel->ld;
    int64_t rows = panel->rows;
    int64_t grouped = rows < LANES ? 0 : panel->count / 4 * 4;
    const double *x = sweep->x;
    double dots[4];
    vector x_end = {0};
    if (grouped > 0) {
        x_end =
            choose(lane_numbers() >= (LANES - rows % LANES) % LANES, load(x + rows - LANES), x_end);
        sweep_group(panel->values, NULL, ld, rows, x, x_end, NULL, ky, dots, true, false);
    }
    for (int64_t j = 0; j < grouped; j += 4) {
        const double *settled = panel->values + j * ld;
        vector y[4];
        for (int c = 0; c < 4; c++) {
            int64_t column = panel->first + j + c;
            y[c] = splat(sweep->y[column] = epsa_sweep_column(sweep, column, dots[c]));
        }
        if (j + 4 < grouped) {
            sweep_group(settled + 4 * ld, settled, ld, rows, x, x_end, y, ky, dots, true, true);
        } else {
            sweep_group(NULL, settled, ld, rows, x, x_end, y, ky, dots, false, true);
        }
    }
    for (int64_t j = grouped; j < panel->count; j++) {
        sweep_single(panel->values + j * ld, rows, sweep, panel->first + j, ky);
    }
}
