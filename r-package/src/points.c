/* Problems of points. */
#include <string.h>

#include "glue.h"
#include "wrapping/coordinates.h"
#include "wrapping/spelling.h"

static bool is_coordinates(SEXP at) { return TYPEOF(at) == REALSXP && Rf_isMatrix(at); }

static bool read_labels(SEXP labels, int64_t count, const int32_t **out) {
    *out = TYPEOF(labels) == INTSXP ? INTEGER_RO(labels) : NULL;
    return labels == R_NilValue || (*out && XLENGTH(labels) == count);
}

static bool read_table(SEXP table, int64_t length, const double **out) {
    *out = length > 0 ? read_numbers(table) : NULL;
    return Rf_xlength(table) == length;
}

bool read_points(SEXP x, epsa_problem *cells) {
    SEXP rows = list_field(x, "x");
    SEXP cols = list_field(x, "y");
    if (!is_coordinates(rows) || !is_coordinates(cols) || Rf_ncols(rows) != Rf_ncols(cols)) {
        return false;
    }
    SEXP metric = list_field(x, "metric");
    SEXP radius = list_field(x, "radius");
    SEXP caliper = list_field(x, "caliper");
    double choice =
        Rf_isString(metric) ? epsa_choice_of(EPSA_SET_METRIC, CHAR(Rf_asChar(metric))) : NAN;
    const double *radii = read_numbers(radius);
    bool shared = Rf_xlength(radius) == 1;
    cells->n = Rf_nrows(rows);
    cells->m = Rf_nrows(cols);
    if (ISNAN(choice) || !radii || (!shared && XLENGTH(radius) != cells->n)) {
        return false;
    }
    epsa_points *points = new_scratch(NULL, 1, sizeof *points);
    *points = (epsa_points){.size = sizeof *points,
                            .dim = Rf_ncols(rows),
                            .x = REAL_RO(rows),
                            .y = REAL_RO(cols),
                            .metric = epsa_core_metric(choice),
                            .radius = shared ? *radii : INFINITY,
                            .caliper_count = Rf_xlength(caliper),
                            .caliper = read_numbers(caliper),
                            .x_radius = shared ? NULL : radii};
    cells->points = points;
    return read_labels(list_field(x, "x_block"), cells->n, &points->x_block) &&
           read_labels(list_field(x, "y_block"), cells->m, &points->y_block) &&
           read_table(list_field(x, "x_caliper"), cells->n * points->caliper_count,
                      &points->x_caliper) &&
           read_table(list_field(x, "y_caliper"), cells->m * points->caliper_count,
                      &points->y_caliper);
}

void list_points(core_call *call, const epsa_options *options, const double *u, const double *v) {
    epsa_options own = *options;
    own.poll = call->options.poll;
    own.poll_data = call;
    finish_call(call, epsa_list_view(&call->cells[call->member], &own, u, v, new_scratch, NULL,
                                     &call->error));
    call->problems[call->member].cells = call->cells[call->member];
}

/* Two numeric matrices with the same columns. Gives them as the solvers read them, and their
 * change. R has checked the size of `covariance`. */
SEXP prepare_points(SEXP x, SEXP y, SEXP covariance, SEXP stored) {
    core_call call;
    begin_call(&call, stored, R_NilValue, R_NilValue);
    SEXP sides = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"x", "y", "change", ""}));
    double *at[2];
    for (int side = 0; side < 2; side++) {
        SEXP given = side ? y : x;
        at[side] = REAL(SET_VECTOR_ELT(sides, side, new_matrix(Rf_nrows(given), Rf_ncols(given))));
        if (XLENGTH(given) > 0) {
            memcpy(at[side], read_numbers(given), (size_t)XLENGTH(given) * sizeof(double));
        }
    }
    epsa_coordinates given = {Rf_nrows(x),
                              Rf_nrows(y),
                              Rf_ncols(x),
                              at[0],
                              at[1],
                              call.settings.of[EPSA_SET_METRIC],
                              read_numbers(covariance),
                              NULL};
    given.change =
        REAL(SET_VECTOR_ELT(sides, 2, new_vector(REALSXP, (double)epsa_change_length(&given))));
    finish_call(&call, epsa_prepare_coordinates(&given, &call.options, &call.error));
    UNPROTECT(2);
    return sides;
}

/* The warning that distinct labels earn, or NULL. `sides` is as in epsa_spellings. */
SEXP doubt_spellings(SEXP labels, SEXP sides) {
    const char **texts = new_scratch(NULL, XLENGTH(labels), sizeof *texts);
    for (R_xlen_t k = 0; k < XLENGTH(labels); k++) {
        texts[k] = CHAR(STRING_ELT(labels, k));
    }
    char text[EPSA_SPELLING_TEXT];
    epsa_spellings given = {XLENGTH(labels), texts, INTEGER_RO(sides)};
    return epsa_doubt_spellings(&given, new_scratch, NULL, text)
               ? Rf_ScalarString(Rf_mkCharCE(text, CE_UTF8))
               : R_NilValue;
}

SEXP form_costs(SEXP x) {
    core_call call;
    begin_call(&call, R_NilValue, R_NilValue, R_NilValue);
    epsa_problem cells = EPSA_PROBLEM_INIT;
    if (!read_points(x, &cells)) {
        raise_error(&call, EPSA_ERROR_INPUT, "`x` is damaged. Make it again with eps_points().");
    }
    SEXP matrix = PROTECT(new_matrix(cells.n, cells.m));
    finish_call(&call, epsa_form_costs(cells.n, cells.m, cells.points, &call.options, REAL(matrix),
                                       &call.error));
    UNPROTECT(2);
    return matrix;
}
