#ifndef EPSA_PLAN_H
#define EPSA_PLAN_H

#include "soft/solver/scaler.h"

EPSA_TEAM void epsa_form_plan(epsa_scaler *s);

#endif
