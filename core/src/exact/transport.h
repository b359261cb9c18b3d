/* The optimum of a dense problem whose elements fall into few classes of twins. */
#ifndef EPSA_TRANSPORT_H
#define EPSA_TRANSPORT_H

#include "exact/job.h"

/* `shift` is added to each deletion and taken from each insertion. False, with nothing written,
 * if the classes are too many or the sums overflow. The problem must be feasible. */
bool epsa_transport_twins(epsa_run *run, const epsa_problem *problem, double sign, double shift,
                          epsa_matched *out);

#endif
