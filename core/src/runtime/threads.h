#ifndef EPSA_THREADS_H
#define EPSA_THREADS_H

#include <stdbool.h>
#include <stdint.h>

/* How many threads a call may use, given its `threads` option. */
int epsa_usable_threads(int requested);

/* A short parallel loop waits for its slowest thread, so it loses time while other programs hold
 * the cores. Each loop reports the seconds that it saved, and after a run of losses the loops of
 * the whole process are asked to do without threads for a while. */
bool epsa_threads_pay(void);
void epsa_note_time_saved(double seconds);

/* Handles items first to last - 1. No two calls with one `slot` run at once. */
typedef void (*epsa_slot_task)(void *context, int slot, int64_t first, int64_t last);

/* Splits the items evenly. The slots are the same with threads and without, and so are the results.
 */
void epsa_in_slots(epsa_slot_task task, void *context, int slots, int64_t first, int64_t count);

#endif
