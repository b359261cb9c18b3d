#ifndef EPSA_NEWTON_H
#define EPSA_NEWTON_H

#include "soft/solver/scaler.h"

/* Moves x, and leaves the columns normalised. */
EPSA_TEAM void epsa_newton_step(epsa_scaler *s, double residual, double tol);

#endif
