#ifndef EPSA_BALANCE_H
#define EPSA_BALANCE_H

#include "soft/solver/scaler.h"

/* Adjusts ky, for the rows to be normalised next. */
EPSA_TEAM void epsa_balance(epsa_scaler *s);

#endif
