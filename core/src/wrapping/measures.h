/* The columns of eps_quality. */
#ifndef EPSA_MEASURES_H
#define EPSA_MEASURES_H

#include "epsassign.h"

/* The last few need a truth. */
enum { EPSA_MEASURE_COUNT = 14, EPSA_MEASURES_WITHOUT_TRUTH = 10 };

static const char *const epsa_measure_names[EPSA_MEASURE_COUNT] = {
    "objective", "optimum", "relative_error", "rounded_error", "agreement", "entropy", "residual",
    "matched",   "deleted", "inserted",       "precision",     "recall",    "f1",      "brier"};

/* `residual` is the fit's own. */
static inline double epsa_measure(const epsa_measures *q, double residual, int which) {
    const double all[EPSA_MEASURE_COUNT] = {
        q->objective, q->optimum, q->relative_error, q->rounded_error, q->agreement, q->entropy,
        residual,     q->matched, q->deleted,        q->inserted,      q->precision, q->recall,
        q->f1,        q->brier};
    return all[which];
}

#endif
