/* The dense CPU back end. It reads the caller's matrix in place, and simplifies as it reads. */
#ifndef EPSA_DENSE_H
#define EPSA_DENSE_H

#include "backend/matrix.h"

epsa_matrix *epsa_open_dense(epsa_run *run, const epsa_source *source);

#endif
