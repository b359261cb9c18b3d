/* The exponential, and the kernels that form the Gibbs kernel of one dense column. */

/* exp(z) = 2^k exp(r) with |r| <= log(2) / 2, by Taylor's series, good to about one unit in the
 * last place. The two halves of the series are summed side by side. */
HELPER vector exponential(vector z) {
    const double rounder = 0x1.8p52; /* adding it leaves a whole number in the low bits */
    const double log2_of_e = 1.4426950408889634;
    static const double inverse_factorial[] = {1.0,
                                               1.0,
                                               1.0 / 2,
                                               1.0 / 6,
                                               1.0 / 24,
                                               1.0 / 120,
                                               1.0 / 720,
                                               1.0 / 5040,
                                               1.0 / 40320,
                                               1.0 / 362880,
                                               1.0 / 3628800,
                                               1.0 / 39916800,
                                               1.0 / 479001600};
    mask alive = (mask)(z >= EPSA_LEAST_EXPONENT);
    z = lesser(greater(z, splat(EPSA_LEAST_EXPONENT)), splat(700));
    vector shifted = z * log2_of_e + rounder;
    vector k = shifted - rounder;
    vector r = z - k * 0x1.62e42feep-1 - k * 0x1.a39ef35793c76p-33;
    vector square = r * r;
    vector even = splat(inverse_factorial[12]);
    vector odd = splat(inverse_factorial[11]);
    for (int power = 10; power > 0; power -= 2) {
        even = even * square + inverse_factorial[power];
        odd = odd * square + inverse_factorial[power - 1];
    }
    vector series = 1 + (odd * r + even * square);
    return (vector)((mask)((bits)series + ((bits)shifted << 52)) & alive);
}

KERNEL void exponentiate(double *exponents, int64_t count) {
    int64_t i = 0;
#pragma GCC unroll 2
    for (; i + LANES <= count; i += LANES) {
        store(exponents + i, exponential(load(exponents + i)));
    }
    vector tail = {0};
    for (int lane = 0; i + lane < count; lane++) {
        tail[lane] = exponents[i + lane];
    }
    tail = exponential(tail);
    for (int lane = 0; i + lane < count; lane++) {
        exponents[i + lane] = tail[lane];
    }
}

KERNEL void gibbs_column(const double *values, double sign, const double *u, int64_t count,
                         double v, double temperature, double *out) {
    double inverse = 1 / temperature;
    int64_t i = 0;
#pragma GCC unroll 2
    for (; i + LANES <= count; i += LANES) {
        store(out + i, exponential((v - (sign * load(values + i) - load(u + i))) * inverse));
    }
    for (int64_t k = i; k < count; k++) {
        out[k] = (v - (sign * values[k] - u[k])) * inverse;
    }
    if (i < count) {
        exponentiate(out + i, count - i);
    }
}

KERNEL double least_reduced(const double *values, double sign, const double *u, int64_t count) {
    vector least[2] = {splat(INFINITY), splat(INFINITY)};
    int64_t i = 0;
    for (; i + LANES + LANES <= count; i += LANES + LANES) {
        least[0] = lesser(sign * load(values + i) - load(u + i), least[0]);
        least[1] = lesser(sign * load(values + i + LANES) - load(u + i + LANES), least[1]);
    }
    double found = least_of(lesser(least[0], least[1]));
    for (; i < count; i++) {
        found = epsa_min(sign * values[i] - u[i], found);
    }
    return found;
}
