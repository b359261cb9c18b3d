#ifndef EPSA_POTENTIALS_H
#define EPSA_POTENTIALS_H

#include "soft/solver/scaler.h"

EPSA_TEAM void epsa_start_cold(epsa_scaler *s, double temperature);
EPSA_TEAM void epsa_start_warm(epsa_scaler *s);
EPSA_TEAM void epsa_absorb(epsa_scaler *s, double temperature, double tol);
EPSA_TEAM void epsa_fold_scalings(epsa_scaler *s);
/* Sets the outcome's value and bound, and makes the potentials respect the edits. */
EPSA_TEAM void epsa_measure_potentials(epsa_scaler *s);

#endif
