#include "runtime/threads.h"

#ifdef _OPENMP
#include <omp.h>
#endif

int epsa_usable_threads(int requested) {
#ifdef _OPENMP
    if (requested == 1) {
        return 1;
    }
    /* OpenMP ends the process when it cannot start a thread, so never ask for an absurd number. */
    int most = omp_get_max_threads();
    if (requested > most) {
        most = omp_get_num_procs() > most ? omp_get_num_procs() : most;
    }
    return requested == 0 || requested > most ? most : requested;
#else
    (void)requested;
    return 1;
#endif
}
