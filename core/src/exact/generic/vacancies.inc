/* Each element's best vacant partner in a dense problem: the least cost - potential among the other
 * side's elements that have no partner. Their potentials stand still while one side is decided, and
 * they only grow fewer. So a minimum that was once right stays a lower bound, and is brought up to
 * date only when a search needs it, by reading one block of the line. */

/* Wide numbers take more room, so they get fewer blocks. */
enum { BLOCK = NUMBER_IS_DOUBLE ? EPSA_SEGMENT : 64 };

typedef struct {
    solver *s;
    const side *own;
    int64_t line_step, cell_step; /* in the caller's matrix */
    int64_t blocks;
    uint64_t *vacant;    /* [blocks] a bit for each element */
    number *block_bound; /* [own][blocks] */
    number *bound;       /* [own] over all blocks, and exact while `best` is vacant */
    int32_t *best;       /* [own] or -1 */
} vacancies;

static inline bool is_vacant(const vacancies *v, int32_t l) {
    return l >= 0 && v->own->other->partner[l] < 0;
}

static inline void fill_vacancy(vacancies *v, int32_t l) {
    v->vacant[l / BLOCK] &= ~((uint64_t)1 << l % BLOCK);
}

/* Makes the bound of a block exact, and returns who has it. */
static inline int32_t read_block(const vacancies *v, int64_t k, int64_t block) {
    const solver *s = v->s;
    const double *line = s->job->problem->values + k * v->line_step;
    const number *potential = v->own->other->potential;
    number least = highest();
    int32_t best = -1;
    for (uint64_t bits = v->vacant[block]; bits; bits &= bits - 1) {
        int32_t l = (int32_t)block * BLOCK + __builtin_ctzll(bits);
        double value = line[l * v->cell_step];
        if (NUMBER_IS_DOUBLE || is_allowed(s, value)) {
            number reduced = subtract(cost_of(s, value), potential[l]);
            best = less(reduced, least) ? l : best;
            least = lesser(reduced, least);
        }
    }
    v->block_bound[k * v->blocks + block] = least;
    return best;
}

static inline int64_t place_of_least(const solver *s, const number *values, int64_t count) {
#if NUMBER_IS_DOUBLE
    return epsa_kernels_of(s->run)->least_place(values, count);
#else
    (void)s;
    int64_t found = 0;
    for (int64_t at = 1; at < count; at++) {
        found = less(values[at], values[found]) ? at : found;
    }
    return found;
#endif
}

/* Raises the element's bound until it is exact, or is no longer below `limit`. */
BY_VALUE void find_vacancy(vacancies *v, int32_t k, number limit) {
    const number *bounds = v->block_bound + k * v->blocks;
    v->best[k] = -1;
    for (int tries = 0; tries < EPSA_SINGLE_BLOCK_TRIES; tries++) {
        int64_t block = place_of_least(v->s, bounds, v->blocks);
        v->bound[k] = bounds[block];
        if (!less(v->bound[k], limit)) {
            return;
        }
        int32_t best = read_block(v, k, block);
        if (!less(v->bound[k], bounds[block])) {
            v->best[k] = best;
            return;
        }
    }
    /* Many bounds are out of date, as when a whole class of equals has been taken. */
    number lower = v->bound[k];
    v->bound[k] = highest();
    for (int64_t block = 0; block < v->blocks && less(lower, v->bound[k]); block++) {
        if (less(bounds[block], v->bound[k])) {
            int32_t best = less(bounds[block], limit) ? read_block(v, k, block) : -1;
            v->best[k] = less(bounds[block], v->bound[k]) ? best : v->best[k];
            v->bound[k] = lesser(bounds[block], v->bound[k]);
        }
    }
}

/* Takes over the side's bounds on blocks, which from now on hold only for vacancies. */
static bool open_vacancies(vacancies *v, solver *s, const side *own) {
    int64_t ld = s->job->problem->ld;
    *v = (vacancies){.s = s,
                     .own = own,
                     .line_step = own->lines.strided ? 1 : ld,
                     .cell_step = own->lines.strided ? ld : 1,
                     .blocks = (own->other->count + BLOCK - 1) / BLOCK};
    v->vacant = EPSA_NEW_ZERO(s->run, uint64_t, v->blocks);
    v->block_bound =
        own->block_bound ? own->block_bound : EPSA_NEW(s->run, number, own->count * v->blocks);
    v->bound = EPSA_NEW(s->run, number, own->count);
    v->best = EPSA_NEW(s->run, int32_t, own->count);
    if (!v->best) {
        return false;
    }
    for (int32_t l = 0; l < own->other->count; l++) {
        v->vacant[l / BLOCK] |= (uint64_t)is_vacant(v, l) << l % BLOCK;
    }
    for (int64_t k = 0; k < own->count && epsa_tick(s->run, v->blocks); k++) {
        v->bound[k] = lowest();
        v->best[k] = -1;
        for (int64_t block = 0; !own->block_bound && block < v->blocks; block++) {
            read_block(v, k, block);
        }
    }
    return epsa_ok(s->run);
}
