/* The options of a call, checked by the rules that the core keeps for both wrappers. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "glue.h"

/* NaN for what is not one value of the kind that the rule takes. */
static double value_for(epsa_setting which, SEXP value) {
    epsa_rule_kind kind = epsa_rules[which].kind;
    if (!Rf_isVectorAtomic(value) || XLENGTH(value) != 1) {
        return NAN;
    }
    if (kind == EPSA_RULE_CHOICE) {
        return Rf_isString(value) ? epsa_choice_of(which, CHAR(STRING_ELT(value, 0))) : NAN;
    }
    if (kind == EPSA_RULE_FLAG) {
        return Rf_isLogical(value) ? Rf_asReal(value) : NAN;
    }
    bool is_number = TYPEOF(value) == REALSXP || TYPEOF(value) == INTSXP;
    return is_number && (!Rf_isObject(value) || Rf_asLogical(ask_r("is_numbers", 1, &value)))
               ? Rf_asReal(value)
               : NAN;
}

static void read_setting(epsa_settings *settings, epsa_setting which, SEXP value) {
    if ((value == R_NilValue && epsa_rules[which].optional) ||
        epsa_set(settings, which, value_for(which, value))) {
        return;
    }
    char text[EPSA_WANTED_SIZE];
    SEXP name = PROTECT(Rf_mkString(epsa_rules[which].name));
    SEXP wanted = PROTECT(Rf_mkString(epsa_wanted(which, "TRUE or FALSE", text)));
    ask_r("refuse", 3, (SEXP[]){name, wanted, value});
    UNPROTECT(2);
}

void read_settings(SEXP list, epsa_settings *settings) {
    SEXP names = Rf_getAttrib(list, R_NamesSymbol);
    /* Two solvers have a `method`, each with its own choices. */
    SEXP solver = list_field(list, "solver");
    bool infers = Rf_isString(solver) && strcmp(CHAR(Rf_asChar(solver)), "marginals") == 0;
    epsa_setting other_method = infers ? EPSA_SET_METHOD : EPSA_SET_INFERENCE;
    for (R_xlen_t k = 0; k < Rf_xlength(names); k++) {
        const char *name = CHAR(STRING_ELT(names, k));
        for (epsa_setting which = 0; which < EPSA_SETTING_COUNT; which++) {
            if (name[0] == epsa_rules[which].name[0] && strcmp(name, epsa_rules[which].name) == 0 &&
                which != other_method) {
                read_setting(settings, which, VECTOR_ELT(list, k));
            }
        }
    }
}

SEXP check_settings(SEXP list) {
    epsa_settings settings = epsa_default_settings();
    read_settings(list, &settings);
    return list;
}

/* CRAN allows a package two cores while it is checked. */
static bool is_being_checked(void) {
    const char *limit = getenv("_R_CHECK_LIMIT_CORES_");
    const char *package = getenv("_R_CHECK_PACKAGE_NAME_");
    return (package && package[0]) || (limit && limit[0] && limit[0] != 'f' && limit[0] != 'F');
}

void begin_call(core_call *call, SEXP stored, SEXP threads, SEXP progress) {
    *call = (core_call){.stored = stored,
                        .settings = epsa_default_settings(),
                        .unwinding = PROTECT(R_MakeUnwindCont()),
                        .inputs = R_NilValue,
                        .member = -1};
    SEXP solver = list_field(stored, "solver");
    (void)snprintf(call->caller, sizeof call->caller, "eps_%s",
                   solver == R_NilValue ? "" : CHAR(STRING_ELT(solver, 0)));
    read_settings(stored, &call->settings);
    read_setting(&call->settings, EPSA_SET_THREADS, threads);
    read_setting(&call->settings, EPSA_SET_PROGRESS, progress);
    call->options = epsa_options_of(&call->settings);
    if (call->options.threads != 1 && is_being_checked()) {
        call->options.threads = 2;
    }
    call->options.trace = show_trace;
    call->options.poll = poll_r;
    call->options.poll_data = call;
}
