#include "runtime/batch.h"

#include <stdatomic.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include "runtime/clock.h"
#include "runtime/memory.h"
#include "runtime/trace.h"

bool epsa_accept_members(epsa_run *run, const void *array, int64_t count, size_t size,
                         const char *name) {
    if (count < 0) {
        return epsa_fail(run, EPSA_ERROR_INPUT, "`count` must not be negative.");
    }
    bool accepted = count == 0 || epsa_accept_struct(run, array, size, name);
    for (int64_t k = 1; accepted && k < count; k++) {
        accepted = *(const size_t *)epsa_member(array, k) == *(const size_t *)array ||
                   epsa_fail(run, EPSA_ERROR_INPUT, "The members of `%s` differ in `size`.", name);
    }
    return accepted;
}

typedef struct {
    epsa_run *run;
    int64_t count;
    epsa_member_task task;
    const void *context;
    _Atomic int64_t next, done;
    _Atomic int64_t end; /* no member from here on matters any more */
    atomic_int working;
    epsa_status status;
    epsa_error error;
} batch;

typedef struct {
    batch *shared;
    bool is_caller;
    int64_t member;
} worker;

/* Only the caller's thread may reach the host. The others hear of an interrupt through `end`. */
static int poll_batch(double fraction, void *data) {
    const worker *w = data;
    batch *b = w->shared;
    if (w->is_caller) {
        b->run->fraction_done = ((double)b->done + fraction) / (double)b->count;
        epsa_poll_if_due(b->run);
        if (!epsa_ok(b->run)) {
            b->end = 0;
        }
    }
    return w->member >= b->end;
}

static void note_failure(batch *b, int64_t member, const epsa_run *run) {
#pragma omp critical(epsa_batch)
    if (run->status != EPSA_INTERRUPTED && member < b->end) {
        b->end = member;
        b->status = run->status;
        b->error = *run->error;
        b->error.member = member;
    }
}

static void work(batch *b, bool is_caller, int threads_each) {
    epsa_error error;
    worker w = {b, is_caller, 0};
    epsa_run run = {.error = &error,
                    .options = b->run->options,
                    .steering = b->run->steering,
                    .trace = b->run->trace};
    run.options.threads = threads_each;
    run.options.poll = poll_batch;
    run.options.poll_data = &w;
    int64_t handful = 1 + b->count / 1024;
    while (epsa_ok(&run) && (w.member = atomic_fetch_add(&b->next, handful)) < b->end) {
        for (int64_t last = w.member + handful; w.member < last && w.member < b->end; w.member++) {
            epsa_narrow_progress(&run, (epsa_window){0, 0}, 0, 1);
            b->task(&run, w.member, b->context);
            epsa_end_stage(&run);
            epsa_release_since(&run, NULL);
            if (!epsa_tick(&run, 1000)) {
                note_failure(b, w.member, &run);
                break;
            }
        }
        b->done += handful;
    }
}

/* Threads that are left over serve the members' own loops, in teams within the team. */
static void work_in_parallel(batch *b, int workers, int threads) {
#ifdef _OPENMP
    int levels = omp_get_max_active_levels();
    bool nesting = threads >= 2 * workers && levels < 2 && !omp_in_parallel();
    if (nesting) {
        omp_set_max_active_levels(2);
    }
#pragma omp parallel num_threads(workers)
    {
        bool is_caller = omp_get_thread_num() == 0;
        b->working++;
        work(b, is_caller, threads / workers);
        b->working--;
        for (int64_t waits = 0; is_caller && b->working > 0; waits++) {
            poll_batch(0, &(worker){b, true, 0});
            if (waits > 10000) {
                epsa_pause(2e-4);
            }
        }
    }
    if (nesting) {
        omp_set_max_active_levels(levels);
    }
#else
    (void)workers;
    work(b, true, threads);
#endif
}

void epsa_over_members(epsa_run *run, int64_t count, epsa_member_task task, const void *context) {
    batch b = {.run = run, .count = count, .task = task, .context = context, .end = count};
    int threads = run->options.threads;
    int workers = count < threads ? (int)count : threads;
    epsa_end_stage(run);
    if (workers > 1) {
        work_in_parallel(&b, workers, threads);
    } else {
        work(&b, true, threads);
    }
    if (b.status != EPSA_OK && epsa_ok(run)) {
        epsa_fail(run, b.status, "%s", b.error.message);
        epsa_blame(run, b.error.member);
    }
}
