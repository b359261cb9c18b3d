/* The tangents of soft/network/primal_dual.c. A cell has a mass w of its own and the exponent s
 * that the potentials give it. Its slack is log(w) - s, and with the barrier mu it is to satisfy w
 * * slack = mu. Linearising that gives
 *
 *     slope = w / (1 + slack)        flow = (w + mu) / (1 + slack).
 *
 * With no slack and no barrier, this is the tangent of exp(s). */

typedef float narrow_vector __attribute__((vector_size(LANES * 4), aligned(4), may_alias));

HELPER vector widen(const float *from) {
    return __builtin_convertvector(*(const narrow_vector *)from, vector);
}
HELPER void narrow(float *to, vector value) {
    *(narrow_vector *)to = __builtin_convertvector(value, narrow_vector);
}

/* Of a normal positive number, to 1e-14. log(x) = k log(2) + 2 atanh(t), with |t| < 0.172. */
HELPER vector logarithm(vector x) {
    const uint64_t root_of_half = 0x3fe6a09e667f3bcd;
    const uint64_t one = 0x3ff0000000000000;
    bits octave = ((bits)x + (one - root_of_half)) >> 52;
    vector k = (vector)(octave | (bits)splat(0x1p52)) - (0x1p52 + 1023);
    vector mantissa = (vector)((bits)x + one - (octave << 52));
    vector t = (mantissa - 1) / (mantissa + 1);
    vector t2 = t * t;
    vector t4 = t2 * t2;
    vector early = (2 + t2 * (2.0 / 3)) + t4 * (2.0 / 5 + t2 * (2.0 / 7));
    vector late = (2.0 / 9 + t2 * (2.0 / 11)) + t4 * (2.0 / 13 + t2 * (2.0 / 15));
    return k * 0.6931471805599453 + t * (early + t4 * t4 * late);
}

/* The new mass, left in `flow`, is what the old line gives, kept from the edges. */
HELPER void predict_masses(epsa_centring rule, epsa_tangents *batch) {
    /* These keep a forbidden cell finite, and its slope a normal float. */
    const vector least_exponent = splat(-1e15);
    const vector least_mass = splat(1e-20);
    for (int64_t k = 0; k < batch->count; k += LANES) {
        vector exponent = greater(load(batch->exponent + k), least_exponent);
        vector slope = widen(batch->slope + k);
        vector centred = rule.least_product / (1 + greater(-exponent, splat(rule.least_gap)));
        vector least = greater(greater(rule.least_share * slope, centred), least_mass);
        vector mass = greater(widen(batch->intercept + k) + slope * exponent, least);
        store(batch->exponent + k, exponent);
        store(batch->flow + k, lesser(mass, splat(rule.most_mass)));
    }
}

/* Three short loops overlap in the processor better than one long one. */
KERNEL double linearise(const epsa_centring *centring, epsa_tangents *batch) {
    epsa_centring rule = *centring;
    int64_t count = batch->count;
    for (int64_t k = count; k % LANES != 0; k++) {
        batch->exponent[k] = -INFINITY;
    }
    predict_masses(rule, batch);
    for (int64_t k = 0; k < count; k += LANES) {
        store(batch->gap + k, load(batch->exponent + k) - logarithm(load(batch->flow + k)));
    }
    vector worst = {0};
    for (int64_t k = 0; k < count; k += LANES) {
        vector mass = load(batch->flow + k);
        vector gap = load(batch->gap + k);
        vector share = mass / (mass + greater(-gap * mass, splat(rule.least_slack)));
        vector slope = mass * share;
        vector flow = mass + slope * gap + rule.barrier * share;
        narrow(batch->slope + k, slope);
        narrow(batch->intercept + k, flow - slope * load(batch->exponent + k));
        store(batch->flow + k, flow);
        worst = greater(slope * lesser(gap * gap, greater(gap * gap * gap, splat(1))), worst);
    }
    return -least_of(-worst);
}
