#include "ways.h"

#include <stdio.h>
#include <stdlib.h>

/* About a second, and a thousand times what the largest case should need. */
static const int64_t most_work = 1000000000;

static int given_count, first_seed, current_seed;
static way current;
static uint64_t all_that_ran;
static int64_t solves;

void fail_in_way(const char *condition, const char *file, int line) {
    const epsa_steering *steering = &current.steering;
    uint64_t steered = steering->forced | steering->forbidden;
    for (int i = 0; i <= current.t.n && cell_count(current.t) < 200; i++) {
        for (int j = 0; j <= current.t.m; j++) {
            printf("%.17g%c", AT(current.t, i, j), j < current.t.m ? ' ' : '\n');
        }
    }
    fail_msg("%s:%d: %s\nSeed %d, %d x %d, form %d, transposed %d, shrinkage %d, %s %s", file, line,
             condition, current_seed, current.t.n, current.t.m, current.form, current.transposed,
             (int)steering->shrinkage, steering->forced ? "forcing" : "forbidding",
             steered ? epsa_strategy_name(63 - __builtin_clzll(steered)) : "nothing");
}

uint64_t strategies_between(epsa_strategy first, epsa_strategy last) {
    return ((uint64_t)2 << last) - ((uint64_t)1 << first);
}

static uint64_t check_steered(const way *w, epsa_steering steering, way_check check,
                              void *expected) {
    current = *w;
    current.steering = steering;
    current.steering.most_work = most_work;
    epsa_steer(&current.options, &current.steering);
    check(&current, expected);
    solves++;
    all_that_ran |= current.steering.ran;
    return current.steering.ran;
}

/* Forcing one that cannot apply to the form would only repeat the usual way. */
static uint64_t applicable_to(form kind) {
    uint64_t matrices = strategies_between(EPSA_BY_SHORT_LINES, EPSA_BY_SAMPLE);
    uint64_t lists = strategies_between(EPSA_BY_REDUCTION, EPSA_BY_AUCTION);
    uint64_t points = strategies_between(EPSA_BY_ON_LINE, EPSA_BY_WIDENING);
    const uint64_t others[] = {lists | points, matrices | points, matrices | lists};
    return ~others[kind];
}

static void check_strategies(const way *w, uint64_t strategies, way_check check, void *expected) {
    static const int64_t shrinkages[] = {4, 16, 100, 10000, 1000000};
    int64_t shrinkage = shrinkages[draw_below(COUNT(shrinkages))];
    uint64_t ran = check_steered(w, (epsa_steering){.shrinkage = shrinkage}, check, expected);
    /* A wider number is reached by forbidding the narrower ones. */
    uint64_t wide = strategies_between(EPSA_BY_BITS_256, EPSA_BY_BITS_2176);
    for (int k = 0; k < EPSA_STRATEGY_COUNT; k++) {
        uint64_t one = (uint64_t)1 << k;
        epsa_steering steering = {.shrinkage = shrinkage};
        if (one & wide) {
            steering.forbidden = strategies_between(EPSA_BY_DOUBLES, k - 1);
        } else {
            *(ran & one ? &steering.forbidden : &steering.forced) = one;
        }
        bool applies =
            one & wide ? draw_below(8) == 0 : (one & (ran | applicable_to(w->form))) != 0;
        if (one & strategies && applies) {
            check_steered(w, steering, check, expected);
        }
    }
}

void check_every_way(scene s, const epsa_options *options, uint64_t strategies, way_check check,
                     void *expected) {
    scene both[] = {s, transposed_scene(s)};
    for (form kind = 0; kind < FORM_COUNT; kind++) {
        int steered = draw_below(2);
        for (int turned = 0; turned < 2; turned++) {
            table t = both[turned].t;
            way w = {kind, turned, t, kind == AS_POINTS ? both[turned].problem : t.problem,
                     *options};
            if (kind == AS_PAIRS) {
                w.problem = allowed_pairs(t, INFINITY);
            }
            w.options.threads = 1;
            check_steered(&w, (epsa_steering){0}, check, expected);
            if (turned == steered) {
                check_strategies(&w, strategies, check, expected);
            }
        }
    }
}

void read_case_range(int argc, char **argv) {
    given_count = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 0;
    first_seed = argc > 2 ? (int)strtol(argv[2], NULL, 10) : 0;
}

void run_cases(int count, uint64_t strategies, void (*one_case)(int seed)) {
    count = given_count ? given_count : count;
    all_that_ran = 0;
    solves = 0;
    for (current_seed = first_seed; current_seed < first_seed + count; current_seed++) {
        seed_draws((uint64_t)current_seed);
        one_case(current_seed);
        release_scratch(NULL);
    }
    printf("%d cases, solved in %.0f ways\n", count, (double)solves);
    for (int k = 0; k < EPSA_STRATEGY_COUNT; k++) {
        if ((strategies & ~all_that_ran) >> k & 1) {
            fail_msg("The strategy \"%s\" never ran.", epsa_strategy_name(k));
        }
    }
}
