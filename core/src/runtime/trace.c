#include "runtime/trace.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/clock.h"
#include "runtime/memory.h"

/* About a hundred lines. A batch can have a million stages, which are only counted. */
enum { LINE_SIZE = 200, TEXT_SIZE = 1 << 14 };

typedef struct epsa_trace_text {
    size_t length;
    int64_t unlisted;
    char text[TEXT_SIZE + 2 * LINE_SIZE];
} epsa_trace_text;

void epsa_begin_trace(epsa_run *run) {
    const char *wanted = run->options.trace ? getenv("EPSASSIGN_TRACE") : NULL;
    if (wanted && wanted[0] && strcmp(wanted, "0") != 0) {
        run->trace = EPSA_NEW_ZERO(run, epsa_trace_text, 1);
    }
}

static void append(epsa_trace_text *trace, const char *line) {
    memcpy(trace->text + trace->length, line, strlen(line) + 1);
    trace->length += strlen(line);
}

void epsa_relay_trace(const char *text, void *run) {
    epsa_trace_text *trace = ((epsa_run *)run)->trace;
#pragma omp critical(epsa_trace)
    if (trace->length + strlen(text) < TEXT_SIZE + LINE_SIZE) {
        append(trace, text);
    } else {
        trace->unlisted++;
    }
}

void epsa_end_stage(epsa_run *run) {
    epsa_stage *stage = &run->stage;
    if (!stage->is_open) {
        return;
    }
    char line[LINE_SIZE];
    (void)snprintf(line, sizeof line, "epsassign: %s on %.0f x %.0f, since %s: work %.3g, %.3g s\n",
                   epsa_strategy_name((epsa_strategy)stage->strategy), (double)stage->n,
                   (double)stage->m, epsa_strategy_reason((epsa_strategy)stage->strategy),
                   (double)(epsa_work_done(run) - stage->work_before),
                   epsa_seconds() - stage->began);
    stage->is_open = false;
    epsa_relay_trace(line, run);
}

void epsa_record_stage(epsa_run *run, epsa_strategy strategy, const epsa_problem *problem) {
    if (run->steering) {
#pragma omp atomic
        run->steering->ran |= (uint64_t)1 << strategy;
    }
    const epsa_stage *now = &run->stage;
    bool goes_on = now->is_open && now->strategy == (int)strategy && now->n == problem->n &&
                   now->m == problem->m;
    if (run->trace && !goes_on) {
        epsa_end_stage(run);
        run->stage = (epsa_stage){.is_open = true,
                                  .strategy = (int)strategy,
                                  .n = problem->n,
                                  .m = problem->m,
                                  .work_before = epsa_work_done(run),
                                  .began = epsa_seconds()};
    }
}

void epsa_end_trace(epsa_run *run) {
    epsa_end_stage(run);
    if (run->trace && run->trace->unlisted > 0) {
        char line[LINE_SIZE];
        (void)snprintf(line, sizeof line, "epsassign: and %.0f more stages\n",
                       (double)run->trace->unlisted);
        append(run->trace, line);
    }
    if (run->trace && run->trace->length > 0) {
        run->options.trace(run->trace->text, run->options.trace_data);
    }
}
