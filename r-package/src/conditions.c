/* Errors, warnings, progress and interrupts. */
#include <setjmp.h>

#include "glue.h"

SEXP ask_r(const char *function, int count, const SEXP *arguments) {
    SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("epsassign"))));
    SEXP language = PROTECT(Rf_lcons(Rf_install(function), PROTECT(Rf_allocList(count))));
    SEXP place = CDR(language);
    /* Quoted, since what a user passed may be a call or a name. */
    for (int k = 0; k < count; k++, place = CDR(place)) {
        SETCAR(place, Rf_lang2(R_QuoteSymbol, arguments[k]));
    }
    SEXP value = Rf_eval(language, package);
    UNPROTECT(4);
    return value;
}

void raise_error(const core_call *call, epsa_status status, const char *message) {
    SEXP kind = PROTECT(Rf_mkString(epsa_error_kind(status)));
    SEXP text = PROTECT(Rf_mkString(message));
    SEXP member = PROTECT(Rf_ScalarReal(call ? (double)call->member + 1 : 0));
    ask_r("raise_from_c", 4, (SEXP[]){kind, text, member, call ? call->inputs : R_NilValue});
    Rf_error("%s", message);
}

void give_warnings(const core_call *call) {
    epsa_warning warning;
    for (epsa_note note = 0; note < EPSA_NOTE_COUNT; note++) {
        if (epsa_warning_for(note, call->notes, call->count, call->caller, &call->options,
                             &warning)) {
            SEXP kind = PROTECT(Rf_mkString(warning.kind));
            SEXP text = PROTECT(Rf_mkString(warning.text));
            SEXP member = PROTECT(Rf_ScalarReal((double)warning.member + 1));
            SEXP others = PROTECT(Rf_ScalarReal((double)warning.others));
            ask_r("caution_from_c", 5, (SEXP[]){kind, text, member, others, call->inputs});
            UNPROTECT(4);
        }
    }
}

static SEXP let_r_run(void *data) {
    (void)data;
    R_CheckUserInterrupt();
    return R_NilValue;
}

static void return_to_poll(void *target, Rboolean jumping) {
    if (jumping) {
        longjmp(*(jmp_buf *)target, 1);
    }
}

/* Holds back R's jump until the core has freed its memory, so handlers see the real condition. */
int poll_r(double fraction, void *data) {
    core_call *call = data;
    const char *line = call->settings.of[EPSA_SET_PROGRESS] == 1
                           ? epsa_progress_line(&call->progress, fraction)
                           : NULL;
    if (line) {
        REprintf("%s", line);
        R_FlushConsole();
    }
    jmp_buf target;
    if (setjmp(target)) {
        return 1;
    }
    R_UnwindProtect(let_r_run, call, return_to_poll, &target, call->unwinding);
    return 0;
}

void show_trace(const char *text, void *data) {
    (void)data;
    REprintf("%s", text);
}

void finish_call(core_call *call, epsa_status status) {
    if (call->progress.shown) {
        REprintf("%s", epsa_progress_wiper(&call->progress));
    }
    if (status == EPSA_INTERRUPTED) {
        R_ContinueUnwind(call->unwinding);
    }
    if (status != EPSA_OK) {
        /* A call for one member does not know which it is. */
        call->member = call->member >= 0 ? call->member : (R_xlen_t)call->error.member;
        raise_error(call, status, call->error.message);
    }
}
