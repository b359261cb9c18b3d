/* The paper's test matrices. */
#include <math.h>

#include "runtime/call.h"
#include "runtime/random.h"

epsa_status epsa_random(int64_t n, int64_t m, double h, int64_t seed, const epsa_options *options,
                        double *out, epsa_error *error) {
    epsa_run run;
    if (!epsa_begin(&run, options, error)) {
        return run.status;
    }
    if (n < 0 || m < 0 || n >= INT32_MAX || m >= INT32_MAX || !out) {
        epsa_fail(&run, EPSA_ERROR_INPUT,
                  "`n` and `m` must be from 0 to 2^31 - 2, with `out` set.");
        return run.status;
    }
    if (!(h >= 0) || isinf(h)) {
        epsa_fail(&run, EPSA_ERROR_INPUT, "`h` must be finite and not negative.");
        return run.status;
    }
    epsa_prefer_huge_pages(out, (size_t)((n + 1) * (m + 1)) * sizeof *out);
    uint64_t state = (uint64_t)seed;
    for (int64_t j = 0; j <= m && epsa_tick(&run, n); j++) {
        for (int64_t i = 0; i <= n; i++) {
            double draw = epsa_random_unit(&state);
            *out++ = i < n && j < m ? 1 + draw : (i < n || j < m ? h * draw : 0);
        }
    }
    return run.status;
}
