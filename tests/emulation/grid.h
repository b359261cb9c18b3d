/* The running kernel, between the emulation's two halves. */
#ifndef EMULATED_GRID_H
#define EMULATED_GRID_H

#include <sanitizer/asan_interface.h>

#include <cstdio>
#include <cstdlib>

#include "cuda_runtime.h"

enum { most_shared_bytes = 48 * 1024, most_block_threads = 1024 };

void start_grid(const std::function<void()> &kernel, dim3 grid, dim3 block, size_t shared_bytes);
bool grid_is_running();
/* Runs one block up to its next barrier. */
void advance_grid();

inline void require(bool holds, const char *fault) {
    if (!holds) {
        (void)std::fprintf(stderr, "Emulated CUDA: %s\n", fault);
        std::abort();
    }
}

#endif
