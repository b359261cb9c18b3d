/* The cheap way to an exact optimum after doubles proved too coarse. */
#ifndef EPSA_REFINE_H
#define EPSA_REFINE_H

#include "exact/generic/job.h"

/* Replaces the job's assignment by the optimum over the cells that its potentials leave in doubt.
 * False, with nothing changed, if those are too many. */
bool epsa_refine(epsa_run *run, epsa_exact_job *job);

#endif
