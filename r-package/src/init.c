#include "glue.h"

#include <R_ext/Rdynload.h>

/* The cast through void (*)(void) is the one that compilers accept between function types. */
#define ROUTINE(name, arguments)                                                                   \
    { #name, (DL_FUNC)(void (*)(void))(name), arguments }

static const R_CallMethodDef routines[] = {
    ROUTINE(assign, 6),       ROUTINE(kbest, 7),           ROUTINE(solve_soft, 7),
    ROUTINE(regret, 4),       ROUTINE(round_plans, 5),     ROUTINE(grad, 6),
    ROUTINE(quality, 5),      ROUTINE(list_cells, 3),      ROUTINE(position_range, 1),
    ROUTINE(sort_pairs, 4),   ROUTINE(are_plain, 2),       ROUTINE(split_array, 2),
    ROUTINE(split_border, 2), ROUTINE(check_settings, 1),  ROUTINE(check, 4),
    ROUTINE(rewrite, 2),      ROUTINE(random_matrix, 1),   ROUTINE(info, 0),
    ROUTINE(marginals, 6),    ROUTINE(groups, 4),          ROUTINE(prepare_points, 4),
    ROUTINE(form_costs, 1),   ROUTINE(doubt_spellings, 2), ROUTINE(learn, 6),
    {NULL, NULL, 0},
};

void R_init_epsassign(DllInfo *dll);

void R_init_epsassign(DllInfo *dll) {
    /* Where the system does not say, the first to ask is taken for the parent. */
    (void)epsa_is_forked();
    R_registerRoutines(dll, NULL, routines, NULL, NULL);
    R_useDynamicSymbols(dll, FALSE);
}
