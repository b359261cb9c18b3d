/* The one MEX entry point: options, interrupts and errors. */
#include "gateway.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* The API that MATLAB shares has no way to ask about Ctrl-C. */
#ifdef HAVE_OCTAVE
#include <quit.h>
static bool interrupt_pending(void) { return octave_interrupt_state > 0; }
#else
static bool interrupt_pending(void) { return false; }
#endif

double setting(const core_call *call, const char *name, double fallback) {
    const mxArray *value = mxGetField(call->settings, 0, name);
    return value && !mxIsEmpty(value) ? mxGetScalar(value) : fallback;
}

_Noreturn void raise_error(const core_call *call, epsa_status status, int64_t member,
                           const char *message) {
    static const char *const identifiers[] = {"",
                                              "epsassign:input",
                                              "epsassign:infeasible",
                                              "epsassign:memory",
                                              "epsassign:backend",
                                              "epsassign:interrupted"};
    char place[48] = "";
    if (member >= 0 && setting(call, "batch", 0) != 0) {
        (void)snprintf(place, sizeof place, "Problem %" PRId64 " of the batch: ", member + 1);
    }
    mexErrMsgIdAndTxt(identifiers[status], "%s%s", place, message);
    __builtin_unreachable();
}

void finish_call(core_call *call, epsa_status status) {
    if (call->progress_shown) {
        (void)fprintf(stderr, "\r%32s\r", "");
        call->progress_shown = false;
    }
    if (status != EPSA_OK) {
        raise_error(call, status, call->error.member, call->error.message);
    }
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The interrupt stays pending, and Octave acts on it once the core has freed its memory. */
static int poll_octave(double fraction, void *data) {
    core_call *call = data;
    if (call->with_progress && seconds() - call->started > 0.5) {
        (void)fprintf(stderr, "\repsassign: %3.0f%% after %.0f s", floor(100 * fraction),
                      seconds() - call->started);
        call->progress_shown = true;
    }
    return interrupt_pending();
}

static void read_options(core_call *call) {
    static pid_t first_process;
    if (!first_process) {
        first_process = getpid();
        /* Unloading code that OpenMP's threads are parked in would crash them. */
        mexLock();
    }
    call->with_progress =
        setting(call, "progress", isatty(STDIN_FILENO) && isatty(STDERR_FILENO)) != 0;
    call->started = seconds();
    epsa_options *options = &call->options;
    /* OpenMP's threads do not survive a fork, and a child that waits for them hangs. */
    options->threads = getpid() == first_process ? (int)setting(call, "threads", 0) : 1;
    options->backend = (epsa_backend)setting(call, "backend", options->backend);
    options->method = (epsa_method)setting(call, "method", options->method);
    options->simplify = (int)setting(call, "simplify", options->simplify);
    options->maximize = (int)setting(call, "maximize", options->maximize);
    options->most = (int64_t)setting(call, "most", 0);
    options->temperature = setting(call, "temperature", options->temperature);
    options->tol = setting(call, "tol", options->tol);
    options->max_iter = (int64_t)setting(call, "max_iter", (double)options->max_iter);
    options->poll = poll_octave;
    options->poll_data = call;
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
    static const struct {
        const char *name;
        mxArray *(*run)(core_call *call);
        int least_arguments;
    } commands[] = {
        {"soft", solve_soft, 0},
        {"grad", grad, 0},
        {"round", round_plan, PROBLEM_ARGUMENTS + 1},
        {"assign", assign, 0},
        {"kbest", kbest, PROBLEM_ARGUMENTS},
        {"regret", regret, PROBLEM_ARGUMENTS + 3},
        {"quality", quality, 0},
        {"pairs", sort_pairs, 3},
        {"check", check, PROBLEM_ARGUMENTS},
        {"simplify", simplify, PROBLEM_ARGUMENTS},
        {"convert", convert, PROBLEM_ARGUMENTS},
        {"random", random_matrix, 0},
        {"info", info, 0},
    };
    (void)nlhs;
    char name[16] = "";
    bool well_formed = nrhs >= 2 && mxIsChar(prhs[0]) && mxIsStruct(prhs[1]) &&
                       mxGetNumberOfElements(prhs[1]) == 1 &&
                       mxGetString(prhs[0], name, sizeof name) == 0;
    for (size_t k = 0; well_formed && k < sizeof commands / sizeof *commands; k++) {
        if (strcmp(name, commands[k].name) == 0 && nrhs - 2 >= commands[k].least_arguments) {
            core_call call = {.settings = prhs[1],
                              .arguments = prhs + 2,
                              .argument_count = nrhs - 2,
                              .options = EPSA_OPTIONS_INIT};
            read_options(&call);
            plhs[0] = commands[k].run(&call);
            return;
        }
    }
    mexErrMsgIdAndTxt("epsassign:input", "This function is internal. Use the eps_ functions.");
}
