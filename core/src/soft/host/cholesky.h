#ifndef EPSA_CHOLESKY_H
#define EPSA_CHOLESKY_H

#include "soft/host/hessian.h"

/* Factors an approximation of the Hessian, for epsa_do_precondition to solve with. */
bool epsa_do_factor(epsa_matrix *matrix, const epsa_hessian *hessian);
void epsa_do_precondition(epsa_matrix *matrix, const double *rows_in, double *rows_out);

#endif
