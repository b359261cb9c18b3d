#include "glue.h"

#include <R_ext/Rdynload.h>

/* The cast through void (*)(void) is the one that compilers accept between function types. */
#define ROUTINE(name, arguments)                                                                   \
    { #name, (DL_FUNC)(void (*)(void))(name), arguments }

static const R_CallMethodDef routines[] = {
    ROUTINE(solve_soft, 3),    ROUTINE(grad, 4),   ROUTINE(round_plan, 4), ROUTINE(assign, 2),
    ROUTINE(kbest, 3),         ROUTINE(regret, 3), ROUTINE(sort_pairs, 4), ROUTINE(are_plain, 2),
    ROUTINE(split_array, 2),   ROUTINE(check, 2),  ROUTINE(simplify, 2),   ROUTINE(convert, 4),
    ROUTINE(random_matrix, 4), ROUTINE(info, 1),   ROUTINE(quality, 3),    {NULL, NULL, 0},
};

void R_init_epsassign(DllInfo *dll);

void R_init_epsassign(DllInfo *dll) {
    remember_process();
    R_registerRoutines(dll, NULL, routines, NULL, NULL);
    R_useDynamicSymbols(dll, FALSE);
}
