/* Between Octave values and the core's structs. The .m files have made every array a full double.
 * An Octave error throws, so it is raised only after the core has returned.
 *
 * A call is __epsassign__(command, settings, ...). Arrays come as separate arguments, because
 * Octave copies whatever a MEX function reads out of a cell or a struct. */
#ifndef GATEWAY_H
#define GATEWAY_H

#include <mex.h>
#include <stdbool.h>

#include "epsassign.h"

typedef struct {
    const mxArray *settings;
    const mxArray *const *arguments;
    int64_t argument_count;
    epsa_options options;
    epsa_error error;
    bool with_progress, progress_shown;
    double started;
} core_call;

#pragma GCC visibility push(hidden)

/* ---- gateway.c ---- */

double setting(const core_call *call, const char *name, double fallback);
_Noreturn void raise_error(const core_call *call, epsa_status status, int64_t member,
                           const char *message);
/* Raises the core's error, if there is one. */
void finish_call(core_call *call, epsa_status status);

/* ---- problem.c ---- */

/* Warnings that the .m files give after a call. */
enum {
    NOTE_CORNER = 1,
    NOTE_DEAD_CELLS = 2,
    NOTE_NOT_CONVERGED = 4,
    NOTE_TOO_COLD = 8,
    NOTE_ROUGH_GRADIENT = 16
};

/* The arguments that make up a problem, as in as_problem.m. */
enum { VALUES, DELETION, INSERTION, PAIR_ROWS, PAIR_COLS, FORM, PROBLEM_ARGUMENTS };

/* Returns the notes. */
int read_problem(core_call *call, const mxArray *const *arguments, int64_t member,
                 epsa_problem *problem);
/* The problems of a batch, each of which begins `stride` arguments. Their notes go to `records`.
 * Fails early if results of this kind could not fit in memory. */
epsa_problem *read_members(core_call *call, int64_t stride, bool with_plans, mxArray *records);
void add_notes(mxArray *records, int64_t k, int notes);
/* Lasts until the call returns. */
void *new_scratch(core_call *call, int64_t count, size_t size);
/* NULL unless `array` holds `count` doubles. */
const double *read_numbers(const mxArray *array, int64_t count);
/* The same for a field of a fit, but an error instead of NULL. */
const double *read_field(core_call *call, const mxArray *array, int64_t count, int64_t member);
const double *read_like_plan(core_call *call, const mxArray *array, const epsa_problem *problem,
                             const char *name, int64_t member);
/* A struct with only `notes`. */
mxArray *new_result(int notes);
/* Its contents are not set. */
mxArray *new_matrix(core_call *call, int64_t rows, int64_t cols);
/* A bare vector for listed pairs. */
mxArray *new_plan(core_call *call, const epsa_problem *problem);
/* Sets a field, which is added if it is new, and returns the value's numbers. */
double *set_field(mxArray *records, int64_t k, const char *name, mxArray *value);
void set_number(mxArray *records, int64_t k, const char *name, double value);
void set_flag(mxArray *records, int64_t k, const char *name, int64_t value);

/* ---- pairs.c ---- */

/* False unless they are as eps_pairs made them. */
bool read_pairs(core_call *call, const mxArray *const *arguments, epsa_problem *problem);

/* ---- hard.c ---- */

/* A row_to_col of n doubles as the core reads it. What is no index and not 0 goes out of range. */
int32_t *read_partners(core_call *call, const mxArray *array, int64_t n, int64_t member);

/* ---- Commands: each returns a struct array. ---- */

mxArray *solve_soft(core_call *call);
mxArray *grad(core_call *call);
mxArray *round_plan(core_call *call);
mxArray *assign(core_call *call);
mxArray *kbest(core_call *call);
mxArray *regret(core_call *call);
mxArray *quality(core_call *call);
mxArray *sort_pairs(core_call *call);
mxArray *check(core_call *call);
mxArray *simplify(core_call *call);
mxArray *convert(core_call *call);
mxArray *random_matrix(core_call *call);
mxArray *info(core_call *call);

#pragma GCC visibility pop

#endif
