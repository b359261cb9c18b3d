/* Which sizes a problem may have and which values a cell may hold, and the message that names one
 * that it may not. */
#ifndef EPSA_VALIDATION_H
#define EPSA_VALIDATION_H

#include "problem/cells.h"
#include "runtime/run.h"

bool epsa_accept_size(epsa_run *run, int64_t n, int64_t m);

/* What is wrong with a value, or NULL. */
typedef const char *(*epsa_complaint)(double value);

epsa_complaint epsa_complaint_for(epsa_meaning meaning);

/* Fails on the first cell, column by column, that draws a complaint. Of points it reads the edits.
 */
bool epsa_accept_cells(epsa_run *run, const epsa_problem *problem, epsa_complaint complaint);

static inline epsa_meaning epsa_cost_meaning(const epsa_run *run) {
    return run->options.maximize ? EPSA_REWARD : EPSA_COST;
}

#endif
