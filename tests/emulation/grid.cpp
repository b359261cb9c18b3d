/* The threads of a block as fibers. Each runs as far as it may before the next one moves, and a
 * whole warp reaches its barrier before the next warp starts. So whatever a barrier fails to order
 * happens in the worst order, one way round or the other. x86-64 only. */
#include "grid.h"

#include <cstring>
#include <vector>

dim3 threadIdx, blockIdx, blockDim, gridDim;
alignas(16) double shared_memory[most_shared_bytes / sizeof(double)];

/* Saves the callee-saved registers and the stack pointer in *from, and resumes `to`. */
extern "C" void emulated_switch(void **from, void *to);
asm(R"(
    .pushsection .text
    .hidden emulated_switch
emulated_switch:
    push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15
    mov %rsp, (%rdi)
    mov %rsi, %rsp
    pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp
    ret
    .popsection
)");

namespace {

const unsigned warp = 32;
const size_t stack_words = 8192;

enum class waiting { nothing, shuffle, barrier, finished };

struct fiber {
    std::vector<void *> stack;
    void *resume;
    waiting on;
    double offered, received;
    unsigned distance;
    bool vote;
};

fiber fibers[most_block_threads];
void *scheduler;
std::function<void()> running;
size_t shared_in_use;
unsigned blocks_begun;
bool block_is_running;
bool unanimous;

void wait_for(waiting what) {
    fibers[threadIdx.x].on = what;
    emulated_switch(&fibers[threadIdx.x].resume, scheduler);
}

void run_thread() {
    running();
    wait_for(waiting::finished);
}

unsigned in_order(unsigned k, unsigned count) { return emulated.reversed ? count - 1 - k : k; }

void begin_block() {
    blockIdx.x = in_order(blocks_begun++, gridDim.x);
    ASAN_UNPOISON_MEMORY_REGION(shared_memory, sizeof shared_memory);
    std::memset(shared_memory, 0xff, shared_in_use);
    ASAN_POISON_MEMORY_REGION((char *)shared_memory + shared_in_use,
                              sizeof shared_memory - shared_in_use);
    for (unsigned k = 0; k < blockDim.x; k++) {
        fiber &f = fibers[k];
        f.stack.resize(stack_words);
        /* Six registers and a return address, placed so that the stack is aligned as after a call.
         */
        void **top = f.stack.data() + stack_words;
        ASAN_UNPOISON_MEMORY_REGION(top - 128, 128 * sizeof *top);
        top[-2] = reinterpret_cast<void *>(run_thread);
        f.resume = top - 8;
        f.on = waiting::nothing;
    }
    block_is_running = true;
}

void run_warp(unsigned first) {
    fiber *lanes = fibers + first;
    do {
        for (unsigned k = 0; k < warp; k++) {
            threadIdx.x = first + in_order(k, warp);
            emulated_switch(&scheduler, fibers[threadIdx.x].resume);
        }
        for (unsigned k = 0; k < warp; k++) {
            require(lanes[k].on == lanes[0].on, "the lanes of a warp wait for different things");
            lanes[k].received = lanes[k ^ lanes[k].distance].offered;
        }
    } while (lanes[0].on == waiting::shuffle);
}

} // namespace

int __syncthreads_and(int vote) {
    fibers[threadIdx.x].vote = vote != 0;
    wait_for(waiting::barrier);
    return unanimous;
}

double __shfl_xor_sync(unsigned lanes, double value, int distance) {
    require(lanes == 0xffffffffU && (unsigned)distance < warp,
            "only whole-warp shuffles exist here");
    fiber &self = fibers[threadIdx.x];
    self.offered = value;
    self.distance = (unsigned)distance;
    wait_for(waiting::shuffle);
    return self.received;
}

void start_grid(const std::function<void()> &kernel, dim3 grid, dim3 block, size_t shared_bytes) {
    require(block.x % warp == 0, "only blocks of whole warps exist here");
    running = kernel;
    gridDim = grid;
    blockDim = block;
    shared_in_use = shared_bytes;
    blocks_begun = 0;
}

bool grid_is_running() { return running && (block_is_running || blocks_begun < gridDim.x); }

void advance_grid() {
    if (!block_is_running) {
        begin_block();
    }
    for (unsigned k = 0; k < blockDim.x / warp; k++) {
        run_warp(warp * in_order(k, blockDim.x / warp));
    }
    unanimous = true;
    for (unsigned k = 0; k < blockDim.x; k++) {
        require(fibers[k].on == fibers[0].on, "some threads left while others wait at a barrier");
        unanimous &= fibers[k].vote;
    }
    block_is_running = fibers[0].on != waiting::finished;
}
