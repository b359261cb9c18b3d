/* R's side of a call: errors, allocation, options and interrupts. */
#include <math.h>
#include <setjmp.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "glue.h"

void raise_error(epsa_status status, R_xlen_t member, const char *message) {
    SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("epsassign"))));
    SEXP code = PROTECT(Rf_ScalarInteger((int)status));
    SEXP position = PROTECT(Rf_ScalarReal((double)member + 1));
    SEXP text = PROTECT(Rf_mkString(message));
    Rf_eval(PROTECT(Rf_lang4(Rf_install("raise_core_error"), code, position, text)), package);
    Rf_error("%s", message);
}

void raise_if_failed(epsa_status status, const epsa_error *error, R_xlen_t member) {
    if (status != EPSA_OK) {
        raise_error(status, error->member >= 0 ? error->member : member, error->message);
    }
}

typedef struct {
    SEXPTYPE type;
    R_xlen_t length;
} request;

static SEXP allocate(void *data) {
    const request *wanted = data;
    return Rf_allocVector(wanted->type, wanted->length);
}

static SEXP allocation_failed(SEXP condition, void *data) {
    (void)condition;
    (void)data;
    return R_NilValue;
}

void require_memory(double bytes) {
    epsa_error error;
    raise_if_failed(epsa_check_memory(bytes, &error), &error, -1);
}

void *new_scratch(int64_t count, size_t size) {
    require_memory((double)count * (double)size);
    return R_alloc((size_t)count + 1, (int)size);
}

SEXP new_vector(SEXPTYPE type, double length) {
    /* Catching an error costs more than a small allocation. */
    if (length < 1e5) {
        return Rf_allocVector(type, (R_xlen_t)length);
    }
    require_memory(length * (type == INTSXP ? 4 : 8));
    request wanted = {type, (R_xlen_t)length};
    SEXP vector = R_tryCatchError(allocate, &wanted, allocation_failed, NULL);
    if (vector == R_NilValue) {
        raise_error(EPSA_ERROR_MEMORY, -1,
                    "R could not allocate the memory that the problem needs.");
    }
    return vector;
}

SEXP new_matrix(int64_t rows, int64_t cols) {
    SEXP matrix = PROTECT(new_vector(REALSXP, (double)rows * (double)cols));
    SEXP dim = PROTECT(Rf_allocVector(INTSXP, 2));
    INTEGER(dim)[0] = (int)rows;
    INTEGER(dim)[1] = (int)cols;
    Rf_setAttrib(matrix, R_DimSymbol, dim);
    UNPROTECT(2);
    return matrix;
}

SEXP list_field(SEXP list, const char *name) {
    SEXP names = TYPEOF(list) == VECSXP ? Rf_getAttrib(list, R_NamesSymbol) : R_NilValue;
    for (R_xlen_t k = 0; k < Rf_xlength(names); k++) {
        if (strcmp(CHAR(STRING_ELT(names, k)), name) == 0) {
            return VECTOR_ELT(list, k);
        }
    }
    return R_NilValue;
}

SEXP make_names(const char *const *names) {
    R_xlen_t count = 0;
    while (names[count][0]) {
        count++;
    }
    SEXP vector = PROTECT(Rf_allocVector(STRSXP, count));
    for (R_xlen_t k = 0; k < count; k++) {
        SET_STRING_ELT(vector, k, Rf_mkChar(names[k]));
    }
    UNPROTECT(1);
    return vector;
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

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Holds back R's jump until the core has freed its memory, so handlers see the real condition. */
static int poll_r(double fraction, void *data) {
    core_call *call = data;
    if (call->with_progress && seconds() - call->started > 0.5) {
        REprintf("\repsassign: %3.0f%% after %.0f s", floor(100 * fraction),
                 seconds() - call->started);
        R_FlushConsole();
        call->progress_shown = true;
    }
    jmp_buf target;
    if (setjmp(target)) {
        return 1;
    }
    R_UnwindProtect(let_r_run, call, return_to_poll, &target, call->unwinding);
    return 0;
}

static pid_t loading_process;

void remember_process(void) { loading_process = getpid(); }

static double setting(SEXP settings, const char *name, double fallback) {
    SEXP value = list_field(settings, name);
    return value == R_NilValue ? fallback : Rf_asReal(value);
}

void begin_call(core_call *call, SEXP settings) {
    *call = (core_call){.options = EPSA_OPTIONS_INIT, .unwinding = PROTECT(R_MakeUnwindCont())};
    call->with_progress = setting(settings, "progress", 0) != 0;
    call->started = seconds();
    epsa_options *options = &call->options;
    /* OpenMP's threads do not survive a fork, and a child that waits for them hangs. */
    options->threads = getpid() == loading_process ? (int)setting(settings, "threads", 0) : 1;
    options->backend = (epsa_backend)setting(settings, "backend", options->backend);
    options->method = (epsa_method)setting(settings, "method", options->method);
    options->simplify = (int)setting(settings, "simplify", options->simplify);
    options->maximize = (int)setting(settings, "maximize", options->maximize);
    options->most = (int64_t)setting(settings, "most", 0);
    options->temperature = setting(settings, "temperature", options->temperature);
    options->tol = setting(settings, "tol", options->tol);
    options->max_iter = (int64_t)setting(settings, "max_iter", (double)options->max_iter);
    options->poll = poll_r;
    options->poll_data = call;
}

void finish_call(core_call *call, epsa_status status) {
    if (call->progress_shown) {
        REprintf("\r%32s\r", "");
    }
    if (status == EPSA_INTERRUPTED) {
        R_ContinueUnwind(call->unwinding);
    }
    raise_if_failed(status, &call->error, -1);
}
