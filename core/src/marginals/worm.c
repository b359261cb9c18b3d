/* The directed loop, or worm (Sandvik and Moessner 2006). One column loses its row and is the head.
 * It takes another row, whose column becomes the head, and so on. A loop ends when the head takes
 * the row that was left first. A path starts at an edit and ends at one. So a move follows an
 * alternating cycle of any length, which swaps alone could not turn.
 *
 * Each step is reversible by itself, and so the move needs no test at its end. Whether a worm is
 * cut short and undone depends only on its length, which is the same in reverse. */
#include "marginals/worm.h"

#include <string.h>

#include "exact/assign.h"
#include "marginals/tuning.h"
#include "problem/copy.h"
#include "runtime/random.h"

typedef struct {
    int32_t column, rank;
} step;

typedef struct {
    epsa_terrain terrain;
    epsa_chain chain;
    step *journal; /* what each head had chosen */
    int64_t longest, steps;
} worm;

static inline const epsa_choice *choices_of(const worm *w, int32_t j) {
    return w->terrain.choices + w->terrain.start[j];
}

/* The weight of all choices but one. Only the first can be so heavy that it must not be subtracted.
 */
static inline double weight_without(const epsa_choice *choices, int32_t rank) {
    return rank == 0 ? choices[1].tail
                     : choices[0].tail - (choices[rank].tail - choices[rank + 1].tail);
}

/* Liu's Metropolised Gibbs step (1996), which turns back less often than a fresh draw would. */
static inline int32_t choose_again(worm *w, int32_t j, int32_t rank) {
    const epsa_choice *choices = choices_of(w, j);
    uint64_t bits = epsa_random_bits(&w->chain.seed);
    double rest = weight_without(choices, rank);
    double daring = 0x1p-32 * ((double)(uint32_t)bits + 0.5);
    if (rank == 0 && (rest == 0 || daring * weight_without(choices, 1) >= rest)) {
        return rank;
    }
    double mark = 0x1p-32 * (double)(uint32_t)(bits >> 32) * rest;
    mark += mark < choices[rank + 1].tail ? 0 : choices[rank].tail - choices[rank + 1].tail;
    int32_t found = 0;
    for (int32_t left = (int32_t)(w->terrain.start[j + 1] - w->terrain.start[j]) - 1; left > 1;) {
        int32_t half = left / 2;
        found += choices[found + half].tail > mark ? half : 0;
        left -= half;
    }
    return daring * weight_without(choices, found) < rest ? found : rank;
}

static void undo(worm *w, int64_t count) {
    while (count-- > 0) {
        step old = w->journal[count];
        int32_t i = choices_of(w, old.column)[old.rank].row;
        w->chain.rank[old.column] = old.rank;
        if (i >= 0) {
            w->chain.owner[i] = old.column;
        }
    }
}

/* `hole` is the row that ends a loop, or -1 for a path. A loop turns back at every edit. */
static inline void crawl(worm *w, int32_t head, int32_t hole, int64_t patience) {
    int32_t *owner = w->chain.owner;
    int64_t moved = 0;
    int32_t rank = w->chain.rank[head];
    w->journal[moved++] = (step){head, rank};
    for (int64_t steps = 1;; steps++) {
        rank = choose_again(w, head, rank);
        int32_t i = choices_of(w, head)[rank].row;
        int32_t next = i < 0 ? -1 : owner[i];
        bool ends = hole < 0 ? next < 0 : i == hole;
        if (ends || next >= 0) {
            w->chain.rank[head] = rank;
            *(i < 0 ? &next : &owner[i]) = head;
        }
        if (ends) {
            w->steps += steps;
            return;
        }
        if (next >= 0) {
            head = next;
            rank = w->chain.rank[head];
            w->journal[moved++] = (step){head, rank};
        }
        if (steps == patience) {
            patience *= 2;
            if (patience > w->longest || epsa_random_unit(&w->chain.seed) > EPSA_WORM_SURVIVAL) {
                w->steps += steps;
                undo(w, moved);
                return;
            }
        }
    }
}

static void sweep(worm *w) {
    int32_t n = (int32_t)w->terrain.reduced.n;
    int32_t m = (int32_t)w->terrain.reduced.m;
    int32_t *owner = w->chain.owner;
    for (int32_t i = 0; i < n; i++) {
        int32_t head = owner[i];
        double reach = w->terrain.reach[i];
        if (head >= 0 && reach * epsa_random_unit(&w->chain.seed) < 1) {
            owner[i] = -1;
            crawl(w, head, i, (int64_t)(EPSA_LOOP_LENGTH * reach));
        }
    }
    /* A path is reversed from its other end, so these start at random. */
    for (int32_t left = n + m; left > 0; left--) {
        uint64_t bits = epsa_random_bits(&w->chain.seed);
        int32_t k = (int32_t)((bits >> 32) * (uint64_t)(n + m) >> 32);
        int32_t head = k < n ? owner[k] : k - n;
        if (k < n ? 0x1p-32 * ((double)(uint32_t)bits + 0.5) < w->terrain.deletion_weight[k] &&
                        head >= 0
                  : choices_of(w, head)[w->chain.rank[head]].row < 0) {
            *(k < n ? &owner[k] : &k) = -1;
            crawl(w, head, -1, w->terrain.path_length);
        }
    }
}

void epsa_run_chain(epsa_run *run, const epsa_terrain *terrain, int64_t sweeps, epsa_chain *chain,
                    uint32_t *visits) {
    const epsa_problem *cells = &terrain->reduced;
    worm w = {*terrain, *chain, .longest = EPSA_LONGEST_WORM * (cells->n + cells->m)};
    w.journal = EPSA_NEW(run, step, w.longest + 1);
    uint32_t *deleted = visits + epsa_plan_column(cells, cells->m);
    for (int64_t done = 0; w.journal && done < sweeps && epsa_tick(run, 10 * w.steps); done++) {
        w.steps = cells->n + cells->m;
        sweep(&w);
        for (int32_t j = 0; j < cells->m; j++) {
            visits[epsa_plan_column(cells, j) + choices_of(&w, j)[chain->rank[j]].place]++;
        }
        for (int32_t i = 0; i < cells->n; i++) {
            deleted[i] += chain->owner[i] < 0;
        }
        run->fraction_done = (double)done / (double)sweeps;
    }
    chain->seed = w.chain.seed;
    epsa_release(run, w.journal);
}

void epsa_start_chain(epsa_run *run, const epsa_terrain *terrain, epsa_chain *chain) {
    const struct epsa_allocation *before = run->allocations;
    const epsa_problem *reduced = &terrain->reduced;
    epsa_problem noisy = *reduced;
    double *values = epsa_new_values(run, &noisy);
    double *edits = epsa_copy_edits(run, &noisy);
    for (int64_t k = 0; edits && k < reduced->n + reduced->m; k++) {
        edits[k] += EPSA_START_NOISE * epsa_random_unit(&chain->seed);
    }
    for (int64_t k = 0; values && k < epsa_pair_count(reduced) && epsa_tick(run, 2); k++) {
        values[k] = reduced->values[k] + EPSA_START_NOISE * epsa_random_unit(&chain->seed);
    }
    epsa_hard_fit best = {
        .size = sizeof best, .row_to_col = chain->owner, .col_to_row = chain->rank};
    if (epsa_ok(run)) {
        epsa_find_optimum(run, &noisy, EPSA_COST, EPSA_ROUGH_OPTIMUM, &best);
    }
    for (int64_t j = 0; j < reduced->m && epsa_tick(run, 10); j++) {
        int32_t rank = 0;
        while (terrain->choices[terrain->start[j] + rank].row != chain->rank[j]) {
            rank++;
        }
        chain->rank[j] = rank;
    }
    epsa_release_since(run, before);
}
