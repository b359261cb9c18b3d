#include "runtime/call.h"

#include <math.h>
#include <string.h>

#include "runtime/instruction_set.h"
#include "runtime/threads.h"
#include "runtime/trace.h"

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
    } else if ((unsigned)options->kernel > EPSA_KERNEL_NEON) {
        fault = "`kernel` is not an epsa_kernel.";
    }
    return !fault || epsa_fail(run, EPSA_ERROR_INPUT, "%s", fault);
}

bool epsa_begin(epsa_run *run, const epsa_options *options, epsa_error *error) {
    *run = (epsa_run){.error = error, .options = EPSA_OPTIONS_INIT};
    if (options) {
        if (!epsa_accept_struct(run, options, EPSA_FIRST_OPTIONS_SIZE, "options")) {
            return false;
        }
        memcpy(&run->options, options,
               options->size < sizeof *options ? options->size : sizeof *options);
        run->options.size = sizeof *options;
    }
    if (!accept_options(run)) {
        return false;
    }
    run->options.threads = epsa_usable_threads(run->options.threads);
    run->options.kernel = epsa_choose_kernel(run, run->options.kernel);
    run->steering = epsa_steering_of(&run->options);
    epsa_begin_trace(run);
    return epsa_ok(run);
}

epsa_status epsa_end(epsa_run *run) {
    epsa_end_trace(run);
    epsa_release_since(run, NULL);
    return run->status;
}
