/* epsa_kbest for a k that may be far more than the assignments that exist. */
#ifndef EPSA_RANKING_H
#define EPSA_RANKING_H

#include "epsassign.h"

typedef struct epsa_ranking {
    int32_t *row_to_col;
    double *objectives;
    int64_t found;
} epsa_ranking;

/* Memory that the host will free. It may throw, since the core holds nothing when it is called. */
typedef void *(*epsa_host_memory)(void *host, int64_t count, size_t size);

epsa_status epsa_rank(const epsa_problem *problem, const epsa_options *options, int64_t k,
                      epsa_host_memory allocate, void *host, epsa_ranking *ranking,
                      epsa_error *error);

#endif
