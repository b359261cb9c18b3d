#include "soft/solver/finish.h"
#include "soft/solver/d1d2_sp.h"
#include "soft/solver/gradient.h"
#include "soft/solver/plan.h"

EPSA_TEAM void epsa_finish(epsa_scaler *s) {
    if (s->task->differentiating) {
        epsa_form_gradient(s);
    } else if (s->task->method == EPSA_METHOD_SP) {
        epsa_close_sp(s);
    } else {
        epsa_form_plan(s);
    }
}
