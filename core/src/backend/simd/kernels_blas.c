/* The portable kernels: the sweep by dgemv on panels that stay in cache, the rest in plain C. */
#include "backend/blas.h"

#define LANES 2
#define KERNEL static

#include "backend/simd/vector.inc"

/* OpenBLAS keeps a dgemv below 9216 cells on the calling thread. Its own threads would fight ours.
 */
enum { tile_cells = 8192, tile_rows = 1024, widest_tile = 256 };

static void sweep_panel(const epsa_panel *panel, const epsa_sweep *sweep, double *ky) {
    int64_t height = epsa_max_int(1, epsa_min_int(panel->rows, tile_rows));
    int64_t width = epsa_min_int(tile_cells / height, widest_tile);
    /* The BLAS takes a 32-bit leading dimension, which a single column does not need. */
    width = panel->ld > INT32_MAX ? 1 : width;
    int64_t ld = epsa_min_int(panel->ld, INT32_MAX);
    for (int64_t j = 0; j < panel->count; j += width) {
        const double *tile = panel->values + j * panel->ld;
        int count = (int)epsa_min_int(width, panel->count - j);
        double *y = sweep->y + panel->first + j;
        double dots[widest_tile];
        for (int c = 0; c < count; c++) {
            dots[c] = 0;
        }
        for (int64_t i = 0; i < panel->rows; i += height) {
            epsa_dgemv(true, epsa_min_int(height, panel->rows - i), count, tile + i, ld,
                       sweep->x + i, dots);
        }
        for (int c = 0; c < count; c++) {
            y[c] = epsa_sweep_column(sweep, panel->first + j + c, dots[c]);
        }
        for (int64_t i = 0; i < panel->rows; i += height) {
            epsa_dgemv(false, epsa_min_int(height, panel->rows - i), count, tile + i, ld, y,
                       ky + i);
        }
    }
}

#define KERNEL_TABLE epsa_kernels_blas
#include "backend/simd/table.inc"
