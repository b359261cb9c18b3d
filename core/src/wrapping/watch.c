#include "wrapping/watch.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifndef _WIN32
#include <unistd.h>
#endif

#include "runtime/clock.h"

static const double quiet_seconds = 0.5;

const char *epsa_progress_line(epsa_progress *progress, double fraction) {
    double now = epsa_seconds();
    progress->started = progress->started > 0 ? progress->started : now;
    if (now - progress->started <= quiet_seconds) {
        return NULL;
    }
    (void)snprintf(progress->line, sizeof progress->line, "\repsassign: %3d%% after %d s",
                   (int)floor(100 * fraction), (int)lround(now - progress->started));
    progress->shown = true;
    return progress->line;
}

const char *epsa_progress_wiper(epsa_progress *progress) {
    bool shown = progress->shown;
    progress->shown = false;
    return shown ? "\r                                \r" : "";
}

#ifndef _WIN32
/* Linux flags a process that was forked and has run no other program since. */
static bool has_flag_of_fork(void) {
    const unsigned long forked_without_exec = 0x40;
    char line[512] = "";
    FILE *file = fopen("/proc/self/stat", "r");
    if (file) {
        line[fread(line, 1, sizeof line - 1, file)] = '\0';
        (void)fclose(file);
    }
    /* The flags are the seventh field after the name, which may itself hold any character. */
    const char *field = strrchr(line, ')');
    for (int k = 0; field && k < 7; k++) {
        field = strchr(field + 1, ' ');
    }
    return field && strtoul(field, NULL, 10) & forked_without_exec;
}
#endif

bool epsa_is_forked(void) {
#ifdef _WIN32
    return false;
#else
    static pid_t parent;
    parent = parent ? parent : (has_flag_of_fork() ? -1 : getpid());
    return getpid() != parent;
#endif
}
