/* From one point to many, and to boxes of many. */

HELPER double coordinate(const epsa_probe *probe, int64_t d) {
    return probe->from.at[d * probe->from.stride];
}

HELPER vector magnitude(vector value) { return (vector)((mask)value & INT64_MAX); }

/* The maximum only keeps the product from fusing with the sum, which would round otherwise. */
HELPER vector add_gaps(epsa_metric metric, vector total, vector gap) {
    if (metric == EPSA_MANHATTAN) {
        return total + magnitude(gap);
    }
    return total + greater(gap * gap, splat(0));
}

HELPER vector close_totals(const epsa_probe *probe, epsa_metric metric, vector total) {
    if (metric == EPSA_EUCLIDEAN) {
        total = VECTOR_SQRT(total);
    }
    return choose((mask)(total > probe->outer_radius), splat(INFINITY), total);
}

/* The last of fewer than LANES fills the lanes that are left. */
HELPER vector load_some(const double *from, int64_t count) {
    if (count >= LANES) {
        return load(from);
    }
    vector some = {0};
    for (int lane = 0; lane < LANES; lane++) {
        some[lane] = from[epsa_min_int(lane, count - 1)];
    }
    return some;
}

HELPER vector costs_from(const epsa_probe *probe, epsa_metric metric, int64_t k, int64_t count) {
    vector total = splat(0);
    const double *at = probe->at + k;
    for (int64_t d = 0; d < probe->dim; d++, at += probe->stride) {
        total = add_gaps(metric, total, load_some(at, count) - coordinate(probe, d));
    }
    return close_totals(probe, metric, total);
}

#define BY_METRIC(probe, function, ...)                                                            \
    ((probe)->metric == EPSA_EUCLIDEAN                                                             \
         ? function(*(probe), EPSA_EUCLIDEAN, __VA_ARGS__)                                         \
         : ((probe)->metric == EPSA_SQUARED ? function(*(probe), EPSA_SQUARED, __VA_ARGS__)        \
                                            : function(*(probe), EPSA_MANHATTAN, __VA_ARGS__)))

HELPER void distances_by(epsa_probe probe, epsa_metric metric, int64_t first, int64_t count,
                         double *costs) {
    int64_t k = 0;
    /* Several sums at once hide the wait for each, which shows in many dimensions. */
    enum { TOGETHER = 4, STRIP = TOGETHER * LANES };
    for (; k + STRIP <= count; k += STRIP) {
        vector totals[TOGETHER] = {{0}};
        const double *at = probe.at + first + k;
        for (int64_t d = 0; d < probe.dim; d++, at += probe.stride) {
            for (int64_t part = 0; part < TOGETHER; part++) {
                totals[part] =
                    add_gaps(metric, totals[part], load(at + part * LANES) - coordinate(&probe, d));
            }
        }
        for (int64_t part = 0; part < TOGETHER; part++) {
            store(costs + k + part * LANES, close_totals(&probe, metric, totals[part]));
        }
    }
    for (; k + LANES <= count; k += LANES) {
        store(costs + k, costs_from(&probe, metric, first + k, LANES));
    }
    for (; k < count; k++) {
        costs[k] = costs_from(&probe, metric, first + k, 1)[0];
    }
}

KERNEL void measure_distances(const epsa_probe *probe, int64_t first, int64_t count,
                              double *costs) {
    BY_METRIC(probe, distances_by, first, count, costs);
}

/* The last vector overlaps the one before. `some` is LANES unless there are fewer in all. */
HELPER uint64_t sift_by(epsa_probe probe, epsa_metric metric, int64_t first, int count, int some,
                        double limit, double *costs, epsa_sifted *sifted) {
    vector beyond = splat(sifted->beyond);
    vector highest = splat(-INFINITY);
    uint64_t below = 0;
    for (int next = 0; next < count; next += LANES) {
        int k = next + some > count ? count - some : next;
        vector cost = costs_from(&probe, metric, first + k, some);
        vector potential = load_some(probe.potential + first + k, some);
        vector reduced = cost - potential;
        store(costs + k, cost);
        below |= (uint64_t)VECTOR_LESS_BITS(reduced, splat(limit)) << k;
        beyond = lesser(choose((mask)(reduced < limit), splat(INFINITY), reduced), beyond);
        highest = greater(potential, highest);
    }
    *sifted = (epsa_sifted){least_of(beyond), -least_of(-highest)};
    return below & (UINT64_MAX >> (EPSA_MOST_SIFTED - count));
}

KERNEL uint64_t sift_points(const epsa_probe *probe, int64_t first, int count, double limit,
                            double *costs, epsa_sifted *sifted) {
    return count < LANES ? sift_by(*probe, probe->metric, first, count, count, limit, costs, sifted)
                         : BY_METRIC(probe, sift_by, first, count, LANES, limit, costs, sifted);
}

/* The least over a box of the cost less its plane. A Euclidean cost counts as its tangent at the
 * middle. */
HELPER vector least_above_planes(const epsa_probe *probe, epsa_metric metric, const double *ends,
                                 const double *planes) {
    vector length = splat(0);
    for (int64_t d = 0; metric == EPSA_EUCLIDEAN && d < probe->dim; d++) {
        const double *low = ends + 2 * d * EPSA_BOXES;
        vector gap = 0.5 * (load(low) + load(low + EPSA_BOXES)) - coordinate(probe, d);
        length += gap * gap;
    }
    vector inverse = splat(0);
    if (metric == EPSA_EUCLIDEAN) {
        length = VECTOR_SQRT(length);
        /* Below the root of the least double, a square has lost digits. */
        inverse = 1 / (length + 0x1p-480);
    }
    vector least = length * length * inverse;
    vector size = length;
    for (int64_t d = 0; d < probe->dim; d++) {
        vector low = load(ends + 2 * d * EPSA_BOXES);
        vector high = load(ends + (2 * d + 1) * EPSA_BOXES);
        vector middle = 0.5 * (low + high);
        vector gap = middle - coordinate(probe, d);
        vector slope = load(planes + (1 + d) * EPSA_BOXES);
        if (metric == EPSA_EUCLIDEAN) {
            vector tilt = gap * inverse - slope;
            least += lesser(tilt * (low - middle), tilt * (high - middle));
            size += high - low;
            continue;
        }
        vector best = 0.5 * slope - gap;
        if (metric == EPSA_MANHATTAN) {
            best = choose((mask)(magnitude(slope) > 1), slope * (high - low), -gap);
        }
        best = lesser(greater(best, low - middle), high - middle);
        least = add_gaps(metric, least, gap + best) - slope * best;
        size = add_gaps(metric, size, magnitude(gap) + (high - low));
    }
    return least - load(planes) - EPSA_PLANE_ROUNDING * size;
}

/* Rounding keeps order, so the first bound is never above what a point in the box gets. */
HELPER void bound_boxes_by(epsa_probe probe, epsa_metric metric, const double *boxes,
                           const double *planes, double *least) {
    for (int k = 0; k < EPSA_BOXES; k += LANES) {
        const double *ends = boxes + EPSA_BOXES + k;
        vector total = splat(0);
        for (int64_t d = 0; d < probe.dim; d++) {
            vector from = splat(coordinate(&probe, d));
            vector nearest = lesser(greater(from, load(ends + 2 * d * EPSA_BOXES)),
                                    load(ends + (2 * d + 1) * EPSA_BOXES));
            total = add_gaps(metric, total, nearest - from);
        }
        vector bound = close_totals(&probe, metric, total) - load(boxes + k);
        if (planes) {
            bound = greater(least_above_planes(&probe, metric, ends, planes + k), bound);
        }
        store(least + k, bound);
    }
}

KERNEL void bound_boxes(const epsa_probe *probe, const double *boxes, const double *planes,
                        double *least) {
    BY_METRIC(probe, bound_boxes_by, boxes, planes, least);
}
