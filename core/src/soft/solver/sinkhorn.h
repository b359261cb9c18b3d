#ifndef EPSA_SINKHORN_H
#define EPSA_SINKHORN_H

#include "soft/solver/scaler.h"

/* Makes the columns sum to 1 given x, and leaves K y in ky. */
EPSA_TEAM void epsa_normalise_columns(epsa_scaler *s);
/* Makes the rows sum to 1 given ky. */
EPSA_TEAM void epsa_normalise_rows(epsa_scaler *s);
/* out = K in. `in` is written again with the same values. */
EPSA_TEAM void epsa_multiply(epsa_scaler *s, double *in, double *out);
/* The largest |row sum - 1| given ky; Inf if a scaling has overflowed. */
EPSA_TEAM double epsa_row_residual(const epsa_scaler *s);
/* Progress, as the share of the digits down to the tolerance that have been won. */
EPSA_TEAM void epsa_report_residual(epsa_scaler *s, double residual);

#endif
