#ifndef EPSA_THREADS_H
#define EPSA_THREADS_H

#include <stdbool.h>

/* How many threads a call may use, given its `threads` option. */
int epsa_usable_threads(int requested);

/* A short parallel loop waits for its slowest thread, so it loses time while other programs hold
 * the cores. Each loop reports the seconds that it saved, and after a run of losses the loops of
 * the whole process are asked to do without threads for a while. */
bool epsa_threads_pay(void);
void epsa_note_time_saved(double seconds);

#endif
