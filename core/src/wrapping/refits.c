#include "wrapping/refits.h"

#include "runtime/batch.h"
#include "runtime/call.h"
#include "runtime/trace.h"

epsa_options epsa_own_options(const epsa_options *own, const epsa_options *shared) {
    epsa_options options = *own;
    options.threads = shared->threads;
    options.poll = shared->poll;
    options.poll_data = shared->poll_data;
    options.trace = shared->trace;
    options.trace_data = shared->trace_data;
    return options;
}

epsa_options epsa_member_options(epsa_run *run, const epsa_options *own) {
    epsa_options options = epsa_own_options(own, &run->options);
    options.trace = run->trace ? epsa_relay_trace : NULL;
    options.trace_data = run;
    return options;
}

typedef struct {
    const epsa_refits *all;
    const epsa_hard_fit *exact; /* set for regrets */
    double *const *regrets;
    const epsa_soft_fit *soft;
    epsa_hard_fit *rounded;
} refitting;

/* Each member is a call of its own, which reports to the batch's run. */
static void refit_member(epsa_run *run, int64_t k, const void *context) {
    const refitting *job = context;
    epsa_options options = epsa_member_options(run, &job->all->own[k]);
    epsa_error error;
    const epsa_problem *problem = &job->all->problems[k];
    epsa_status status =
        job->exact ? epsa_regret(problem, &options, &job->exact[k], job->regrets[k], &error)
                   : epsa_round(problem, &options, &job->soft[k], &job->rounded[k], &error);
    if (status != EPSA_OK) {
        epsa_fail(run, status, "%s", error.message);
    }
}

static epsa_status refit_all(const refitting *job, epsa_error *error) {
    epsa_run run;
    if (epsa_begin(&run, job->all->shared, error)) {
        epsa_over_members(&run, job->all->count, refit_member, job);
    }
    return epsa_end(&run);
}

epsa_status epsa_regret_each(const epsa_refits *all, const epsa_hard_fit *fits,
                             double *const *regrets, epsa_error *error) {
    return refit_all(&(refitting){.all = all, .exact = fits, .regrets = regrets}, error);
}

epsa_status epsa_round_each(const epsa_refits *all, const epsa_soft_fit *fits,
                            epsa_hard_fit *rounded, epsa_error *error) {
    return refit_all(&(refitting){.all = all, .soft = fits, .rounded = rounded}, error);
}

static bool differentiate_alike(const epsa_options *a, const epsa_options *b) {
    return a->maximize == b->maximize && a->simplify == b->simplify && a->tol == b->tol &&
           a->max_iter == b->max_iter && a->backend == b->backend;
}

/* Neighbours with the same options go together, so that on a GPU they share launches. */
epsa_status epsa_grad_each(const epsa_refits *all, const epsa_soft_fit *fits,
                           epsa_gradient *gradients, epsa_error *error) {
    for (int64_t first = 0, last = 0; first < all->count; first = last) {
        epsa_options options = epsa_own_options(&all->own[first], all->shared);
        while (last < all->count && differentiate_alike(&all->own[last], &options)) {
            last++;
        }
        epsa_status status = epsa_grad_batch(last - first, all->problems + first, &options,
                                             fits + first, gradients + first, error);
        if (status != EPSA_OK) {
            error->member += error->member >= 0 ? first : 0;
            return status;
        }
    }
    return EPSA_OK;
}
