/* The CPU's operations on points, which form each column of the kernel as they need it. */
#ifndef EPSA_CPU_POINTS_H
#define EPSA_CPU_POINTS_H

#include "backend/matrix.h"

epsa_matrix *epsa_open_points(epsa_run *run, const epsa_source *source);

#endif
