#ifndef EPSA_ANNEAL_H
#define EPSA_ANNEAL_H

#include "soft/solver/scaler.h"

/* Solves on the Gibbs kernel, in stages of falling temperature, and finishes. */
EPSA_TEAM void epsa_anneal(epsa_scaler *s);

#endif
