/* The one MEX entry point: epsassign_mex(name, arguments...). */
#include "gateway.h"

#include <string.h>

static const struct {
    const char *name;
    void (*run)(core_call *call);
} functions[] = {
    {"eps_assign", eps_assign},
    {"matchpairs", matchpairs},
    {"eps_soft", eps_soft},
    {"eps_sinkhorn", eps_sinkhorn},
    {"assignDetectionsToTracks", assign_detections},
    {"assignmunkres", assign_tracks},
    {"assignjv", assign_tracks},
    {"assignauction", assign_tracks},
    {"assignkbest", assignkbest},
    {"eps_marginals", eps_marginals},
    {"eps_groups", eps_groups},
    {"eps_kbest", eps_kbest},
    {"eps_regret", eps_regret},
    {"eps_round", eps_round},
    {"eps_grad", eps_grad},
    {"eps_log_loss", eps_log_loss},
    {"eps_quality", eps_quality},
    {"eps_table", eps_table},
    {"eps_plot", eps_table},
    {"eps_pairs", eps_pairs},
    {"eps_points", eps_points},
    {"doubt_spellings", doubt_spellings},
    {"eps_full", eps_full},
    {"eps_check", eps_check},
    {"eps_simplify", eps_simplify},
    {"eps_to_cost", eps_convert},
    {"eps_to_similarity", eps_convert},
    {"eps_random", eps_random},
    {"eps_info", eps_info},
};

/* After Ctrl-C it returns without an error, since catching one would swallow the interrupt. */
static bool run_to_the_end(void (*run)(core_call *call), core_call *call) {
    if (setjmp(call->interrupted)) {
        return false;
    }
    run(call);
    return true;
}

/* In MATLAB, "text" in double quotes is an object. */
static const mxArray **with_strings_as_text(const mxArray **given, int count) {
    const mxArray **own = mxMalloc((size_t)(count + 1) * sizeof(mxArray *));
    for (int k = 0; k < count; k++) {
        own[k] = mxIsClass(given[k], "string") ? ask_host("convertStringsToChars", given[k], NULL)
                                               : given[k];
    }
    return own;
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
    static bool is_locked;
    if (!is_locked) {
        /* Unloading code that OpenMP's threads are parked in would crash them. */
        mexLock();
        is_locked = true;
    }
    char name[32] = "";
    size_t which = nrhs > 0 && nlhs <= 4 && read_text(prhs[0], name, sizeof name) ? 0 : SIZE_MAX;
    while (which < sizeof functions / sizeof *functions &&
           strcmp(name, functions[which].name) != 0) {
        which++;
    }
    if (which >= sizeof functions / sizeof *functions) {
        mexErrMsgIdAndTxt("epsassign:input", "This function is internal. Use the eps_ functions.");
        return;
    }
    core_call call = {.caller = name,
                      .arguments = with_strings_as_text(prhs + 1, nrhs - 1),
                      .argument_count = nrhs - 1,
                      .settings = epsa_default_settings(),
                      .wants_fit = nlhs > 1,
                      .member = -1};
    bool finished = run_to_the_end(functions[which].run, &call);
    for (int k = 0; k < nlhs || k == 0; k++) {
        plhs[k] =
            finished && call.outputs[k] ? call.outputs[k] : mxCreateDoubleMatrix(0, 0, mxREAL);
    }
}
