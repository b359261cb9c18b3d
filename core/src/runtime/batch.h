/* Many problems in one call. */
#ifndef EPSA_BATCH_H
#define EPSA_BATCH_H

#include "runtime/run.h"

/* An array of public structs, which steps by the `size` of its first. */
static inline void *epsa_member(const void *array, int64_t k) {
    return (char *)array + (size_t)k * *(const size_t *)array;
}

/* Checks the first struct of an array, and that the rest have its size. */
bool epsa_accept_members(epsa_run *run, const void *array, int64_t count, size_t size,
                         const char *name);

/* Solves member k in a run of its own, whose allocations are freed afterwards. */
typedef void (*epsa_member_task)(epsa_run *run, int64_t k, const void *context);

/* Shares the members among threads. Of those that fail, the first is reported. */
void epsa_over_members(epsa_run *run, int64_t count, epsa_member_task task, const void *context);

/* Members that each use the device must do so one after another. */
static inline void epsa_take_turns_on_device(epsa_run *run, int64_t count, epsa_backend backend) {
    run->options.threads = count > 1 && backend == EPSA_BACKEND_CUDA ? 1 : run->options.threads;
}

/* Marks a failure that has just happened as member k's. */
static inline void epsa_blame(epsa_run *run, int64_t k) {
    if (!epsa_ok(run) && run->error && run->error->member < 0) {
        run->error->member = k;
    }
}

#endif
