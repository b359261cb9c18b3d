#ifndef EPSA_STAGES_H
#define EPSA_STAGES_H

#include "soft/solver/iterate.h"

/* The temperature asked for, unless rounding at the size of the potentials would swamp it. */
EPSA_TEAM double epsa_final_temperature(const epsa_scaler *s);

/* Cools from `temperature`. Unless `patience` is 0, it gives up on a stage that goes badly or takes
 * that many iterations. */
EPSA_TEAM epsa_ending epsa_cool(epsa_scaler *s, double temperature, int patience);

#endif
