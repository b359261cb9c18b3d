/* The sparse CPU back end, over compressed columns. */
#ifndef EPSA_SPARSE_H
#define EPSA_SPARSE_H

#include "backend/matrix.h"

epsa_matrix *epsa_open_sparse(epsa_run *run, const epsa_source *source);

#endif
