#include "wrapping/watch.h"

#include <math.h>
#include <stdio.h>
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

bool epsa_is_forked(void) {
#ifdef _WIN32
    return false;
#else
    static pid_t first;
    first = first ? first : getpid();
    return getpid() != first;
#endif
}
