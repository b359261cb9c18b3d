#ifndef EPSA_ON_LINE_H
#define EPSA_ON_LINE_H

#include "exact/job.h"

/* The optimum of a feasible problem of sorted points, with no more columns than rows. A column that
 * is left out costs `edit`, and a row nothing. True if the potentials are instead for the edits as
 * the problem gives them. */
bool epsa_match_on_line(epsa_run *run, const epsa_problem *problem, double edit, epsa_matched *out);

#endif
