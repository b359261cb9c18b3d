/* Between Octave or MATLAB values and the core's structs. Each .m file passes its name and its
 * arguments on as they are. An error throws, so it is raised only after the core has returned, and
 * all memory here is the host's, which it frees. */
#ifndef GATEWAY_H
#define GATEWAY_H

#include <mex.h>
#include <setjmp.h>

#include "wrapping/lessons.h"
#include "wrapping/listed_view.h"
#include "wrapping/notes.h"
#include "wrapping/refits.h"
#include "wrapping/settings.h"
#include "wrapping/watch.h"

/* Arguments that are not settings, numbered on from those. */
enum {
    DELETION = EPSA_SETTING_COUNT,
    INSERTION,
    INIT,
    TRUTH,
    ROW_MIN,
    ROW_MAX,
    COL_MIN,
    COL_MAX,
    ARGUMENT_COUNT,
    END = -1
};

typedef struct {
    const char *caller;
    const char *const *names; /* the caller's for x, deletion and insertion, or NULL */
    const mxArray *const *arguments;
    int argument_count;
    mxArray *outputs[4];
    bool wants_fit; /* making one takes longer than solving a small problem */

    const mxArray *given[ARGUMENT_COUNT]; /* NULL where absent */
    epsa_settings settings;
    epsa_options options;
    int64_t member; /* of a batch, that an error would be about, or -1 */
    bool is_batch;
    epsa_error error;
    epsa_progress progress;
    jmp_buf interrupted;
} core_call;

#pragma GCC visibility push(hidden)

/* ---- conditions.c ---- */

#define RAISING(at) __attribute__((noreturn, format(printf, at, (at) + 1)))
RAISING(3) void raise_error(const core_call *call, epsa_status status, const char *format, ...);
#define refuse(call, ...) raise_error(call, EPSA_ERROR_INPUT, __VA_ARGS__)
/* "`name` must be `wanted`. It is ..." */
__attribute__((noreturn)) void refuse_value(const core_call *call, const char *name,
                                            const char *wanted, const mxArray *value);
const char *describe(const mxArray *value);
void give_warning(const core_call *call, const char *kind, const char *text);
void give_warnings(const core_call *call, const epsa_notes *notes, int64_t count);
/* Raises the core's error, or leaves for the host to act on Ctrl-C. */
void finish_call(core_call *call, epsa_status status);
void show_trace(const char *text, void *data);
int poll_host(double fraction, void *call);

/* ---- values.c ---- */

/* Below this many numbers a copy is quicker than asking the host for anything. */
enum { FEW_NUMBERS = 2000 };

static inline int64_t length_of(const mxArray *array) {
    return (int64_t)mxGetNumberOfElements(array);
}
/* Whether double(value) means what `value` does. */
bool is_numbers(const mxArray *value);
bool is_vector(const mxArray *value);
bool is_absent(const mxArray *value);
/* The value of a host's function. `second` may be NULL. Octave 10 only borrows an argument that we
 * made, so a value that may be that argument again must not outlive the call. */
mxArray *ask_host(const char *function, const mxArray *first, const mxArray *second);
const double *numbers_in(const mxArray *full);
/* NULL unless `array` holds `count` real doubles in full. */
const double *read_numbers(const mxArray *array, int64_t count);
/* False unless it is a row of text that fits. */
bool read_text(const mxArray *value, char *text, size_t size);
/* NULL unless `record` is one struct with that field. */
const mxArray *field_of(const mxArray *record, const char *name);
/* A double array for a second place. A large or sparse one is not copied, so it must be the host's
 * own: an input, or from new_matrix or finished_plan. */
mxArray *share(const mxArray *full);

mxArray *new_record(void);
/* Adds a field, and returns its numbers if it has any. */
double *add_field(mxArray *record, const char *name, mxArray *value);
void add_number(mxArray *record, const char *name, double value);
void add_flag(mxArray *record, const char *name, bool value);

/* ---- memory.c ---- */

void require_memory(core_call *call, double bytes);
void *new_scratch(void *call, int64_t count, size_t size);
/* Its contents are not set. */
mxArray *new_matrix(core_call *call, int64_t rows, int64_t cols);
/* Positions from 1, with 0 for -1. */
mxArray *from_one(core_call *call, const int32_t *positions, int64_t rows, int64_t cols);
/* What is no index and not 0 goes out of range. */
int32_t *read_partners(core_call *call, const double *partners, int64_t n);
/* The same array if it is a full double one already. */
const mxArray *as_full(core_call *call, const mxArray *numbers);

/* ---- arguments.c ---- */

const char *name_of(int which);
const mxArray *required(const core_call *call, int position, const char *name);
void require_setting(const core_call *call, epsa_setting which);
/* False if the rule does not allow it. */
bool read_setting(epsa_settings *settings, epsa_setting which, const mxArray *value);
void apply_setting(core_call *call, epsa_setting which, const mxArray *value);
/* Of the arguments from `first` on, those before any text are `leading`, and the rest are
 * name/value pairs from `named`. Both lists end with END. Then sets the options. */
void parse_arguments(core_call *call, int first, const int *leading, const int *named);
/* The same for a solver that takes `last` with or without the edits before it. */
void parse_edits_then(core_call *call, int last, const int *named);
void set_options(core_call *call);

/* One thing, or the members of a cell array or of a 3-D array. */
typedef struct {
    const mxArray *whole;
    bool is_batch;
    int64_t count;
} members;
members members_of(const mxArray *value);
/* Sets call->is_batch too. */
members open_batch(core_call *call, const mxArray *value);
const mxArray *member_of(core_call *call, const members *all, int64_t k);
/* Member k of a cell array with one for each, or else what all share. */
const mxArray *per_member(core_call *call, const char *name, const mxArray *value,
                          const members *all, int64_t k);
/* Output `which` for member k: bare, or in a cell array shaped like the batch. */
void begin_outputs(core_call *call, const members *all, int count);
void set_output(core_call *call, int which, int64_t k, mxArray *value);
static inline void turn_to(core_call *call, int64_t k) { call->member = call->is_batch ? k : -1; }

/* ---- problem.c ---- */

/* What the zeros of a sparse matrix are. */
typedef enum { ZEROS_AMBIGUOUS, ZEROS_FORBID, ZEROS_ARE_VALUES } zeros;

typedef struct {
    epsa_problem cells;
    const mxArray *x, *deletion, *insertion; /* as a fit keeps them */
} mex_problem;

/* Either edit may be NULL. So may `notes`. */
mex_problem read_problem(core_call *call, const mxArray *x, const mxArray *deletion,
                         const mxArray *insertion, zeros reading, epsa_notes *notes);

typedef struct {
    members all;
    mex_problem *problems;
    epsa_problem *cells;
    epsa_notes *notes;
} batch;
/* The first argument, with its edits. Fails early if the results could not fit in memory. */
batch read_batch(core_call *call, zeros reading, bool with_plans);

/* ---- sparse.c ---- */

bool is_pairs(const mxArray *x);
/* Sets the pairs of `cells`. */
void read_pairs(core_call *call, const mxArray *x, epsa_problem *cells);
epsa_problem cells_of_sparse(core_call *call, const mxArray *matrix);
/* As eps_pairs gives them. */
mxArray *new_pairs(core_call *call, const epsa_problem *listed);
/* Dense, or sparse for listed pairs. `*cells` is where the core writes it. */
mxArray *new_plan(core_call *call, const epsa_problem *problem, double **cells);
/* The plan as it is returned, once the core has written it. */
mxArray *finished_plan(mxArray *plan);
/* Something shaped like a problem's plan: as it is stored, and in the core's order. */
epsa_problem read_plan_shaped(core_call *call, const mxArray *array, const epsa_problem *problem,
                              const char *name);
const double *read_like_plan(core_call *call, const mxArray *array, const epsa_problem *problem,
                             const char *name);

/* ---- points.c ---- */

bool is_points(const mxArray *x);
/* Sets the size and the points of `cells`. */
void read_points(core_call *call, const mxArray *x, epsa_problem *cells);

/* ---- fit.c ---- */

/* Adds `problem`: the input, the solver and the settings listed. */
mxArray *add_problem(mxArray *fit, const mex_problem *problem, const char *solver,
                     const epsa_settings *settings, const int *kept);

typedef enum {
    FIT_EXACT = 1,
    FIT_HARD = 2,
    FIT_SOFT = 4,
    FIT_SCALING = 8,
    FIT_MARGINALS = 16,
    FIT_GROUPS = 32,
    FIT_WITH_PLAN = FIT_SOFT | FIT_SCALING | FIT_MARGINALS,
    FIT_ANY = FIT_EXACT | FIT_HARD | FIT_WITH_PLAN
} fit_kind;

typedef struct {
    const mxArray *fit;
    fit_kind kind;
    mex_problem problem;
    epsa_settings settings;
    epsa_meaning meaning;
} kept_fit;
/* A fit that a user passed back, which must be of one of the `kinds` that `maker` names. Points
 * that have a plan come as its list of pairs, unless a gradient by the points can do without. */
kept_fit reopen_fit(core_call *call, const mxArray *fit, int kinds, const char *maker);
typedef struct {
    members all;
    kept_fit *kept;
    epsa_refits refits;
} kept_batch;
/* The first argument. A back end that the call names overrides the fits' own. */
kept_batch reopen_batch(core_call *call, int kinds, const char *maker);

const double *read_field(core_call *call, const kept_fit *kept, const char *name, int64_t count);
/* The fit's rows, columns and temperature. */
epsa_soft_fit read_soft_state(core_call *call, const kept_fit *kept);
/* The plan in the core's order, formed now if the fit has none. */
const double *plan_of(core_call *call, const kept_fit *kept, double *residual);

/* ---- truth.c ---- */

/* Each row's true column, or -1. */
const int32_t *read_truth(core_call *call, const mxArray *truth, const epsa_problem *problem);

/* ---- The functions, most of them in functions/ ---- */

void eps_assign(core_call *call);
void eps_groups(core_call *call);
void eps_kbest(core_call *call);
void eps_regret(core_call *call);
void eps_round(core_call *call);
void eps_soft(core_call *call);
void eps_sinkhorn(core_call *call);
void eps_marginals(core_call *call);
void eps_grad(core_call *call);
void eps_log_loss(core_call *call);
void eps_quality(core_call *call);
void eps_table(core_call *call);
void eps_pairs(core_call *call);
void eps_points(core_call *call);
void doubt_spellings(core_call *call);
void eps_full(core_call *call);
void eps_check(core_call *call);
void eps_simplify(core_call *call);
void eps_convert(core_call *call);
void eps_random(core_call *call);
void eps_info(core_call *call);
void matchpairs(core_call *call);
void assign_detections(core_call *call);
void assign_tracks(core_call *call);
void assignkbest(core_call *call);

#pragma GCC visibility pop

#endif
