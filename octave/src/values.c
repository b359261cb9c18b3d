/* Reading and making the host's arrays. */
#include <string.h>

#include "gateway.h"

bool is_numbers(const mxArray *value) {
    return mxIsLogical(value) || (mxIsNumeric(value) && !mxIsComplex(value));
}

bool is_vector(const mxArray *value) {
    int long_sides = 0;
    for (size_t k = 0; k < (size_t)mxGetNumberOfDimensions(value); k++) {
        long_sides += mxGetDimensions(value)[k] > 1;
    }
    return long_sides <= 1;
}

bool is_absent(const mxArray *value) {
    return !value || (mxGetM(value) == 0 && mxGetN(value) == 0);
}

mxArray *ask_host(const char *function, const mxArray *first, const mxArray *second) {
    mxArray *result = NULL;
    mexCallMATLAB(1, &result, second ? 2 : 1, (mxArray *[]){(mxArray *)first, (mxArray *)second},
                  function);
    return result;
}

/* Reading a range or a diagonal matrix would turn it into an array of ours, which share() must not
 * get. The host's full form of it is read instead, which is no copy if it is full already. */
const double *numbers_in(const mxArray *full) {
    static const double nothing = 0;
#ifdef HAVE_OCTAVE
    full = length_of(full) >= FEW_NUMBERS ? ask_host("full", full, NULL) : full;
#endif
    return length_of(full) > 0 ? mxGetPr(full) : &nothing;
}

const double *read_numbers(const mxArray *array, int64_t count) {
    bool fits = array && mxIsDouble(array) && !mxIsComplex(array) && !mxIsSparse(array) &&
                length_of(array) == count;
    return fits ? numbers_in(array) : NULL;
}

bool read_text(const mxArray *value, char *text, size_t size) {
    return mxIsChar(value) && mxGetM(value) == 1 && mxGetString(value, text, (mwSize)size) == 0;
}

const mxArray *field_of(const mxArray *record, const char *name) {
    return record && mxIsStruct(record) && length_of(record) == 1 ? mxGetField(record, 0, name)
                                                                  : NULL;
}

mxArray *share(const mxArray *full) {
    if (mxIsSparse(full) || length_of(full) >= FEW_NUMBERS) {
        return ask_host("double", full, NULL);
    }
    mxArray *copy = mxCreateNumericArray(mxGetNumberOfDimensions(full), mxGetDimensions(full),
                                         mxDOUBLE_CLASS, mxREAL);
    if (length_of(full) > 0) {
        memcpy(mxGetPr(copy), mxGetPr(full), (size_t)length_of(full) * sizeof(double));
    }
    return copy;
}

mxArray *new_record(void) { return mxCreateStructMatrix(1, 1, 0, NULL); }

double *add_field(mxArray *record, const char *name, mxArray *value) {
    mxSetFieldByNumber(record, 0, mxAddField(record, name), value);
    return mxIsDouble(value) && !mxIsSparse(value) ? (double *)numbers_in(value) : NULL;
}

void add_number(mxArray *record, const char *name, double value) {
    add_field(record, name, mxCreateDoubleScalar(value));
}

void add_flag(mxArray *record, const char *name, bool value) {
    add_field(record, name, mxCreateLogicalScalar(value));
}
