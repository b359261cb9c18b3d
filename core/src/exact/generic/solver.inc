/* The whole exact solver over `number`, exported as SOLVER_NAME. */
#include "exact/generic/heap.inc"
#include "exact/generic/state.inc"

#include "exact/generic/prefetch.inc"
#include "exact/generic/shortlist.inc"

#include "exact/generic/dijkstra.inc"
#include "exact/generic/vacancies.inc"

#include "exact/generic/plain.inc"
#if NUMBER_IS_DOUBLE
#include "exact/generic/auction.inc"
#endif

#include "exact/generic/leaders.inc"
#if NUMBER_IS_DOUBLE
#include "exact/generic/bids.inc"
#endif

#include "exact/generic/dense.inc"
#include "exact/generic/reduced.inc"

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
