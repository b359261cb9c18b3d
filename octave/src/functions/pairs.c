/* eps_pairs. */
#include <math.h>
#include <stdio.h>

#include "../gateway.h"

static const char *const names[] = {"i", "j", "value"};

static const double *read_column(core_call *call, int which) {
    const mxArray *given = call->arguments[which];
    if (!is_numbers(given) || (which < 2 && mxIsLogical(given))) {
        refuse(call, "`%s` must be real and numeric. It is %s.%s", names[which], describe(given),
               which < 2 ? " To turn identifiers into positions, use the third output of unique."
                         : "");
    }
    const double *numbers = numbers_in(as_full(call, given));
    for (int64_t k = 0, count = length_of(given); k < count; k++) {
        if (isnan(numbers[k])) {
            refuse(call, "`%s(%.0f)` is NaN. Leave that pair out.", names[which], (double)k + 1);
        }
    }
    return numbers;
}

/* `*size` is NaN if it is to be the largest position. Says whether these look like identifiers. */
static bool read_positions(core_call *call, int which, int64_t count, double *size,
                           int32_t *positions) {
    const double *given = read_column(call, which);
    double most = isnan(*size) ? INT32_MAX - 1 : *size;
    double least = INFINITY;
    double largest = 0;
    for (int64_t k = 0; k < count; k++) {
        if (!(given[k] >= 1 && given[k] <= most) || given[k] != (double)(int32_t)given[k]) {
            refuse(call, "`%s(%.0f)` is %s. It must be a whole number from 1 to %.0f. %s",
                   names[which], (double)k + 1, describe(mxCreateDoubleScalar(given[k])), most,
                   given[k] == 0
                       ? "Positions count from 1, so add 1 to those that count from 0."
                       : "To turn identifiers into positions, use the third output of unique.");
        }
        positions[k] = (int32_t)given[k] - 1;
        least = given[k] < least ? given[k] : least;
        largest = given[k] > largest ? given[k] : largest;
    }
    bool suspect = isnan(*size) && epsa_look_like_identifiers(least, largest, (double)count);
    *size = isnan(*size) ? largest : *size;
    return suspect;
}

static void read_dim(core_call *call, const mxArray *dim) {
    if (!mxIsNumeric(dim) || !is_numbers(dim) || length_of(dim) != 2) {
        refuse_value(call, "dim", "[n, m]", dim);
    }
    const double *size = numbers_in(as_full(call, dim));
    apply_setting(call, EPSA_SET_N, mxCreateDoubleScalar(size[0]));
    apply_setting(call, EPSA_SET_M, mxCreateDoubleScalar(size[1]));
}

static const double *read_values(core_call *call, int64_t count) {
    int64_t given = length_of(call->arguments[2]);
    const double *values = read_column(call, 2);
    if (length_of(call->arguments[1]) != count || (given != 1 && given != count)) {
        refuse(call, "`i`, `j` and `value` have lengths %.0f, %.0f and %.0f. They must agree.",
               (double)count, (double)length_of(call->arguments[1]), (double)given);
    }
    double *repeated = given == count ? NULL : new_scratch(call, count, sizeof *repeated);
    for (int64_t k = 0; repeated && k < count; k++) {
        repeated[k] = values[0];
    }
    return repeated ? repeated : values;
}

void eps_pairs(core_call *call) {
    if (call->argument_count == 1 && mxIsSparse(call->arguments[0]) &&
        is_numbers(call->arguments[0])) {
        epsa_problem stored = cells_of_sparse(call, call->arguments[0]);
        call->outputs[0] = new_pairs(call, &stored);
        return;
    }
    if (call->argument_count < 3 || call->argument_count > 4) {
        refuse(call, "Give `i`, `j` and `value`, or one real sparse matrix.");
    }
    set_options(call);
    int64_t count = length_of(call->arguments[0]);
    const double *values = read_values(call, count);
    if (call->argument_count == 4) {
        read_dim(call, call->arguments[3]);
    }
    double *size = &call->settings.of[EPSA_SET_N];
    int32_t *positions = new_scratch(call, 3 * count, sizeof *positions);
    bool suspect = read_positions(call, 0, count, &size[0], positions);
    suspect |= read_positions(call, 1, count, &size[1], positions + count);
    epsa_pair_list pairs = {sizeof pairs, (int64_t)size[0], (int64_t)size[1],
                            count,        positions,        positions + count,
                            values};
    int64_t *start = new_scratch(call, pairs.m + 1, sizeof *start);
    double *sorted = new_scratch(call, count, sizeof *sorted);
    finish_call(call, epsa_compress_pairs(&pairs, &call->options, start, positions + 2 * count,
                                          sorted, &call->error));
    call->outputs[0] = new_pairs(call, &(epsa_problem){.n = pairs.n,
                                                       .m = pairs.m,
                                                       .values = sorted,
                                                       .col_start = start,
                                                       .row_index = positions + 2 * count});
    if (suspect) {
        char text[320];
        (void)snprintf(text, sizeof text,
                       "The numbers in `i` and `j` are positions, so the problem has %.0f rows and "
                       "%.0f columns, many without a pair. "
                       "If they are identifiers, pass the third output of unique instead. "
                       "Otherwise give the size, as [n, m].",
                       size[0], size[1]);
        give_warning(call, "identifiers", text);
    }
}
