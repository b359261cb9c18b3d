/* Arrays that may be too large to make. */
#include <stdlib.h>

#include "gateway.h"

/* The host's own failure to allocate would not be an epsassign:memory error, so it is tried first.
 */
void require_memory(core_call *call, double bytes) {
    if (bytes < 1e6) {
        return;
    }
    finish_call(call, epsa_check_memory(bytes, &call->error));
    void *volatile trial = malloc((size_t)bytes);
    if (!trial) {
        raise_error(call, EPSA_ERROR_MEMORY, "Could not allocate %.3g MB.", bytes / 1e6);
    }
    free(trial);
}

void *new_scratch(void *call, int64_t count, size_t size) {
    require_memory(call, (double)count * (double)size);
    return mxMalloc((size_t)(count + 1) * size);
}

mxArray *new_matrix(core_call *call, int64_t rows, int64_t cols) {
    require_memory(call, sizeof(double) * (double)rows * (double)cols);
#ifdef HAVE_OCTAVE
    /* Octave copies an array that a MEX file made, but not one that it made itself. */
    if (rows * cols >= FEW_NUMBERS) {
        return ask_host("zeros", mxCreateDoubleScalar((double)rows),
                        mxCreateDoubleScalar((double)cols));
    }
#endif
    return mxCreateUninitNumericMatrix((mwSize)rows, (mwSize)cols, mxDOUBLE_CLASS, mxREAL);
}

mxArray *from_one(core_call *call, const int32_t *positions, int64_t rows, int64_t cols) {
    mxArray *numbers = new_matrix(call, rows, cols);
    double *out = mxGetPr(numbers);
    for (int64_t k = 0; k < rows * cols; k++) {
        out[k] = positions[k] + 1;
    }
    return numbers;
}

const mxArray *as_full(core_call *call, const mxArray *numbers) {
    if (mxIsDouble(numbers) && !mxIsSparse(numbers)) {
        return numbers;
    }
    require_memory(call, sizeof(double) * (double)mxGetM(numbers) * (double)mxGetN(numbers));
    return ask_host("full", ask_host("double", numbers, NULL), NULL);
}

int32_t *read_partners(core_call *call, const double *partners, int64_t n) {
    int32_t *shifted = new_scratch(call, n, sizeof *shifted);
    for (int64_t i = 0; i < n; i++) {
        double j = partners[i];
        shifted[i] = j >= 0 && j <= INT32_MAX && j == (int32_t)j ? (int32_t)j - 1 : -2;
    }
    return shifted;
}
