/* The state of one call: its options, its first failure, its memory and its polling.
 * A failure is sticky. Work after it is skipped, and epsa_end frees everything. */
#ifndef EPSA_RUN_H
#define EPSA_RUN_H

#include <stdbool.h>

#include "epsassign.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What a trace is timing. */
typedef struct epsa_stage {
    bool is_open;
    int strategy;
    int64_t n, m, work_before;
    double began;
} epsa_stage;

/* The shares of a call that lie before and after the stage that `fraction_done` measures. */
typedef struct epsa_window {
    double before, after;
} epsa_window;

typedef struct epsa_run {
    epsa_status status;
    epsa_error *error;
    epsa_options options; /* with `threads` and `kernel` resolved */
    struct epsa_allocation *allocations;
    double bytes_held, bytes_available;
    int64_t work_before_clock, work_since_clock;
    double next_poll;
    double fraction_done;
    epsa_window window;
    /* Both are usually NULL. The members of a batch share them. */
    struct epsa_steering *steering;
    struct epsa_trace_text *trace;
    epsa_stage stage;
} epsa_run;

/* MinGW's own printf, which the C standard's formats need, goes by another name. */
#if defined(__MINGW32__) && !defined(__clang__)
#define EPSA_PRINTF gnu_printf
#else
#define EPSA_PRINTF printf
#endif

/* Keeps the first failure only. */
void epsa_record_failure(epsa_run *run, epsa_status status, const char *format, ...)
    __attribute__((format(EPSA_PRINTF, 3, 4)));

/* The same as an expression that analysers can see is false, for a caller to return. */
static inline bool epsa_failed(void) { return false; }
#define epsa_fail(...) (epsa_record_failure(__VA_ARGS__), epsa_failed())

/* A program built against an earlier release passes structs that end before the later fields. */
#define EPSA_FIRST_PROBLEM_SIZE offsetof(epsa_problem, points)
#define EPSA_FIRST_POINTS_SIZE offsetof(epsa_points, caliper_count)
#define EPSA_FIRST_OPTIONS_SIZE offsetof(epsa_options, most)
#define EPSA_FIRST_MEASURES_SIZE offsetof(epsa_measures, most)
#define EPSA_FIRST_INFO_SIZE offsetof(epsa_build_info, why_no_device)
#define EPSA_FIRST_MARGINAL_FIT_SIZE offsetof(epsa_marginal_fit, accuracy)
#define EPSA_FIRST_GRADIENT_SIZE offsetof(epsa_gradient, unresolved)
#define EPSA_FIRST_HARD_FIT_SIZE offsetof(epsa_hard_fit, pair_bonus)

/* Checks a public struct that begins with its size, which must be at least `size`. */
bool epsa_accept_struct(epsa_run *run, const void *given, size_t size, const char *name);

void epsa_poll_if_due(epsa_run *run);

static inline bool epsa_ok(const epsa_run *run) { return run->status == EPSA_OK; }

/* Progress now runs from 0 to 1 between these two shares of the window `whole`. */
static inline void epsa_narrow_progress(epsa_run *run, epsa_window whole, double from, double to) {
    double span = 1 - whole.before - whole.after;
    run->window = (epsa_window){whole.before + from * span, whole.after + (1 - to) * span};
    run->fraction_done = 0;
}

static inline int64_t epsa_work_done(const epsa_run *run) {
    return run->work_before_clock + run->work_since_clock;
}

/* The tests lower this, to make every tick a chance to interrupt. */
#ifndef EPSA_WORK_PER_POLL
#define EPSA_WORK_PER_POLL 100000
#endif

/* Accounts for about `work` cells visited, and says whether to go on. */
static inline bool epsa_tick(epsa_run *run, int64_t work) {
    run->work_since_clock += work;
    if (run->work_since_clock > EPSA_WORK_PER_POLL) {
        epsa_poll_if_due(run);
    }
    return epsa_ok(run);
}

#ifdef __cplusplus
}
#endif
#endif
