/* Errors, warnings, progress and Ctrl-C. */
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for RTLD_DEFAULT
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef _WIN32
#include <windows.h>

#include <psapi.h>
#else
#include <dlfcn.h>
#endif

#include "gateway.h"

enum { MESSAGE_SIZE = 800 };

/* Through the host's own function, since the MEX forms put this file's name in front. */
static void tell_host(const char *function, const char *kind, const char *place, const char *text) {
    char identifier[48];
    (void)snprintf(identifier, sizeof identifier, "epsassign:%s", kind);
    mxArray *arguments[] = {mxCreateString(identifier), mxCreateString("%s: %s"),
                            mxCreateString(place), mxCreateString(text)};
    mexCallMATLAB(0, NULL, 4, arguments, function);
}

static const char *place_of(const core_call *call, int64_t member, int64_t others) {
    enum { size = 128 };
    char *place = mxMalloc(size);
    int used = snprintf(place, size, member < 0 ? "%s" : "%s: Problem %.0f of the batch",
                        call->caller, (double)member + 1);
    if (others > 0) {
        (void)snprintf(place + used, (size_t)(size - used), ", and %.0f more", (double)others);
    }
    return place;
}

/* Puts the caller's names for the arguments in place of ours. */
static void rename_arguments(const core_call *call, const char *text, char *renamed) {
    static const char *const ours[] = {"`x", "`deletion", "`insertion"};
    for (const char *end = renamed + MESSAGE_SIZE - 32; *text && renamed < end;) {
        int which = call->names ? 0 : 3;
        while (which < 3 && strncmp(text, ours[which], strlen(ours[which])) != 0) {
            which++;
        }
        renamed += which < 3 ? snprintf(renamed, 32, "`%s", call->names[which])
                             : snprintf(renamed, 2, "%c", *text);
        text += which < 3 ? strlen(ours[which]) : 1;
    }
}

void raise_error(const core_call *call, epsa_status status, const char *format, ...) {
    char text[MESSAGE_SIZE];
    char renamed[MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    rename_arguments(call, text, renamed);
    tell_host("error", epsa_error_kind(status), place_of(call, call->member, 0), renamed);
    mexErrMsgIdAndTxt("epsassign:input", "%s", renamed);
    abort(); /* both of those throw */
}

const char *describe(const mxArray *value) {
    enum { size = 128 };
    char *text = mxMalloc(size);
    char word[64];
    if (read_text(value, word, sizeof word)) {
        (void)snprintf(text, size, "'%s'", word);
    } else if (is_numbers(value) && length_of(value) == 1) {
        read_text(ask_host("mat2str", ask_host("full", value, NULL), NULL), text, size);
    } else {
        int used = 0;
        for (size_t k = 0; k < (size_t)mxGetNumberOfDimensions(value) && k < 4; k++) {
            used += snprintf(text + used, (size_t)(size - used), k ? "x%.0f" : "a %.0f",
                             (double)mxGetDimensions(value)[k]);
        }
        (void)snprintf(text + used, (size_t)(size - used), " %s%.30s",
                       mxIsNumeric(value) && mxIsComplex(value) ? "complex " : "",
                       mxGetClassName(value));
    }
    return text;
}

void refuse_value(const core_call *call, const char *name, const char *wanted,
                  const mxArray *value) {
    refuse(call, "`%s` must be %s. It is %s.", name, wanted, describe(value));
}

void give_warning(const core_call *call, const char *kind, const char *text) {
    tell_host("warning", kind, call->caller, text);
}

void give_warnings(const core_call *call, const epsa_notes *notes, int64_t count) {
    epsa_warning warning;
    for (epsa_note note = 0; note < EPSA_NOTE_COUNT; note++) {
        if (epsa_warning_for(note, notes, count, call->caller, &call->options, &warning)) {
            tell_host("warning", warning.kind,
                      place_of(call, call->is_batch ? warning.member : -1, warning.others),
                      warning.text);
        }
    }
}

static void show(const char *line) {
#ifdef HAVE_OCTAVE
    (void)fputs(line, stderr);
#else
    mexPrintf("%s", line);
#endif
}

void show_trace(const char *text, void *data) {
    (void)data;
    show(text);
}

void finish_call(core_call *call, epsa_status status) {
    if (call->progress.shown) {
        show(epsa_progress_wiper(&call->progress));
    }
    if (status == EPSA_INTERRUPTED) {
        longjmp(call->interrupted, 1);
    }
    if (status != EPSA_OK) {
        /* A call for one member does not know which it is. */
        turn_to(call, call->member >= 0 ? call->member : call->error.member);
        raise_error(call, status, "%s", call->error.message);
    }
}

/* NULL if the host has no such symbol. */
static void *find_in_host(const char *name) {
#ifdef _WIN32
    HMODULE modules[1024];
    DWORD bytes = 0;
    FARPROC found = NULL;
    K32EnumProcessModules(GetCurrentProcess(), modules, sizeof modules, &bytes);
    for (size_t k = 0; !found && k < bytes / sizeof *modules && k < 1024; k++) {
        found = GetProcAddress(modules[k], name);
    }
    return (void *)found;
#else
    return dlsym(RTLD_DEFAULT, name);
#endif
}

/* The MEX interface cannot ask about Ctrl-C. Each host has a way of its own, but does not always
 * declare it for C or link a MEX file against it. So it is looked up by name. */
static bool is_interrupted(void) {
    static const volatile int *octave_state;
    static bool (*matlab_asks)(void);
    static bool looked;
    if (!looked) {
        void *function = find_in_host("utIsInterruptPending");
        memcpy(&matlab_asks, &function, sizeof function);
        octave_state = find_in_host("octave_interrupt_state");
        looked = true;
    }
    return (octave_state && *octave_state > 0) || (matlab_asks && matlab_asks());
}

int poll_host(double fraction, void *data) {
    core_call *call = data;
    double wanted = call->settings.of[EPSA_SET_PROGRESS];
    const char *line = wanted == 0 ? NULL : epsa_progress_line(&call->progress, fraction);
    call->progress.shown = line && (wanted == 1 || (isatty(STDIN_FILENO) && isatty(STDERR_FILENO)));
    if (call->progress.shown) {
        show(line);
    }
    return is_interrupted();
}
