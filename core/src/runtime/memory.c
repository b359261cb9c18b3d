#include "runtime/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#ifndef _WIN32
#include <unistd.h>
#endif
#ifdef __linux__
#include <sys/mman.h>
#endif

#include "runtime/limits.h"

typedef struct epsa_allocation {
    _Alignas(max_align_t) struct epsa_allocation *next;
    size_t bytes;
} epsa_allocation;

/* Asking the system is too slow for requests that are unlikely to matter. */
static const double smallest_checked = 64e6;

double epsa_available_bytes(void) {
    double machine = epsa_machine_bytes_left("");
#ifdef _SC_PHYS_PAGES
    /* Where there is no /proc, the whole of the memory still bounds what can be filled. */
    if (isinf(machine) && sysconf(_SC_PHYS_PAGES) > 0) {
        machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    }
#endif
    return fmin(fmin(machine, epsa_group_bytes_left("")), (double)(SIZE_MAX / 4));
}

/* Memory that is allocated but not yet filled still shows as available, so the run keeps count. */
static bool fits_in_memory(epsa_run *run, double more) {
    double bytes = run->bytes_held + more;
    if (bytes < smallest_checked) {
        return true;
    }
    double available = run->bytes_available =
        run->bytes_available > 0 ? run->bytes_available : epsa_available_bytes();
    return bytes <= available ||
           epsa_fail(
               run, EPSA_ERROR_MEMORY,
               "The problem needs at least %.3g GB of memory, and %.3g GB is available. List only "
               "the plausible pairs, or do without the plan.",
               bytes / 1e9, available / 1e9);
}

epsa_status epsa_check_memory(double bytes, epsa_error *error) {
    epsa_run run = {.error = error};
    fits_in_memory(&run, bytes);
    return run.status;
}

void epsa_prefer_huge_pages(void *memory, size_t bytes) {
#ifdef MADV_HUGEPAGE
    const size_t huge = (size_t)2 << 20;
    if (bytes >= 2 * huge) {
        size_t lead = (huge - (uintptr_t)memory % huge) % huge;
        madvise((char *)memory + lead, (bytes - lead) / huge * huge, MADV_HUGEPAGE);
    }
#else
    (void)memory;
    (void)bytes;
#endif
}

static epsa_allocation **link_to(epsa_run *run, const void *memory) {
    epsa_allocation **link = &run->allocations;
    while (*link + 1 != memory) {
        link = &(*link)->next;
    }
    return link;
}

void *epsa_resize(epsa_run *run, void *memory, int64_t count, size_t size) {
    double before = memory ? (double)((epsa_allocation *)memory - 1)->bytes : 0;
    if (!epsa_ok(run) || !fits_in_memory(run, (double)count * (double)size - before)) {
        return NULL;
    }
    size_t bytes = (size_t)count * size;
    epsa_allocation **link = memory ? link_to(run, memory) : &run->allocations;
    epsa_allocation *next = memory ? (*link)->next : *link;
    epsa_allocation *header = realloc(memory ? *link : NULL, sizeof *header + bytes);
    if (!header) {
        epsa_fail(run, EPSA_ERROR_MEMORY, "Could not allocate %.3g MB.", (double)bytes / 1e6);
        return NULL;
    }
    *header = (epsa_allocation){next, bytes};
    run->bytes_held += (double)bytes - before;
    *link = header;
    epsa_prefer_huge_pages(header, bytes);
    return header + 1;
}

void *epsa_alloc(epsa_run *run, int64_t count, size_t size) {
    return epsa_resize(run, NULL, count, size);
}

void *epsa_alloc_zero(epsa_run *run, int64_t count, size_t size) {
    void *memory = epsa_alloc(run, count, size);
    const size_t piece = (size_t)1 << 24;
    size_t bytes = (size_t)count * size;
    for (size_t done = 0; memory && done < bytes && epsa_tick(run, done ? 1000000 : 0);
         done += piece) {
        memset((char *)memory + done, 0, bytes - done < piece ? bytes - done : piece);
    }
    return epsa_ok(run) ? memory : NULL;
}

void epsa_release(epsa_run *run, void *memory) {
    if (memory) {
        epsa_allocation **link = link_to(run, memory);
        epsa_allocation *header = *link;
        *link = header->next;
        run->bytes_held -= (double)header->bytes;
        free(header);
    }
}

void epsa_release_since(epsa_run *run, const epsa_allocation *mark) {
    while (run->allocations != mark) {
        epsa_release(run, run->allocations + 1);
    }
}
