#include "runtime/run.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>

#include "backend/simd/kernels.h"
#include "runtime/threads.h"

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

static bool accept_options(epsa_run *run) {
    const epsa_options *options = &run->options;
    const char *fault = NULL;
    if (options->threads < 0) {
        fault = "`threads` must not be negative.";
    } else if (!(options->tol >= 0) || isinf(options->tol)) {
        fault = "`tol` must be finite and not negative.";
    } else if (options->max_iter < 1) {
        fault = "`max_iter` must be at least 1.";
    } else if ((unsigned)options->method > EPSA_METHOD_SP) {
        fault = "`method` is not an epsa_method.";
    } else if ((unsigned)options->backend > EPSA_BACKEND_CUDA) {
        fault = "`backend` is not an epsa_backend.";
    } else if ((unsigned)options->kernel > EPSA_KERNEL_AVX512) {
        fault = "`kernel` is not an epsa_kernel.";
    }
    return !fault || epsa_fail(run, EPSA_ERROR_INPUT, "%s", fault);
}

bool epsa_begin(epsa_run *run, const epsa_options *options, epsa_error *error) {
    *run = (epsa_run){.error = error, .options = EPSA_OPTIONS_INIT};
    if (options) {
        if (!epsa_accept_struct(run, options, sizeof *options, "options")) {
            return false;
        }
        run->options = *options;
    }
    if (!accept_options(run)) {
        return false;
    }
    run->options.threads = epsa_usable_threads(run->options.threads);
    run->kernels = epsa_choose_kernels(run, run->options.kernel);
    return epsa_ok(run);
}

epsa_status epsa_end(epsa_run *run) {
    epsa_release_since(run, NULL);
    return run->status;
}

double epsa_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void epsa_poll_if_due(epsa_run *run) {
    run->work_since_clock = 0;
    if (!run->options.poll || !epsa_ok(run)) {
        return;
    }
    double now = epsa_seconds();
    if (now >= run->next_poll) {
        run->next_poll = now + poll_interval;
        if (run->options.poll(run->fraction_done, run->options.poll_data)) {
            epsa_fail(run, EPSA_INTERRUPTED, "Interrupted.");
        }
    }
}
