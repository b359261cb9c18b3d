/* Every way of posing and solving one problem, for the differential tests. */
#ifndef TEST_WAYS_H
#define TEST_WAYS_H

#include "runtime/strategy.h"
#include "scenes.h"

typedef enum { AS_MATRIX, AS_PAIRS, AS_POINTS, FORM_COUNT } form;

typedef struct {
    form form;
    bool transposed;
    table t; /* as transposed */
    epsa_problem problem;
    epsa_options options;
    epsa_steering steering;
} way;

/* Solves in that way, and compares with what it expects. */
typedef void (*way_check)(way *w, void *expected);

/* Checks each form, both ways round, at the real thresholds and at thresholds so low that a small
 * problem goes the way of a large one. Then it forbids each of `strategies` that ran, and forces
 * each that did not. */
void check_every_way(scene s, const epsa_options *options, uint64_t strategies, way_check check,
                     void *expected);

/* The strategies from one to another in their table. */
uint64_t strategies_between(epsa_strategy first, epsa_strategy last);

/* Runs `one_case` under `count` seeds, or under those that the program's arguments give: a count
 * and a first seed. Fails unless each of `strategies` ran. */
void run_cases(int count, uint64_t strategies, void (*one_case)(int seed));
void read_case_range(int argc, char **argv);

/* Names the seed and the way before it fails. */
#define require(condition) ((condition) ? (void)0 : fail_in_way(#condition, __FILE__, __LINE__))
void fail_in_way(const char *condition, const char *file, int line);

#endif
