/* Allocations belong to a run, which frees whatever is left when it ends. */
#ifndef EPSA_MEMORY_H
#define EPSA_MEMORY_H

#include "runtime/run.h"

#ifdef __cplusplus
extern "C" {
#endif

/* NULL once the run has failed, so checking the last of several allocations checks them all. */
void *epsa_alloc(epsa_run *run, int64_t count, size_t size);
void *epsa_alloc_zero(epsa_run *run, int64_t count, size_t size);
void *epsa_resize(epsa_run *run, void *memory, int64_t count, size_t size);
void epsa_release(epsa_run *run, void *memory);
/* Frees what was allocated since run->allocations was `mark`; NULL frees everything. */
void epsa_release_since(epsa_run *run, const struct epsa_allocation *mark);
#define EPSA_NEW(run, type, count) ((type *)epsa_alloc(run, count, sizeof(type)))
#define EPSA_NEW_ZERO(run, type, count) ((type *)epsa_alloc_zero(run, count, sizeof(type)))

/* Huge where the system does not say. */
double epsa_available_bytes(void);

/* Page faults on a large fresh array cost more than filling it. */
void epsa_prefer_huge_pages(void *memory, size_t bytes);

/* At most 7 doubles on. Vector loads and stores that straddle a line cost double. */
static inline double *epsa_next_cache_line(double *memory) {
    return memory + (-(uintptr_t)memory % 64) / sizeof(double);
}

#ifdef __cplusplus
}
#endif

#endif
