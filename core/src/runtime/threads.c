#include "runtime/threads.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include "runtime/arithmetic.h"
#include "runtime/clock.h"
#include "runtime/limits.h"

#ifdef _OPENMP
/* OpenMP counts the processors, of which a quota may grant far fewer. It is read once. */
static int default_threads(void) {
    static _Atomic double granted;
    granted = granted > 0 ? granted : ceil(epsa_group_cpus(""));
    return (int)epsa_min(getenv("OMP_NUM_THREADS") ? INFINITY : granted, omp_get_max_threads());
}
#endif

int epsa_usable_threads(int requested) {
#ifdef _OPENMP
    if (requested <= 1) {
        return requested == 0 ? default_threads() : 1;
    }
    /* OpenMP ends the process when it cannot start a thread, so never ask for an absurd number. */
    int most = omp_get_max_threads();
    if (requested > most) {
        most = omp_get_num_procs() > most ? omp_get_num_procs() : most;
    }
    return requested > most ? most : requested;
#else
    (void)requested;
    return 1;
#endif
}

/* Earlier gains excuse a stall of a few of the scheduler's time slices, and no more. */
static const double most_credit = 0.03;
/* A loss of about one slice starts a pause. It is long, since each new try costs more than it
 * reports: OpenMP's threads go on spinning after a loop, on the core that the caller needs. */
static const double most_debt = 0.003;
static const double pause_per_debt = 150;
static const double longest_pause = 2;

/* A race between callers can only lose one report. */
static _Atomic double credit = 0.01; /* for the start of the threads */
static _Atomic double paused_until;

bool epsa_threads_pay(void) { return paused_until == 0 || epsa_seconds() >= paused_until; }

void epsa_note_time_saved(double seconds) {
    double balance = epsa_min(credit + seconds, most_credit);
    if (balance < -most_debt) {
        paused_until = epsa_seconds() + epsa_min(-balance * pause_per_debt, longest_pause);
        balance = 0;
    }
    credit = balance;
}

void epsa_in_slots(epsa_slot_task task, void *context, int slots, int64_t first, int64_t count) {
    bool together = slots > 1 && epsa_threads_pay();
    double began = epsa_seconds();
    double quickest = INFINITY;
#pragma omp parallel for if (together) num_threads(slots) schedule(static, 1)                      \
    reduction(min                                                                                  \
              : quickest)
    for (int slot = 0; slot < slots; slot++) {
        double own = epsa_seconds();
        task(context, slot, first + count * slot / slots, first + count * (slot + 1) / slots);
        quickest = epsa_min(epsa_seconds() - own, quickest);
    }
    if (together) {
        epsa_note_time_saved(slots * quickest - (epsa_seconds() - began));
    }
}
