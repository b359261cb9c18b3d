/* The exact solver's one pass over a dense matrix: the least reduced cost in each segment of each
 * line, and on the way all that must be known about the values. */

#include <float.h>

typedef struct {
    vector total;        /* of the values, which shows a NaN or an infinity among them */
    vector nearest_zero; /* their least magnitude, less one in its last place */
    vector least;        /* of the reduced costs */
} magnitudes;

/* One less in the last place turns 0 into a NaN, which `lesser` passes over. */
HELPER void note_pair(magnitudes *seen, vector a, vector b) {
    seen->total += a + b;
    seen->nearest_zero = lesser((vector)(((mask)a & INT64_MAX) - 1),
                                lesser((vector)(((mask)b & INT64_MAX) - 1), seen->nearest_zero));
}

HELPER void note_single(magnitudes *seen, double value) { note_pair(seen, splat(value), splat(0)); }

/* Only a panel with a NaN or a hugely good value is read again, while it is still in cache. */
HELPER void widen_extremes(epsa_extremes *all, const magnitudes *seen, double sign,
                           const epsa_panel *panel) {
    const double modest = 0x1p900;
    double total = sign * sum_of(seen->total);
    all->nearest_zero =
        epsa_min(least_of((vector)((mask)seen->nearest_zero + 1)), all->nearest_zero);
    if (total > -INFINITY && least_of(seen->least) > -modest) {
        double worst = total < INFINITY ? modest : INFINITY;
        epsa_merge_range(&all->range, (epsa_range){sign > 0 ? -modest : -worst,
                                                   sign > 0 ? worst : modest, false});
        return;
    }
    for (int64_t j = 0; j < panel->count; j++) {
        widen_range(panel->values + j * panel->ld, panel->rows, &all->range);
    }
}

HELPER double least_in_segment(const double *values, double sign, const double *potential,
                               int64_t count, magnitudes *seen) {
    vector least = splat(INFINITY);
    if (count < EPSA_SEGMENT) {
        for (int64_t i = 0; i < count; i++) {
            note_single(seen, values[i]);
            least = lesser(splat(sign * values[i] - potential[i]), least);
        }
        seen->least = lesser(least, seen->least);
        return least[0];
    }
#pragma GCC unroll 4
    for (int64_t i = 0; i < EPSA_SEGMENT; i += (int64_t)2 * LANES) {
        vector a = load(values + i);
        vector b = load(values + i + LANES);
        note_pair(seen, a, b);
        a = lesser(sign * a - load(potential + i), sign * b - load(potential + i + LANES));
        least = i == 0 ? a : lesser(a, least);
    }
    seen->least = lesser(least, seen->least);
    return least_of(least);
}

/* Both kernels take four columns at a time, which draws more from memory than one. */
KERNEL void bound_columns(const epsa_panel *panel, double sign, const double *potential,
                          double *bounds, epsa_extremes *all) {
    magnitudes seen = {splat(0), splat(DBL_MAX), splat(0)};
    int64_t rows = panel->rows;
    int64_t segments = (rows + EPSA_SEGMENT - 1) / EPSA_SEGMENT;
    for (int64_t j = 0; j < panel->count; j += 4) {
        for (int64_t segment = 0; segment < segments; segment++) {
            int64_t i = segment * EPSA_SEGMENT;
            for (int64_t c = j; c < epsa_min_int(j + 4, panel->count); c++) {
                bounds[c * segments + segment] = least_in_segment(
                    panel->values + c * panel->ld + i, sign, potential + i, rows - i, &seen);
            }
        }
    }
    widen_extremes(all, &seen, sign, panel);
}

KERNEL void bound_rows(const epsa_panel *panel, double sign, const double *potential,
                       double *bounds, epsa_extremes *all) {
    magnitudes seen = {splat(0), splat(DBL_MAX), splat(0)};
    int64_t rows = panel->rows;
    for (int64_t i = 0; i < rows; i++) {
        bounds[i] = INFINITY;
    }
    for (int64_t j = 0; j < panel->count; j += 4) {
        const double *column[4];
        double v[4];
        for (int c = 0; c < 4; c++) {
            column[c] = panel->values + epsa_min_int(j + c, panel->count - 1) * panel->ld;
            v[c] = potential[panel->first + epsa_min_int(j + c, panel->count - 1)];
        }
        int64_t i = 0;
        for (; i + LANES <= rows; i += LANES) {
            vector least = load(bounds + i);
            for (int c = 0; c < 4; c += 2) {
                vector a = load(column[c] + i);
                vector b = load(column[c + 1] + i);
                note_pair(&seen, a, b);
                least = lesser(lesser(sign * a - v[c], sign * b - v[c + 1]), least);
            }
            store(bounds + i, least);
        }
        for (; i < rows; i++) {
            for (int c = 0; c < 4; c++) {
                note_single(&seen, column[c][i]);
                bounds[i] = epsa_min(sign * column[c][i] - v[c], bounds[i]);
            }
        }
    }
    seen.least = splat(bounds[least_place(bounds, rows)]);
    widen_extremes(all, &seen, sign, panel);
}
