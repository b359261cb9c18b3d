/* Counts and fails the library's allocations, which the linker routes through heap.c. */
#ifndef TEST_HEAP_H
#define TEST_HEAP_H

#include "support.h"

typedef epsa_status (*job)(const epsa_problem *problem, const epsa_options *options);

typedef struct {
    epsa_status status;
    int64_t allocations, peak_bytes;
} heap_report;

/* Fails the test on a leak. Allocations count from 1, so with 0 none of them fails. */
heap_report watch(job run, const epsa_problem *problem, const epsa_options *options,
                  int64_t failing_allocation);

#endif
