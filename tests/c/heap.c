#include "heap.h"

#include <malloc.h>

static struct {
    bool on;
    int64_t calls, failing_call, live, peak;
} heap;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
void *__real_realloc(void *memory, size_t size);
void __real_free(void *memory);

void *__wrap_realloc(void *memory, size_t size) {
    if (!heap.on) {
        return __real_realloc(memory, size);
    }
    if (++heap.calls == heap.failing_call) {
        return NULL;
    }
    heap.live -= (int64_t)malloc_usable_size(memory);
    memory = __real_realloc(memory, size);
    heap.live += (int64_t)malloc_usable_size(memory);
    heap.peak = heap.live > heap.peak ? heap.live : heap.peak;
    return memory;
}

void *__wrap_malloc(size_t size) { return __wrap_realloc(NULL, size); }

void __wrap_free(void *memory) {
    heap.live -= heap.on ? (int64_t)malloc_usable_size(memory) : 0;
    __real_free(memory);
}
// NOLINTEND(bugprone-reserved-identifier)

heap_report watch(job run, const epsa_problem *problem, const epsa_options *options,
                  int64_t failing_allocation) {
    memset(&heap, 0, sizeof heap);
    heap.failing_call = failing_allocation;
    heap.on = true;
    epsa_status status = run(problem, options);
    heap.on = false;
    assert_int_equal(heap.live, 0);
    return (heap_report){status, heap.calls, heap.peak};
}
