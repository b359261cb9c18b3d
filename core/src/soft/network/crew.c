#include "soft/network/crew.h"

#include <string.h>

#include "backend/simd/kernels.h"
#include "runtime/strategy.h"
#include "runtime/threads.h"

static int slots_for(const epsa_crew *crew, int64_t links) {
    return (int)epsa_max_int(epsa_min_int(links / crew->least_share, crew->slots), 1);
}

bool epsa_open_crew(epsa_run *run, int64_t nodes, int64_t links, epsa_crew *crew) {
    *crew = (epsa_crew){(int)epsa_min_int(run->options.threads, EPSA_LARGEST_CREW),
                        epsa_scaled(run, EPSA_LEAST_SHARE_OF_LINKS), nodes + 1, NULL};
    crew->slots = slots_for(crew, links);
    crew->spare = EPSA_NEW_ZERO(run, double, (crew->slots - 1) * crew->stride);
    return epsa_ok(run);
}

typedef struct {
    const epsa_crew *crew;
    epsa_share_task task;
    const void *context;
    double *sums;
    epsa_shares shares;
} pass;

static void work_on_share(void *context, int slot, int64_t first, int64_t last) {
    (void)first;
    (void)last;
    pass *job = context;
    epsa_share share = job->shares.of[slot];
    job->task(job->context, &share);
    job->shares.of[slot] = share;
}

static void add_spares(void *context, int slot, int64_t first, int64_t last) {
    (void)slot;
    const pass *job = context;
    for (int other = 1; other < job->shares.count; other++) {
        double *spare = job->shares.of[other].sums;
#pragma omp simd
        for (int64_t a = first; a < last; a++) {
            job->sums[a] += spare[a];
            spare[a] = 0;
        }
    }
}

epsa_shares epsa_share_links(const epsa_crew *crew, int64_t count, epsa_share_task task,
                             const void *context, epsa_sums sums) {
    int slots = slots_for(crew, count);
    pass job = {crew, task, context, sums.values, {.count = slots}};
    int64_t last = count;
    for (int slot = slots; slot-- > 0; last = job.shares.of[slot].first) {
        job.shares.of[slot] =
            (epsa_share){slot, count * slot / slots / EPSA_TANGENT_BATCH * EPSA_TANGENT_BATCH, last,
                         .sums = slot > 0 ? crew->spare + (slot - 1) * crew->stride : sums.values};
    }
    if (slots == 1) {
        task(context, &job.shares.of[0]);
    } else {
        epsa_in_slots(work_on_share, &job, slots, 0, slots);
        epsa_in_slots(add_spares, &job, slots, sums.first, sums.last - sums.first);
    }
    return job.shares;
}

int64_t epsa_join_kept(const epsa_shares *shares, int list, epsa_link *links) {
    int64_t count = shares->of[0].kept[list];
    for (const epsa_share *share = shares->of + 1; share < shares->of + shares->count; share++) {
        memmove(links + count, links + share->first, (size_t)share->kept[list] * sizeof *links);
        count += share->kept[list];
    }
    return count;
}
