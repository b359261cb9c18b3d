/* What a wrapper watches during a call: the time, and the process that it runs in. */
#ifndef EPSA_WATCH_H
#define EPSA_WATCH_H

#include <stdbool.h>

typedef struct epsa_progress {
    double started; /* 0 until the first poll */
    bool shown;
    char line[48];
} epsa_progress;

/* What to write on the console at a poll, or NULL while the call is still short. */
const char *epsa_progress_line(epsa_progress *progress, double fraction);
/* What wipes that out, or "" if nothing was shown. */
const char *epsa_progress_wiper(epsa_progress *progress);

/* Whether this process is a fork, even if it is the first to ask. OpenMP's threads do not survive a
 * fork, and a child that waits for them hangs. Call it only from the host's own thread. */
bool epsa_is_forked(void);

#endif
