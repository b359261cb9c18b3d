/* The options of the R and Octave functions: what each may be, and its default.
 *
 * This folder holds the rules that both wrappers share. It is not part of the public interface. */
#ifndef EPSA_SETTINGS_H
#define EPSA_SETTINGS_H

#include <stdbool.h>

#include "epsassign.h"

typedef enum epsa_setting {
    EPSA_SET_THREADS,
    EPSA_SET_PROGRESS,
    EPSA_SET_MAXIMIZE,
    EPSA_SET_MOST,
    EPSA_SET_TEMPERATURE,
    EPSA_SET_TOL,
    EPSA_SET_MAX_ITER,
    EPSA_SET_BACKEND,
    EPSA_SET_METHOD,
    EPSA_SET_INFERENCE, /* the `method` of eps_marginals */
    EPSA_SET_ACCURACY,
    EPSA_SET_SIMPLIFY,
    EPSA_SET_PLAN,
    EPSA_SET_K,
    EPSA_SET_PAIRS,
    EPSA_SET_LOW,
    EPSA_SET_SHIFT,
    EPSA_SET_SPLIT,
    EPSA_SET_N,
    EPSA_SET_M,
    EPSA_SET_H,
    EPSA_SET_SEED,
    EPSA_SET_LEAST,
    EPSA_SET_COST_UNMATCHED,
    EPSA_SET_METRIC,
    EPSA_SET_RADIUS,
    EPSA_SET_BY, /* 1 for a gradient by the points */
    EPSA_SETTING_COUNT
} epsa_setting;

typedef enum epsa_rule_kind {
    EPSA_RULE_FLAG,
    EPSA_RULE_CHOICE, /* its value is a position among the choices, as in the core's enums */
    EPSA_RULE_NUMBER,
    EPSA_RULE_WHOLE,
    EPSA_RULE_LIMIT /* whole, where one that no run can reach is as good as any larger */
} epsa_rule_kind;

typedef struct epsa_rule {
    const char *name;
    epsa_rule_kind kind;
    bool optional; /* it may be given as empty */
    double least, most;
    double fallback;        /* NaN if there is none */
    const char *choices[6]; /* ended by NULL */
} epsa_rule;

extern const epsa_rule epsa_rules[EPSA_SETTING_COUNT];

typedef struct epsa_settings {
    double of[EPSA_SETTING_COUNT];
} epsa_settings;

epsa_settings epsa_default_settings(void);

/* Keeps the value if the rule allows it. Anything that is not one number comes as NaN. */
bool epsa_set(epsa_settings *settings, epsa_setting which, double value);

/* NaN if it is none of the choices. */
double epsa_choice_of(epsa_setting which, const char *text);

/* Completes "`name` must be ...". `flag` is the host's way to say that of a flag. */
enum { EPSA_WANTED_SIZE = 128 };
const char *epsa_wanted(epsa_setting which, const char *flag, char text[EPSA_WANTED_SIZE]);

/* Without a poll. A forked child gets one thread. */
epsa_options epsa_options_of(const epsa_settings *settings);

#endif
