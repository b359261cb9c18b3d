/* Positional arguments, name/value options, and batches. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "gateway.h"

const char *name_of(int which) {
    static const char *const others[] = {"deletion", "insertion", "init",    "truth",
                                         "row_min",  "row_max",   "col_min", "col_max"};
    return which < EPSA_SETTING_COUNT ? epsa_rules[which].name : others[which - EPSA_SETTING_COUNT];
}

static bool read_lower_case(const mxArray *value, char *text, size_t size) {
    bool is_text = read_text(value, text, size);
    for (; is_text && *text; text++) {
        *text = (char)tolower((unsigned char)*text);
    }
    return is_text;
}

__attribute__((noreturn)) static void refuse_missing(const core_call *call, const char *name) {
    refuse(call, "`%s` is missing. See \"help %s\".", name, call->caller);
}

const mxArray *required(const core_call *call, int position, const char *name) {
    if (position >= call->argument_count) {
        refuse_missing(call, name);
    }
    return call->arguments[position];
}

void require_setting(const core_call *call, epsa_setting which) {
    if (isnan(call->settings.of[which])) {
        refuse_missing(call, name_of(which));
    }
}

bool read_setting(epsa_settings *settings, epsa_setting which, const mxArray *value) {
    epsa_rule_kind kind = epsa_rules[which].kind;
    char text[32];
    if (kind == EPSA_RULE_CHOICE) {
        return read_lower_case(value, text, sizeof text) &&
               epsa_set(settings, which, epsa_choice_of(which, text));
    }
    if (!is_numbers(value) || (mxIsLogical(value) && kind != EPSA_RULE_FLAG) ||
        length_of(value) != 1) {
        return epsa_rules[which].optional && mxIsNumeric(value) && length_of(value) == 0;
    }
    return epsa_set(settings, which,
                    mxGetScalar(mxIsSparse(value) ? ask_host("full", value, NULL) : value));
}

void apply_setting(core_call *call, epsa_setting which, const mxArray *value) {
    char wanted[EPSA_WANTED_SIZE];
    if (!read_setting(&call->settings, which, value)) {
        refuse_value(call, name_of(which), epsa_wanted(which, "true or false", wanted), value);
    }
}

static int find_option(const core_call *call, const mxArray *name, const int *named) {
    char text[32];
    bool is_text = read_lower_case(name, text, sizeof text);
    for (const int *option = named; is_text && *option != END; option++) {
        if (strcmp(text, name_of(*option)) == 0) {
            return *option;
        }
    }
    char list[256] = "";
    for (int k = 0, used = 0; named[k] != END; k++) {
        used +=
            snprintf(list + used, sizeof list - (size_t)used, k ? ", %s" : "%s", name_of(named[k]));
    }
    refuse(call, "%s is not an option. The options are %s.", describe(name), list);
}

void parse_arguments(core_call *call, int first, const int *leading, const int *named) {
    int at = first;
    for (; at < call->argument_count && !mxIsChar(call->arguments[at]); at++) {
        if (*leading == END) {
            refuse(call, "Expected the name of an option, not %s.", describe(call->arguments[at]));
        }
        call->given[*leading++] = call->arguments[at];
    }
    for (; at < call->argument_count; at += 2) {
        int which = find_option(call, call->arguments[at], named);
        if (at + 1 == call->argument_count) {
            refuse(call, "The option `%s` has no value.", name_of(which));
        }
        call->given[which] = call->arguments[at + 1];
    }
    set_options(call);
}

void parse_edits_then(core_call *call, int last, const int *named) {
    bool alone =
        call->argument_count == 2 || (call->argument_count > 2 && mxIsChar(call->arguments[2]));
    const int leading[] = {DELETION, INSERTION, last, END};
    parse_arguments(call, 1, alone ? leading + 2 : leading, named);
}

void set_options(core_call *call) {
    for (epsa_setting which = 0; which < EPSA_SETTING_COUNT; which++) {
        /* An empty back end, temperature or k is one not given. */
        bool deferred =
            which == EPSA_SET_BACKEND || which == EPSA_SET_TEMPERATURE || which == EPSA_SET_K;
        call->given[which] = deferred && is_absent(call->given[which]) ? NULL : call->given[which];
        if (call->given[which]) {
            apply_setting(call, which, call->given[which]);
        }
    }
    call->options = epsa_options_of(&call->settings);
    call->options.trace = show_trace;
    call->options.poll = poll_host;
    call->options.poll_data = call;
}

members members_of(const mxArray *value) {
    if (mxIsCell(value)) {
        return (members){value, true, length_of(value)};
    }
    bool stacked = is_numbers(value) && mxGetNumberOfDimensions(value) == 3;
    return (members){value, stacked, stacked ? (int64_t)mxGetDimensions(value)[2] : 1};
}

members open_batch(core_call *call, const mxArray *value) {
    members all = members_of(value);
    all.whole = all.is_batch && !mxIsCell(value) ? as_full(call, value) : value;
    call->is_batch = all.is_batch;
    return all;
}

/* MATLAB leaves a cell that was never set as NULL. */
static const mxArray *cell_of(const mxArray *cells, int64_t k) {
    const mxArray *cell = mxGetCell(cells, (mwIndex)k);
    return cell ? cell : mxCreateDoubleMatrix(0, 0, mxREAL);
}

const mxArray *member_of(core_call *call, const members *all, int64_t k) {
    if (!all->is_batch || mxIsCell(all->whole)) {
        return all->is_batch ? cell_of(all->whole, k) : all->whole;
    }
    const mwSize *size = mxGetDimensions(all->whole);
    mxArray *slice = new_matrix(call, (int64_t)size[0], (int64_t)size[1]);
    int64_t length = length_of(slice);
    if (length > 0) {
        memcpy(mxGetPr(slice), mxGetPr(all->whole) + k * length, (size_t)length * sizeof(double));
    }
    return slice;
}

const mxArray *per_member(core_call *call, const char *name, const mxArray *value,
                          const members *all, int64_t k) {
    if (!value || !mxIsCell(value)) {
        return value;
    }
    if (length_of(value) != all->count) {
        call->member = -1;
        refuse(call, "`%s` has %.0f cells, but the batch has %.0f problems.", name,
               (double)length_of(value), (double)all->count);
    }
    return cell_of(value, k);
}

void begin_outputs(core_call *call, const members *all, int count) {
    for (int which = 0; all->is_batch && which < count; which++) {
        call->outputs[which] = mxIsCell(all->whole)
                                   ? mxCreateCellArray(mxGetNumberOfDimensions(all->whole),
                                                       mxGetDimensions(all->whole))
                                   : mxCreateCellMatrix(1, (mwSize)all->count);
    }
}

void set_output(core_call *call, int which, int64_t k, mxArray *value) {
    if (call->is_batch) {
        mxSetCell(call->outputs[which], (mwIndex)k, value);
    } else {
        call->outputs[which] = value;
    }
}
