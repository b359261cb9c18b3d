/* The whole exact solver over `number`, exported as SOLVER_NAME. */
#include "exact/search/heap.inc"
#include "exact/search/state.inc"

#include "exact/search/invariant.inc"
#include "exact/source/listed.inc"

#include "exact/search/path.inc"

#include "exact/source/matrix.inc"
#include "exact/source/points.inc"

#include "exact/source/lines.inc"
#if NUMBER_IS_DOUBLE
#include "exact/search/short_search.inc"
#endif

#include "exact/search/free_partners.inc"
#include "exact/search/heap_search.inc"

#include "exact/generic/starts.inc"
#include "exact/search/array_search.inc"
#if NUMBER_IS_DOUBLE
#include "exact/generic/auction.inc"
#include "exact/generic/bids.inc"
#endif

#include "exact/generic/on_matrix.inc"
#include "exact/generic/on_pairs.inc"
#include "exact/generic/on_points.inc"

#include "exact/generic/optimum.inc"
#include "exact/generic/trial.inc"

#include "exact/generic/murty.inc"
#include "exact/generic/regret.inc"

void SOLVER_NAME(epsa_run *run, epsa_exact_job *job) {
    solver s;
    if (!open_solver(&s, run, job) || (!job->given_row_potential && !find_optimum(&s))) {
        return;
    }
    if (job->kind == EPSA_JOB_KBEST) {
        find_k_best(&s);
        return;
    }
    if (job->kind == EPSA_JOB_REGRET) {
        find_regrets(&s);
    }
    memcpy(job->row_to_col, s.rows.partner, (size_t)s.rows.count * sizeof(int32_t));
    export_potentials(&s, &s.rows, job->row_potential);
    export_potentials(&s, &s.cols, job->col_potential);
    if (job->shifted_potentials) {
        export_shifted(&s, &s.rows, job->shifted_potentials);
        export_shifted(&s, &s.cols, job->shifted_potentials + s.rows.count);
        job->row_shift = approximate(s.rows.edit_shift, s.grid);
    }
    job->found = 1;
}
