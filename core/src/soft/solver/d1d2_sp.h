#ifndef EPSA_D1D2_SP_H
#define EPSA_D1D2_SP_H

#include "soft/solver/scaler.h"

EPSA_TEAM void epsa_run_d1d2_or_sp(epsa_scaler *s);
EPSA_TEAM void epsa_close_sp(epsa_scaler *s);

#endif
