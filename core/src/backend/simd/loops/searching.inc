/* Kernels of the array search. */

KERNEL int64_t least_place(const double *values, int64_t count) {
    int64_t found = 0;
    if (count < LANES) {
        for (int64_t i = 1; i < count; i++) {
            found = values[i] < values[found] ? i : found;
        }
        return found;
    }
    vector least[2] = {load(values), load(values + count - LANES)};
    const int64_t pair_of_vectors = (int64_t)2 * LANES;
    for (int64_t i = 0; i + pair_of_vectors <= count; i += pair_of_vectors) {
        least[0] = lesser(load(values + i), least[0]);
        least[1] = lesser(load(values + i + LANES), least[1]);
    }
    least[0] = lesser(load(values + epsa_max_int(count - pair_of_vectors, 0)), least[0]);
    vector lowest = splat(least_of(lesser(least[0], least[1])));
    for (;; found = epsa_min_int(found + LANES, count - LANES)) {
        unsigned above = VECTOR_LESS_BITS(lowest, load(values + found));
        if (above != (1U << LANES) - 1) {
            return found + __builtin_ctz(~above);
        }
    }
}

/* Only the strip that holds the nearest is read again to find it. The last strip
 * overlaps the one before, which does no harm. */
KERNEL int64_t relax_line(const epsa_frontier *frontier, const double *values, double sign,
                          double base, int64_t from) {
    const double *potential = frontier->potential;
    double *distance = frontier->distance;
    double *previous = (double *)frontier->previous;
    vector origin = (vector)((mask){0} + from);
    double nearest = INFINITY;
    int64_t where = 0;
    int64_t count = frontier->count;
    for (int64_t left = count, next = frontier->first; left > 0; left -= EPSA_STRIP) {
        int64_t i = epsa_min_int(next, count - EPSA_STRIP);
        next = next + EPSA_STRIP < count ? next + EPSA_STRIP : 0;
        vector least[2] = {splat(INFINITY), splat(INFINITY)};
#pragma GCC unroll 8
        for (int64_t part = 0; part < EPSA_STRIP / LANES; part++) {
            int64_t at = i + part * LANES;
            vector offered = sign * load(values + at) - load(potential + at) + base;
            vector known = load(distance + at);
            store(previous + at, choose((mask)(offered < known), origin, load(previous + at)));
            known = lesser(offered, known);
            store(distance + at, known);
            least[part % 2] = lesser(known, least[part % 2]);
        }
        least[0] = lesser(least[0], least[1]);
        if (VECTOR_LESS_BITS(least[0], splat(nearest))) {
            nearest = least_of(least[0]);
            where = i;
        }
    }
    return where + least_place(distance + where, EPSA_STRIP);
}

KERNEL int64_t places_below(const double *values, int64_t count, double base, double limit,
                            int32_t *picked, double *least_other) {
    vector rest = splat(INFINITY);
    int64_t length = 0;
    int64_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        vector value = load(values + i) + base;
        unsigned lanes = VECTOR_LESS_BITS(value, splat(limit));
        if (lanes) {
            length = append_bits(lanes, i, picked, length);
            value = choose((mask)(value < limit), rest, value);
        }
        rest = lesser(value, rest);
    }
    *least_other = least_of(rest);
    for (; i < count; i++) {
        picked[length] = (int32_t)i;
        length += values[i] + base < limit;
        *least_other =
            epsa_min(values[i] + base < limit ? INFINITY : values[i] + base, *least_other);
    }
    return length;
}
