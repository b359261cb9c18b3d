#ifndef EPSA_RADIX_SORT_H
#define EPSA_RADIX_SORT_H

#include "runtime/run.h"

/* Reorders the ascending `id` so that the finite keys[id] rise. Equal keys keep their order. */
void epsa_sort_by_keys(epsa_run *run, const double *keys, int32_t *id, int64_t count);

#endif
