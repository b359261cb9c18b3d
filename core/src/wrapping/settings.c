#include "wrapping/settings.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "problem/cells.h"
#include "wrapping/watch.h"

#define LARGEST_COUNT (INT32_MAX - 1)
#define FLAG(name, fallback)                                                                       \
    {                                                                                              \
        name, EPSA_RULE_FLAG, false, 0, 1, fallback, { NULL }                                      \
    }
#define CHOICE(name, ...)                                                                          \
    {                                                                                              \
        name, EPSA_RULE_CHOICE, false, 0, DBL_MAX, 0, { __VA_ARGS__, NULL }                        \
    }
#define NUMBER(name, least, fallback)                                                              \
    {                                                                                              \
        name, EPSA_RULE_NUMBER, false, least, DBL_MAX, fallback, { NULL }                          \
    }
#define COUNT(name, kind, least, fallback)                                                         \
    {                                                                                              \
        name, kind, false, least, LARGEST_COUNT, fallback, { NULL }                                \
    }

const epsa_rule epsa_rules[EPSA_SETTING_COUNT] = {
    [EPSA_SET_THREADS] = {"threads", EPSA_RULE_WHOLE, true, 1, LARGEST_COUNT, 0, {NULL}},
    [EPSA_SET_PROGRESS] = {"progress", EPSA_RULE_FLAG, true, 0, 1, NAN, {NULL}},
    [EPSA_SET_MAXIMIZE] = FLAG("maximize", 0),
    [EPSA_SET_MOST] = FLAG("most", 0),
    [EPSA_SET_TEMPERATURE] = NUMBER("temperature", DBL_TRUE_MIN, NAN),
    [EPSA_SET_TOL] = NUMBER("tol", 0, 1e-9),
    [EPSA_SET_MAX_ITER] = COUNT("max_iter", EPSA_RULE_LIMIT, 1, 10000),
    [EPSA_SET_BACKEND] = CHOICE("backend", "cpu", "cuda"),
    [EPSA_SET_METHOD] = CHOICE("method", "auto", "d1d2", "sp"),
    [EPSA_SET_INFERENCE] = CHOICE("method", "auto", "exact", "bethe", "sample"),
    [EPSA_SET_ACCURACY] = NUMBER("accuracy", DBL_TRUE_MIN, EPSA_DEFAULT_ACCURACY),
    [EPSA_SET_SIMPLIFY] = FLAG("simplify", 0),
    [EPSA_SET_PLAN] = FLAG("plan", 1),
    [EPSA_SET_K] = COUNT("k", EPSA_RULE_LIMIT, 1, NAN),
    [EPSA_SET_PAIRS] = {"pairs", EPSA_RULE_WHOLE, true, 0, 0x1p53, -1, {NULL}},
    [EPSA_SET_LOW] = NUMBER("low", 0, EPSA_SIMPLIFIED_LOW),
    [EPSA_SET_SHIFT] = {"shift", EPSA_RULE_NUMBER, true, -DBL_MAX, DBL_MAX, NAN, {NULL}},
    [EPSA_SET_SPLIT] = CHOICE("split", "both", "deletion", "insertion"),
    [EPSA_SET_N] = COUNT("n", EPSA_RULE_WHOLE, 0, NAN),
    [EPSA_SET_M] = COUNT("m", EPSA_RULE_WHOLE, 0, NAN),
    [EPSA_SET_H] = NUMBER("h", 0, 0.5),
    [EPSA_SET_SEED] = {"seed", EPSA_RULE_WHOLE, true, -0x1p53, 0x1p53, NAN, {NULL}},
    [EPSA_SET_LEAST] = NUMBER("least", 0, 1e-6),
    [EPSA_SET_COST_UNMATCHED] = NUMBER("costUnmatched", -DBL_MAX, NAN),
    [EPSA_SET_METRIC] =
        CHOICE("metric", "euclidean", "squared", "manhattan", "cosine", "mahalanobis"),
    [EPSA_SET_RADIUS] = {"radius", EPSA_RULE_NUMBER, false, 0, INFINITY, INFINITY, {NULL}},
    [EPSA_SET_BY] = CHOICE("by", "cells", "points"),
};

epsa_settings epsa_default_settings(void) {
    epsa_settings settings;
    for (int which = 0; which < EPSA_SETTING_COUNT; which++) {
        settings.of[which] = epsa_rules[which].fallback;
    }
    return settings;
}

bool epsa_set(epsa_settings *settings, epsa_setting which, double value) {
    const epsa_rule *rule = &epsa_rules[which];
    value = rule->kind == EPSA_RULE_LIMIT && value > rule->most ? rule->most : value;
    bool allowed = value >= rule->least && value <= rule->most &&
                   (rule->kind == EPSA_RULE_NUMBER || value == floor(value));
    settings->of[which] = allowed ? value : settings->of[which];
    return allowed;
}

double epsa_choice_of(epsa_setting which, const char *text) {
    for (int k = 0; epsa_rules[which].choices[k]; k++) {
        if (strcmp(epsa_rules[which].choices[k], text) == 0) {
            return k;
        }
    }
    return NAN;
}

const char *epsa_wanted(epsa_setting which, const char *flag, char text[EPSA_WANTED_SIZE]) {
    const epsa_rule *rule = &epsa_rules[which];
    if (rule->kind == EPSA_RULE_FLAG) {
        return flag;
    }
    if (rule->most == INFINITY) {
        return "one number that is not negative";
    }
    if (rule->kind == EPSA_RULE_NUMBER) {
        return rule->least > 0 ? "one positive finite number"
                               : (rule->least == 0 ? "one finite number that is not negative"
                                                   : "one finite number");
    }
    (void)snprintf(text, EPSA_WANTED_SIZE, "one whole number from %.0f to %.0f", rule->least,
                   epsa_min(rule->most, 0x1p53));
    for (int k = 0, used = 0; rule->choices[k]; k++) {
        used += snprintf(text + used, (size_t)(EPSA_WANTED_SIZE - used), "%s\"%s\"",
                         k ? ", " : "one of ", rule->choices[k]);
    }
    return text;
}

epsa_options epsa_options_of(const epsa_settings *settings) {
    const double *of = settings->of;
    return (epsa_options){.size = sizeof(epsa_options),
                          .threads = epsa_is_forked() ? 1 : (int)of[EPSA_SET_THREADS],
                          .backend = (epsa_backend)of[EPSA_SET_BACKEND],
                          .method = (epsa_method)of[EPSA_SET_METHOD],
                          .simplify = (int)of[EPSA_SET_SIMPLIFY],
                          .maximize = (int)of[EPSA_SET_MAXIMIZE],
                          .temperature = epsa_max(of[EPSA_SET_TEMPERATURE], 0),
                          .tol = of[EPSA_SET_TOL],
                          .max_iter = (int64_t)of[EPSA_SET_MAX_ITER],
                          .most = (int64_t)of[EPSA_SET_MOST]};
}
