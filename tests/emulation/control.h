/* What a test can set and read of the emulated device. */
#ifndef EMULATED_CONTROL_H
#define EMULATED_CONTROL_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    bool reversed; /* blocks, warps and lanes run last to first */
    bool no_driver, no_device;
    int launch_error;
    int64_t failing_allocation; /* counted from 1 */

    int64_t allocations, live_allocations, bytes_allocated;
    int64_t launches, copies, bytes_up, bytes_down, matrix_bytes_read;
} emulated_device;

extern emulated_device emulated;

#ifdef __cplusplus
}
#endif
#endif
