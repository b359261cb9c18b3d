/* Between R objects and the core's structs. R errors longjmp, so the glue holds only memory that R
 * reclaims, and raises them only after the core has returned. */
#ifndef GLUE_H
#define GLUE_H

#define R_NO_REMAP
#define STRICT_R_HEADERS
#include <R.h>
#include <Rinternals.h>
#include <stdbool.h>

#include "wrapping/lessons.h"
#include "wrapping/listed_view.h"
#include "wrapping/notes.h"
#include "wrapping/refits.h"
#include "wrapping/settings.h"
#include "wrapping/watch.h"

#ifndef _WIN32
#pragma GCC visibility push(hidden)
#endif

typedef struct {
    epsa_problem cells;
    SEXP x, deletion, insertion; /* as a fit keeps them */
    SEXP dimnames;
} r_problem;

typedef struct {
    char caller[32];
    SEXP stored; /* the solver's name and the settings that its fits keep */
    epsa_settings settings;
    epsa_options options;
    epsa_error error;
    epsa_progress progress;
    SEXP unwinding; /* holds an interrupt or error that R raised while the core was polling */

    SEXP inputs; /* as as_inputs() gives them, or R_NilValue */
    bool is_batch;
    R_xlen_t count;
    R_xlen_t member; /* that an error would be about, or -1 */
    r_problem *problems;
    epsa_problem *cells;
    epsa_notes *notes;
} core_call;

/* ---- conditions.c ---- */

/* Calls a function of the package on protected arguments. */
SEXP ask_r(const char *function, int count, const SEXP *arguments);
/* `call` may be NULL. */
__attribute__((noreturn)) void raise_error(const core_call *call, epsa_status status,
                                           const char *message);
void give_warnings(const core_call *call);
/* Raises the core's error or resumes R's own, if there is one. */
void finish_call(core_call *call, epsa_status status);
void show_trace(const char *text, void *data);
int poll_r(double fraction, void *call);

/* ---- values.c ---- */

void require_memory(double bytes);
/* Lasts until the routine returns. `host` is not used. */
void *new_scratch(void *host, int64_t count, size_t size);
/* As Rf_allocVector and Rf_allocMatrix, but running out of memory is an epsassign_memory error. */
SEXP new_vector(SEXPTYPE type, double length);
SEXP new_matrix(int64_t rows, int64_t cols);
/* R_NilValue if absent. */
SEXP list_field(SEXP list, const char *name);
/* The names, ended by "", as a character vector. */
SEXP make_names(const char *const *names);
/* The numbers in `vector`, converted if need be. NULL unless it is numeric or logical. */
const double *read_numbers(SEXP vector);
/* A numeric row_to_col as the core reads it. What is no index and not NA goes out of range. */
int32_t *partners_from_zero(const double *partners, int64_t n);
/* In place, with NA for -1. */
void count_from_one(SEXP positions);

/* ---- settings.c ---- */

/* Checks and keeps those entries of a named list that are settings. */
void read_settings(SEXP list, epsa_settings *settings);
/* Leaves one object protected. `threads` and `progress` may be R_NilValue. */
void begin_call(core_call *call, SEXP stored, SEXP threads, SEXP progress);

/* ---- problem.c ---- */

/* A solver's first three arguments. Leaves one object protected, and fails early if the results
 * could not fit in memory. */
void read_arguments(core_call *call, SEXP x, SEXP deletion, SEXP insertion, bool with_plans);
/* The problems of a list of fits that R has checked. Leaves one object protected. */
epsa_refits read_fits(core_call *call, SEXP fits, SEXP is_batch, bool with_plans);
/* Its two steps. The second lists the pairs of the current member, if it is a soft fit of points.
 */
epsa_refits read_unlisted_fits(core_call *call, SEXP fits, SEXP is_batch, bool with_plans);
void list_fit(core_call *call, SEXP fit, const epsa_options *own);
/* A list of one entry is shared by all. */
SEXP member_of(SEXP list, R_xlen_t k);
/* A numeric field of a fit of the current member. */
const double *read_field(const core_call *call, SEXP fit, const char *name, int64_t length);
/* Something shaped like the current member's plan: as it is stored, and in the core's order. */
epsa_problem read_plan_shaped(const core_call *call, SEXP cells, const char *name);
const double *read_like_plan(const core_call *call, SEXP cells, const char *name);

/* ---- results.c ---- */

SEXP new_side_vector(const r_problem *problem, int side, SEXPTYPE type);
/* A bare vector for listed pairs, until it is finished. */
SEXP new_plan(const r_problem *problem);
SEXP finished_plan(const r_problem *problem, SEXP plan);
/* What a call's fits share: their names, ended by "problem" and "", their classes, and the
 * settings. */
SEXP new_template(const char *const *fields, const char *const *classes, SEXP stored);
/* A fit with only its `problem` filled in. */
SEXP new_fit(SEXP template, const r_problem *problem);
SEXP set_field(SEXP list, const char *name, SEXP value);
/* Gives the call's warnings, and then its one result, or for a batch their list with its names. */
SEXP deliver(const core_call *call, SEXP results);

/* ---- pairs.c ---- */

/* False if `x` is not as eps_pairs() made it. */
bool read_pairs(SEXP x, epsa_problem *cells);

/* ---- points.c ---- */

/* False if `x` is not as eps_points() made it. */
bool read_points(SEXP x, epsa_problem *cells);
/* Lists the current member's pairs if it holds points. The potentials are as for epsa_list_pairs.
 */
void list_points(core_call *call, const epsa_options *options, const double *u, const double *v);

/* ---- soft.c ---- */

/* The rows, columns and temperature of the current member, which is a soft fit. */
epsa_soft_fit read_soft_state(const core_call *call, SEXP fit, const epsa_options *own);

/* ---- Routines ---- */

SEXP assign(SEXP x, SEXP deletion, SEXP insertion, SEXP stored, SEXP threads, SEXP progress);
SEXP kbest(SEXP x, SEXP deletion, SEXP insertion, SEXP stored, SEXP more, SEXP threads,
           SEXP progress);
SEXP solve_soft(SEXP x, SEXP deletion, SEXP insertion, SEXP stored, SEXP more, SEXP threads,
                SEXP progress);
SEXP marginals(SEXP x, SEXP deletion, SEXP insertion, SEXP stored, SEXP threads, SEXP progress);
SEXP groups(SEXP x, SEXP stored, SEXP threads, SEXP progress);
SEXP regret(SEXP fits, SEXP is_batch, SEXP threads, SEXP progress);
SEXP round_plans(SEXP fits, SEXP is_batch, SEXP stored, SEXP threads, SEXP progress);
SEXP grad(SEXP fits, SEXP is_batch, SEXP weights, SEXP backend, SEXP threads, SEXP progress);
SEXP learn(SEXP fits, SEXP is_batch, SEXP aims, SEXP settings, SEXP threads, SEXP progress);
SEXP quality(SEXP fits, SEXP is_batch, SEXP matchings, SEXP threads, SEXP progress);
SEXP list_cells(SEXP fits, SEXP is_batch, SEXP least);
SEXP prepare_points(SEXP x, SEXP y, SEXP covariance, SEXP stored);
SEXP doubt_spellings(SEXP labels, SEXP sides);
SEXP form_costs(SEXP x);
SEXP position_range(SEXP positions);
SEXP sort_pairs(SEXP i, SEXP j, SEXP value, SEXP dim);
SEXP are_plain(SEXP list, SEXP as_matrices);
SEXP split_array(SEXP array, SEXP dimnames);
SEXP split_border(SEXP x, SEXP stored);
SEXP check_settings(SEXP list);
SEXP check(SEXP x, SEXP deletion, SEXP insertion, SEXP stored);
SEXP rewrite(SEXP x, SEXP stored);
SEXP random_matrix(SEXP stored);
SEXP info(void);

#ifndef _WIN32
#pragma GCC visibility pop
#endif

#endif
