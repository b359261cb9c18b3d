#ifndef EPSA_THREADS_H
#define EPSA_THREADS_H

/* How many threads a call may use, given its `threads` option. */
int epsa_usable_threads(int requested);

#endif
