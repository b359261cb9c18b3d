/* Between R objects and the core's structs. R errors longjmp, so the glue holds only memory that R
 * reclaims, and raises them only after the core has returned. */
#ifndef GLUE_H
#define GLUE_H

#define R_NO_REMAP
#define STRICT_R_HEADERS
#include <R.h>
#include <Rinternals.h>
#include <stdbool.h>

#include "epsassign.h"

#pragma GCC visibility push(hidden)

/* ---- host.c ---- */

/* `member` counts from 0; it is -1 when no one problem is at fault. */
__attribute__((noreturn)) void raise_error(epsa_status status, R_xlen_t member,
                                           const char *message);
void raise_if_failed(epsa_status status, const epsa_error *error, R_xlen_t member);

void require_memory(double bytes);
/* Lasts until the routine returns. */
void *new_scratch(int64_t count, size_t size);
/* As Rf_allocVector and Rf_allocMatrix, but running out of memory is an epsassign_memory error. */
SEXP new_vector(SEXPTYPE type, double length);
SEXP new_matrix(int64_t rows, int64_t cols);

/* R_NilValue if absent. */
SEXP list_field(SEXP list, const char *name);
/* The names, ended by "", as a character vector. */
SEXP make_names(const char *const *names);

typedef struct {
    epsa_options options;
    epsa_error error;
    bool with_progress, progress_shown;
    double started;
    SEXP unwinding; /* holds an interrupt or error that R raised while the core was polling */
} core_call;

/* Reads the options. Leaves one object protected. */
void begin_call(core_call *call, SEXP settings);
/* Raises the core's error or resumes R's own, if there is one. */
void finish_call(core_call *call, epsa_status status);
void remember_process(void);

/* ---- problem.c ---- */

/* Warnings that R gives after a call. */
enum {
    NOTE_CORNER = 1,
    NOTE_DEAD_CELLS = 2,
    NOTE_NOT_CONVERGED = 4,
    NOTE_TOO_COLD = 8,
    NOTE_ROUGH_GRADIENT = 16
};

typedef struct {
    epsa_problem cells;
    SEXP x, deletion, insertion; /* as given */
    SEXP dimnames;
    int notes;
} r_problem;

void read_problem(SEXP x, SEXP deletion, SEXP insertion, R_xlen_t member, r_problem *problem);
/* Member k of three parallel lists, of which the edits may hold one entry that all share. */
void read_member(SEXP inputs, R_xlen_t k, r_problem *problem);
/* All the members. `*cells` is the array for the core. Fails early if results of this kind could
 * not fit in memory. */
r_problem *read_members(SEXP inputs, bool with_plans, epsa_problem **cells);
SEXP member_of(SEXP list, R_xlen_t k);
/* The numbers in `vector`, converted if need be. NULL unless it is numeric or logical. */
const double *read_numbers(SEXP vector);
/* The same for a field of a fit, but an error unless it is numeric and of this length. */
const double *read_field(SEXP fit, const char *name, int64_t length, R_xlen_t member);

const double *read_like_plan(SEXP cells, const r_problem *problem, const char *name,
                             R_xlen_t member);

/* The names of the rows (side 0) or columns (side 1), without the border's. */
SEXP side_names(const r_problem *problem, int side);
SEXP new_side_vector(const r_problem *problem, int side, SEXPTYPE type);
/* A bare vector for a sparse problem. */
SEXP new_plan(const r_problem *problem);
/* A list with these names, of which the last is `problem`. That field and the class come from
 * `settings`, with the input put in the first three places of the former. */
SEXP new_fit(SEXP names, SEXP settings, const r_problem *problem);
/* What a routine returns to R: list(value, notes). */
SEXP with_notes(SEXP value, SEXP notes);
SEXP noted_once(SEXP value, const r_problem *problem);

/* ---- pairs.c ---- */

/* False if `x` is not as eps_pairs() made it. */
bool read_pairs(SEXP x, epsa_problem *cells);

/* ---- hard.c ---- */

/* A numeric row_to_col as the core reads it. What is no index and not NA goes out of range. */
int32_t *partners_from_zero(const double *partners, int64_t n);

/* ---- soft.c ---- */

/* 0 for a fit of eps_sinkhorn(). */
double fit_temperature(SEXP record);

/* ---- Routines ---- */

SEXP solve_soft(SEXP inputs, SEXP inits, SEXP settings);
SEXP grad(SEXP inputs, SEXP records, SEXP weights, SEXP settings);
SEXP round_plan(SEXP inputs, SEXP record, SEXP plan, SEXP settings);
SEXP assign(SEXP inputs, SEXP settings);
SEXP kbest(SEXP inputs, SEXP most, SEXP settings);
SEXP regret(SEXP inputs, SEXP record, SEXP settings);
SEXP quality(SEXP inputs, SEXP matchings, SEXP settings);
SEXP sort_pairs(SEXP i, SEXP j, SEXP value, SEXP dim);
SEXP are_plain(SEXP list, SEXP as_matrices);
SEXP split_array(SEXP array, SEXP dimnames);
SEXP check(SEXP inputs, SEXP settings);
SEXP simplify(SEXP x, SEXP low);
SEXP convert(SEXP x, SEXP shift, SEXP split, SEXP to_cost);
SEXP random_matrix(SEXP n, SEXP m, SEXP h, SEXP seed);
SEXP info(SEXP settings);

#pragma GCC visibility pop

#endif
