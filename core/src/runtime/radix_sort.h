#ifndef EPSA_RADIX_SORT_H
#define EPSA_RADIX_SORT_H

#include "runtime/run.h"

/* Sorts finite `keys` upwards, and `id` with them. Equal keys keep their order. */
void epsa_sort_by_keys(epsa_run *run, double *keys, int32_t *id, int64_t count);

#endif
