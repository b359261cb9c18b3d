/* Problems of points. */
#include <string.h>

#include "gateway.h"
#include "wrapping/coordinates.h"
#include "wrapping/spelling.h"

#ifdef HAVE_OCTAVE
#define UTF8_OF mxArrayToString
#else
#define UTF8_OF mxArrayToUTF8String
#endif

bool is_points(const mxArray *x) { return field_of(x, "metric") && field_of(x, "radius"); }

/* NULL if there are none, or they are not one for each point. */
static const int32_t *read_labels(core_call *call, const mxArray *labels, int64_t count) {
    const double *numbers = read_numbers(labels, count);
    return numbers ? read_partners(call, numbers, count) : NULL;
}

void read_points(core_call *call, const mxArray *x, epsa_problem *cells) {
    const mxArray *rows = field_of(x, "x");
    const mxArray *cols = field_of(x, "y");
    const mxArray *labels[] = {field_of(x, "x_block"), field_of(x, "y_block")};
    epsa_settings settings = epsa_default_settings();
    epsa_points *points = new_scratch(call, 1, sizeof *points);
    const mxArray *radius = field_of(x, "radius");
    const mxArray *caliper = field_of(x, "caliper");
    bool sound = rows && cols && labels[0] && labels[1] && mxGetN(rows) == mxGetN(cols) &&
                 read_setting(&settings, EPSA_SET_METRIC, field_of(x, "metric"));
    if (sound) {
        int64_t n = cells->n = (int64_t)mxGetM(rows);
        int64_t m = cells->m = (int64_t)mxGetM(cols);
        int64_t calipers = caliper ? length_of(caliper) : 0;
        bool blocked = length_of(labels[0]) > 0 && length_of(labels[1]) > 0;
        bool shared = read_setting(&settings, EPSA_SET_RADIUS, radius);
        *points = (epsa_points){sizeof *points,
                                (int64_t)mxGetN(rows),
                                read_numbers(rows, length_of(rows)),
                                read_numbers(cols, length_of(cols)),
                                epsa_core_metric(settings.of[EPSA_SET_METRIC]),
                                settings.of[EPSA_SET_RADIUS],
                                blocked ? read_labels(call, labels[0], n) : NULL,
                                blocked ? read_labels(call, labels[1], m) : NULL,
                                calipers,
                                read_numbers(caliper, calipers),
                                read_numbers(field_of(x, "x_caliper"), n * calipers),
                                read_numbers(field_of(x, "y_caliper"), m * calipers),
                                shared ? NULL : read_numbers(radius, n),
                                NULL};
        sound = points->x && points->y && (shared || points->x_radius) &&
                (!blocked || (points->x_block && points->y_block));
    }
    if (!sound) {
        refuse(call, "`x` is damaged. Make it again with eps_points.");
    }
    cells->points = points;
}

static double *copy_coordinates(core_call *call, int side) {
    const char *name = side ? "y" : "x";
    const mxArray *given = required(call, side, name);
    if (!is_numbers(given) || mxGetNumberOfDimensions(given) != 2) {
        refuse_value(call, name, "a real numeric matrix, with a point in each row", given);
    }
    /* [] is no points, with the other side's coordinates. */
    size_t dim = mxGetN(is_absent(given) ? required(call, !side, side ? "x" : "y") : given);
    mxArray *copy = call->outputs[side] =
        new_matrix(call, (int64_t)mxGetM(given), is_absent(given) && dim == 0 ? 1 : (int64_t)dim);
    if (length_of(copy) > 0) {
        memcpy(mxGetPr(copy), numbers_in(as_full(call, given)),
               (size_t)length_of(copy) * sizeof(double));
    }
    return mxGetPr(copy);
}

static const double *read_covariance(core_call *call, int64_t dim) {
    const mxArray *given = required(call, 3, "covariance");
    if (!is_absent(given) &&
        (!is_numbers(given) || (int64_t)mxGetM(given) != dim || length_of(given) != dim * dim)) {
        refuse(call, "`covariance` is %s, but the distance has %.0f columns.", describe(given),
               (double)dim);
    }
    return is_absent(given) ? NULL : numbers_in(as_full(call, given));
}

/* x, y, metric and covariance. Gives x and y as the solvers read them and their change, and
 * eps_points.m does the rest.
 */
void eps_points(core_call *call) {
    double *x = copy_coordinates(call, 0);
    double *y = copy_coordinates(call, 1);
    apply_setting(call, EPSA_SET_METRIC, required(call, 2, "metric"));
    set_options(call);
    int64_t dim = (int64_t)mxGetN(call->outputs[0]);
    if (dim != (int64_t)mxGetN(call->outputs[1])) {
        refuse(call,
               "`x` has %.0f columns and `y` has %.0f. Give both the same coordinates, with a "
               "point in each row: for single numbers, x(:) and y(:).",
               (double)dim, (double)mxGetN(call->outputs[1]));
    }
    epsa_coordinates given = {
        (int64_t)mxGetM(call->outputs[0]),  (int64_t)mxGetM(call->outputs[1]), dim, x, y,
        call->settings.of[EPSA_SET_METRIC], read_covariance(call, dim),        NULL};
    given.change = mxGetPr(call->outputs[2] = new_matrix(call, epsa_change_length(&given), 1));
    finish_call(call, epsa_prepare_coordinates(&given, &call->options, &call->error));
}

/* Distinct labels as a cell array of text, and their sides as in epsa_spellings. */
void doubt_spellings(core_call *call) {
    const mxArray *labels = required(call, 0, "labels");
    int64_t count = mxIsCell(labels) ? length_of(labels) : 0;
    const double *held = read_numbers(required(call, 1, "sides"), count);
    const char **texts = new_scratch(call, count, sizeof *texts);
    int *sides = new_scratch(call, count, sizeof *sides);
    for (int64_t k = 0; held && k < count; k++) {
        const mxArray *label = mxGetCell(labels, (mwIndex)k);
        texts[k] = label ? UTF8_OF(label) : NULL;
        texts[k] = texts[k] ? texts[k] : "";
        sides[k] = (held[k] == 1 || held[k] == 3) + 2 * (held[k] >= 2);
    }
    char text[EPSA_SPELLING_TEXT];
    call->caller = "eps_points";
    if (held &&
        epsa_doubt_spellings(&(epsa_spellings){count, texts, sides}, new_scratch, call, text)) {
        give_warning(call, "identifiers", text);
    }
}

void eps_full(core_call *call) {
    const mxArray *given = required(call, 0, "points");
    parse_arguments(call, 1, (const int[]){END}, (const int[]){EPSA_SET_PROGRESS, END});
    if (!is_points(given)) {
        refuse_value(call, "points", "a result of eps_points", given);
    }
    epsa_problem cells = EPSA_PROBLEM_INIT;
    read_points(call, given, &cells);
    call->outputs[0] = new_matrix(call, cells.n, cells.m);
    finish_call(call, epsa_form_costs(cells.n, cells.m, cells.points, &call->options,
                                      mxGetPr(call->outputs[0]), &call->error));
}
