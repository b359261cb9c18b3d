/* Shares a pass over links among threads. Links add to the sums of their ends, so each thread but
 * the first has sums of its own, which are added in afterwards. */
#ifndef EPSA_CREW_H
#define EPSA_CREW_H

#include "runtime/run.h"
#include "soft/network/laplacian.h"
#include "soft/network/tuning.h"

typedef struct epsa_crew {
    int slots;
    int64_t least_share; /* of links */
    int64_t stride;
    double *spare; /* [(slots - 1) stride], all 0 between passes */
} epsa_crew;

/* One thread's part of a pass, and what it makes of it. */
typedef struct epsa_share {
    int slot;
    int64_t first, last; /* it begins at a whole batch of tangents */
    double *sums;
    double result;
    int64_t kept[2]; /* links that it wrote, from `first` on, to as many lists */
} epsa_share;

typedef struct epsa_shares {
    int count;
    epsa_share of[EPSA_LARGEST_CREW];
} epsa_shares;

typedef void (*epsa_share_task)(const void *context, epsa_share *share);

/* The sums that a pass adds to: those from `first` to `last` - 1. */
typedef struct epsa_sums {
    double *values;
    int64_t first, last;
} epsa_sums;

bool epsa_open_crew(epsa_run *run, int64_t nodes, int64_t links, epsa_crew *crew);

epsa_shares epsa_share_links(const epsa_crew *crew, int64_t count, epsa_share_task task,
                             const void *context, epsa_sums sums);

/* Moves the shares' parts of one list together, and returns its length. */
int64_t epsa_join_kept(const epsa_shares *shares, int list, epsa_link *links);

#endif
