/* Kernels on the reduced costs sign * value - potential of one dense line. */

KERNEL void lower_minima(const double *values, double sign, double potential, int64_t count,
                         double *minima) {
#pragma omp simd
    for (int64_t i = 0; i < count; i++) {
        minima[i] = epsa_min(sign * values[i] - potential, minima[i]);
    }
}

HELPER int64_t append_bits(unsigned lanes, int64_t first, int32_t *picked, int64_t length) {
    for (; lanes; lanes &= lanes - 1) {
        picked[length++] = (int32_t)first + __builtin_ctz(lanes);
    }
    return length;
}

/* The same without a branch, for when many lanes are set. It writes at least four places. */
HELPER int64_t append_many(unsigned lanes, int64_t first, int32_t *picked, int64_t length) {
    typedef int32_t four __attribute__((vector_size(16), aligned(4), may_alias));
    static const four set_lanes[16] = {{0},    {0},       {1},       {0, 1},      {2},    {0, 2},
                                       {1, 2}, {0, 1, 2}, {3},       {0, 3},      {1, 3}, {0, 1, 3},
                                       {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};
    static const unsigned char counts[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    for (int lane = 0; lane < LANES; lane += 4) {
        *(four *)(picked + length) = set_lanes[lanes >> lane & 15] + (int32_t)(first + lane);
        length += counts[lanes >> lane & 15];
    }
    return length;
}

KERNEL int64_t find_improvements(const double *values, double sign, const double *potential,
                                 const double *known, int64_t count, double base, double limit,
                                 int32_t *picked) {
    int64_t length = 0;
    int64_t i = 0;
#pragma GCC unroll 2
    for (; i + LANES + 2 <= count; i += LANES) {
        vector distance = sign * load(values + i) - load(potential + i) + base;
        length = append_many(VECTOR_LESS_BITS(distance, lesser(load(known + i), splat(limit))), i,
                             picked, length);
    }
    for (; i < count; i++) {
        picked[length] = (int32_t)i;
        length += sign * values[i] - potential[i] + base < epsa_min(known[i], limit);
    }
    return length;
}

enum { GROUPS = 16, SURE = EPSA_SHORTLIST / 2 };

/* Stores the reduced costs, and returns one that at least SURE + 1 of them do not exceed: a middle
 * value among the minima of interleaved groups. Unlike a running selection, this never branches. */
HELPER double shortlist_threshold(const double *values, double sign, const double *potential,
                                  int64_t count, double *reduced) {
    vector minima[GROUPS / LANES];
    for (int64_t part = 0; part < GROUPS / LANES; part++) {
        minima[part] = splat(INFINITY);
    }
    int64_t i = 0;
    for (; i + GROUPS <= count; i += GROUPS) {
        __builtin_prefetch(values + i + 256);
        __builtin_prefetch(values + i + 264);
        for (int64_t part = 0; part < GROUPS / LANES; part++) {
            vector cost =
                sign * load(values + i + part * LANES) - load(potential + i + part * LANES);
            store(reduced + i + part * LANES, cost);
            minima[part] = lesser(cost, minima[part]);
        }
    }
    for (; i < count; i++) {
        reduced[i] = sign * values[i] - potential[i];
    }
    vector threshold = splat(-INFINITY);
    for (int part = 0; part < GROUPS / LANES; part++) {
        mask below = {0};
        for (int group = 0; group < GROUPS; group++) {
            below -= (mask)(splat(minima[group / LANES][group % LANES]) < minima[part]);
        }
        threshold = greater(choose(below <= SURE, minima[part], threshold), threshold);
    }
    return -least_of(-threshold);
}

/* Moves the best to the front, and returns the least reduced cost left out. */
KERNEL double keep_best(const double *reduced, int32_t *picked, int64_t length) {
    for (int64_t next = 1; next < length; next++) {
        int32_t index = picked[next];
        int64_t at = epsa_min_int(next, EPSA_SHORTLIST + 1);
        for (; at > 0 && reduced[index] < reduced[picked[at - 1]]; at--) {
            picked[at] = picked[at - 1];
        }
        picked[at] = index;
    }
    return reduced[picked[EPSA_SHORTLIST]];
}

KERNEL int pick_shortlist(const double *values, double sign, const double *potential, int64_t count,
                          int64_t start, double *reduced, int32_t *picked, double *bound) {
    double threshold = *bound = shortlist_threshold(values, sign, potential, count, reduced);
    int64_t length = 0;
    int64_t i = 0;
    for (; i + 32 <= count; i += 32) {
        unsigned lanes = 0;
        for (int lane = 0; lane < 32; lane += LANES) {
            lanes |= VECTOR_LESS_BITS(load(reduced + i + lane), splat(threshold)) << lane;
        }
        length = append_bits(lanes, i, picked, length);
    }
    for (; i < count; i++) {
        picked[length] = (int32_t)i;
        length += reduced[i] < threshold;
    }
    if (length > EPSA_SHORTLIST) {
        *bound = keep_best(reduced, picked, length);
        return EPSA_SHORTLIST;
    }
    if (length < SURE && threshold < INFINITY) {
        for (int64_t step = 0; step < count && length < SURE + 2; step++) {
            i = start + step - (start + step < count ? 0 : count);
            picked[length] = (int32_t)i;
            length += reduced[i] == threshold;
        }
    }
    return (int)length;
}

/* The last vector overlaps the one before, which does no harm. */
KERNEL int32_t find_nearest(epsa_short_search *search, const double *values, int64_t count,
                            double sign, double base, int32_t from, bool first) {
    for (int64_t i = 0; first && i < EPSA_SHORTLIST_FROM; i += LANES) {
        store(search->distance + i, splat(INFINITY));
    }
    vector least = splat(INFINITY);
    for (int64_t next = 0; next < count; next += LANES) {
        int64_t i = epsa_min_int(next, count - LANES);
        vector known = load(search->distance + i);
        vector offered = sign * load(values + i) - load(search->potential + i) + base;
        mask *previous = (mask *)(search->previous + i);
        *previous =
            (mask)choose((mask)(offered < known), (vector)((mask){0} + from), (vector)*previous);
        known = lesser(offered, known);
        store(search->distance + i, known);
        least = lesser(known, least);
    }
    vector nearest = splat(least_of(least));
    uint64_t further = 0;
    for (int64_t i = 0; i < count; i += LANES) {
        further |= (uint64_t)VECTOR_LESS_BITS(nearest, load(search->distance + i)) << i;
    }
    return __builtin_ctzll(~further);
}
