/* From a caller's arguments to a task that has total support, and from its outcome back. */
#ifndef EPSA_PREPARE_H
#define EPSA_PREPARE_H

#include "soft/solver/task.h"
#include "structure/dead_cells.h"

/* The linear system of a gradient that has no dense g. The first two are as in a task. */
typedef struct epsa_adjoint {
    const double *demand;
    double *duals;
    double temperature; /* of the duals; set by the solver */
} epsa_adjoint;

/* One call of epsa_sinkhorn, epsa_soft or epsa_grad. */
typedef struct epsa_request {
    const epsa_problem *problem;
    bool costs;
    epsa_soft_fit *fit;          /* for a solve */
    const epsa_soft_fit *solved; /* for a gradient */
    epsa_gradient *gradient;
    epsa_adjoint *adjoint; /* in place of the gradient's g */
} epsa_request;

/* Member k of a batch, given its first. */
epsa_request epsa_member_request(const epsa_request *first, int64_t k);

typedef struct epsa_prepared {
    epsa_task task;
    epsa_live live;     /* set if some edit is forbidden */
    int64_t unresolved; /* as in epsa_gradient */
} epsa_prepared;

/* The shape must have been accepted. */
bool epsa_prepare(epsa_run *run, const epsa_request *request, epsa_prepared *prepared);

#endif
