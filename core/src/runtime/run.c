#include "runtime/run.h"

#include <stdarg.h>
#include <stdio.h>

#include "runtime/clock.h"
#include "runtime/strategy.h"

static const double poll_interval = 0.05;

void epsa_record_failure(epsa_run *run, epsa_status status, const char *format, ...) {
    if (!epsa_ok(run)) {
        return;
    }
    run->status = status;
    if (run->error) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(run->error->message, sizeof run->error->message, format, arguments);
        va_end(arguments);
        run->error->member = -1;
    }
}

bool epsa_accept_struct(epsa_run *run, const void *given, size_t size, const char *name) {
    if (!given) {
        return epsa_fail(run, EPSA_ERROR_INPUT, "`%s` is NULL.", name);
    }
    if (*(const size_t *)given < size) {
        return epsa_fail(run, EPSA_ERROR_INPUT,
                         "`%s` has the wrong `size`: start it from its EPSA_*_INIT macro.", name);
    }
    return true;
}

static void charge_work(epsa_run *run, epsa_steering *steering) {
    int64_t total = 0;
#pragma omp atomic capture
    total = steering->work += run->work_since_clock;
    if (steering->most_work > 0 && total > steering->most_work) {
        epsa_fail(run, EPSA_ERROR_BACKEND, "The call has passed its limit of work.");
    }
}

void epsa_poll_if_due(epsa_run *run) {
    if (run->steering) {
        charge_work(run, run->steering);
    }
    run->work_before_clock += run->work_since_clock;
    run->work_since_clock = 0;
    if (!run->options.poll || !epsa_ok(run)) {
        return;
    }
    double now = epsa_seconds();
    if (now >= run->next_poll) {
        run->next_poll = now + poll_interval;
        double span = 1 - run->window.before - run->window.after;
        if (run->options.poll(run->window.before + span * run->fraction_done,
                              run->options.poll_data)) {
            epsa_fail(run, EPSA_INTERRUPTED, "Interrupted.");
        }
    }
}
