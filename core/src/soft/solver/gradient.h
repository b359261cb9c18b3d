#ifndef EPSA_GRADIENT_H
#define EPSA_GRADIENT_H

#include "soft/solver/scaler.h"

EPSA_TEAM void epsa_form_gradient(epsa_scaler *s);

#endif
