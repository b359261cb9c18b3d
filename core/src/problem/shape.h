/* Checks that the sizes, strides and pattern of a problem are well formed. */
#ifndef EPSA_SHAPE_H
#define EPSA_SHAPE_H

#include "problem/cells.h"
#include "runtime/run.h"

bool epsa_accept_size(epsa_run *run, int64_t n, int64_t m);
bool epsa_accept_shape(epsa_run *run, const epsa_problem *problem);

#endif
