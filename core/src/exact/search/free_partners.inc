/* Each element's best free partner in a matrix: the least cost - potential among the other
 * side's elements that have no partner. Their potentials stand still while one side is decided, and
 * they only grow fewer. So a minimum that was once right stays a lower bound, and is brought up to
 * date only when a search needs it, by reading one segment of the line. */

/* Wide numbers take more room, so they get fewer segments. */
enum { SEGMENT = NUMBER_IS_DOUBLE ? EPSA_SEGMENT : 64 };

typedef struct {
    solver *s;
    const side *own;
    int64_t line_step, cell_step; /* in the caller's matrix */
    int64_t segments;
    uint64_t *unpaired;    /* [segments] a bit for each element */
    number *segment_bound; /* [own][segments] */
    number *bound;         /* [own] over all segments, and exact while `best` is unpaired */
    int32_t *best;         /* [own] or -1 */
} free_partners;

static inline bool is_free(const free_partners *v, int32_t l) {
    return l >= 0 && v->own->other->partner[l] < 0;
}

static inline void mark_taken(free_partners *v, int32_t l) {
    v->unpaired[l / SEGMENT] &= ~((uint64_t)1 << l % SEGMENT);
}

/* Makes the bound of a segment exact, and returns who has it. */
static inline int32_t read_segment(const free_partners *v, int64_t k, int64_t segment) {
    const solver *s = v->s;
    const double *line = s->job->problem->values + k * v->line_step;
    const number *potential = v->own->other->potential;
    number least = highest();
    int32_t best = -1;
    for (uint64_t bits = v->unpaired[segment]; bits; bits &= bits - 1) {
        int32_t l = (int32_t)segment * SEGMENT + __builtin_ctzll(bits);
        double value = line[l * v->cell_step];
        if (NUMBER_IS_DOUBLE || is_allowed(s, value)) {
            number reduced = subtract(cost_of(s, value), potential[l]);
            best = less(reduced, least) ? l : best;
            least = lesser(reduced, least);
        }
    }
    v->segment_bound[k * v->segments + segment] = least;
    return best;
}

/* Raises the element's bound until it is exact, or is no longer below `limit`. */
BY_VALUE void find_free_partner(free_partners *v, int32_t k, number limit) {
    const number *bounds = v->segment_bound + k * v->segments;
    v->best[k] = -1;
    for (int tries = 0; tries < EPSA_SINGLE_SEGMENT_TRIES; tries++) {
        int64_t segment = place_of_least(v->s, bounds, v->segments);
        v->bound[k] = bounds[segment];
        if (!less(v->bound[k], limit)) {
            return;
        }
        int32_t best = read_segment(v, k, segment);
        if (!less(v->bound[k], bounds[segment])) {
            v->best[k] = best;
            return;
        }
    }
    /* Many bounds are out of date, as when a whole class of equals has been taken. */
    number lower = v->bound[k];
    v->bound[k] = highest();
    for (int64_t segment = 0; segment < v->segments && less(lower, v->bound[k]); segment++) {
        if (less(bounds[segment], v->bound[k])) {
            int32_t best = less(bounds[segment], limit) ? read_segment(v, k, segment) : -1;
            v->best[k] = less(bounds[segment], v->bound[k]) ? best : v->best[k];
            v->bound[k] = lesser(bounds[segment], v->bound[k]);
        }
    }
}

/* Takes over the side's bounds on segments, which from now on hold only for free partners. */
static bool open_free_partners(free_partners *v, solver *s, const side *own) {
    int64_t ld = s->job->problem->ld;
    *v = (free_partners){.s = s,
                         .own = own,
                         .line_step = own->lines.strided ? 1 : ld,
                         .cell_step = own->lines.strided ? ld : 1,
                         .segments = (own->other->count + SEGMENT - 1) / SEGMENT};
    v->unpaired = EPSA_NEW_ZERO(s->run, uint64_t, v->segments);
    v->segment_bound = own->segment_bound ? own->segment_bound
                                          : EPSA_NEW(s->run, number, own->count * v->segments);
    v->bound = EPSA_NEW(s->run, number, own->count);
    v->best = EPSA_NEW(s->run, int32_t, own->count);
    if (!v->best) {
        return false;
    }
    for (int32_t l = 0; l < own->other->count; l++) {
        v->unpaired[l / SEGMENT] |= (uint64_t)is_free(v, l) << l % SEGMENT;
    }
    for (int64_t k = 0; k < own->count && epsa_tick(s->run, v->segments); k++) {
        v->bound[k] = lowest();
        v->best[k] = -1;
        for (int64_t segment = 0; !own->segment_bound && segment < v->segments; segment++) {
            read_segment(v, k, segment);
        }
    }
    return epsa_ok(s->run);
}
