#include "backend/blas_threads.h"

#include <stdatomic.h>
#include <stddef.h>

/* The host may have any BLAS. A weak symbol is NULL unless that one is loaded. */
#ifdef __ELF__
#define WEAK __attribute__((weak, visibility("default")))
WEAK int openblas_get_num_threads(void);
WEAK void openblas_set_num_threads(int threads);
WEAK int flexiblas_get_num_threads(void);
WEAK void flexiblas_set_num_threads(int threads);
WEAK int MKL_Get_Max_Threads(void);
WEAK void MKL_Set_Num_Threads(int threads);
#define CONTROL(getter, setter) getter, setter
#else
#define CONTROL(getter, setter) NULL, NULL
#endif

static struct {
    int (*get)(void);
    void (*set)(int threads);
    int before; /* 0 while it is as the host set it */
} controls[] = {{CONTROL(openblas_get_num_threads, openblas_set_num_threads), 0},
                {CONTROL(flexiblas_get_num_threads, flexiblas_set_num_threads), 0},
                {CONTROL(MKL_Get_Max_Threads, MKL_Set_Num_Threads), 0}};

static atomic_flag busy = ATOMIC_FLAG_INIT;
static int callers;

static void lock(void) {
    while (atomic_flag_test_and_set(&busy)) {
    }
}

void epsa_limit_blas_threads(int threads) {
    lock();
    callers++;
    for (size_t k = 0; k < sizeof controls / sizeof *controls; k++) {
        int now = controls[k].get && controls[k].set ? controls[k].get() : 0;
        if (now > threads && controls[k].set) {
            controls[k].before = controls[k].before ? controls[k].before : now;
            controls[k].set(threads);
        }
    }
    atomic_flag_clear(&busy);
}

void epsa_restore_blas_threads(void) {
    lock();
    callers--;
    for (size_t k = 0; callers == 0 && k < sizeof controls / sizeof *controls; k++) {
        if (controls[k].before) {
            controls[k].set(controls[k].before);
        }
        controls[k].before = 0;
    }
    atomic_flag_clear(&busy);
}
