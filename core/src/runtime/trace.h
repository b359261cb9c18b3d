/* The stages of a call, each of which lasts from the choice of one strategy to that of the next. */
#ifndef EPSA_TRACE_H
#define EPSA_TRACE_H

#include "runtime/strategy.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Collects lines if EPSASSIGN_TRACE asks for them and the options have a reader. */
void epsa_begin_trace(epsa_run *run);
/* Hands them to the reader. */
void epsa_end_trace(epsa_run *run);

/* A reader for a call within a member of this run, whose thread may not reach the host. */
void epsa_relay_trace(const char *text, void *run);

void epsa_record_stage(epsa_run *run, epsa_strategy strategy, const epsa_problem *problem);
void epsa_end_stage(epsa_run *run);

/* Notes that a strategy now runs on a problem. */
static inline void epsa_enter(epsa_run *run, epsa_strategy strategy, const epsa_problem *problem) {
    if (run->steering || run->trace) {
        epsa_record_stage(run, strategy, problem);
    }
}

/* As epsa_favours, and enters the strategy if so. */
static inline bool epsa_chooses(epsa_run *run, epsa_strategy strategy, bool favoured,
                                const epsa_problem *problem) {
    bool chosen = epsa_favours(run, strategy, favoured);
    if (chosen) {
        epsa_enter(run, strategy, problem);
    }
    return chosen;
}

#ifdef __cplusplus
}
#endif
#endif
