/* The paper's rewritings of a problem: simplification, and similarities to costs and back. */
#include <float.h>

#include "problem/shape.h"
#include "problem/validation.h"
#include "runtime/call.h"
#include "structure/survey.h"

static bool begin_rewrite(epsa_run *run, const epsa_problem **problem, const epsa_options *options,
                          const double *out, epsa_error *error) {
    return epsa_begin(run, options, error) && epsa_accept_problem(run, problem) &&
           epsa_refuse_points(run, *problem) &&
           (out || epsa_fail(run, EPSA_ERROR_INPUT, "`out` is NULL."));
}

static void copy_as_plan(epsa_run *run, const epsa_problem *problem, double *out) {
    epsa_prefer_huge_pages(out, (size_t)epsa_plan_length(problem) * sizeof *out);
    for (int64_t j = 0; j < problem->m && epsa_tick(run, epsa_column(problem, j).count); j++) {
        epsa_line column = epsa_column(problem, j);
        for (int64_t k = 0; k < column.count; k++) {
            *out++ = column.values[k];
        }
        *out++ = epsa_insertion(problem, j);
    }
    for (int64_t i = 0; i < problem->n; i++) {
        *out++ = epsa_deletion(problem, i);
    }
    *out = 0;
}

epsa_status epsa_simplify(const epsa_problem *problem, const epsa_options *options, double low,
                          double *out, epsa_error *error) {
    epsa_run run;
    epsa_survey survey;
    if (!begin_rewrite(&run, &problem, options, out, error) ||
        !epsa_accept_values(&run, problem, EPSA_SIMILARITY, &survey, NULL)) {
        return epsa_end(&run);
    }
    if (!(low >= 0) || isinf(low)) {
        epsa_fail(&run, EPSA_ERROR_INPUT, "`low` must be finite and not negative.");
        return epsa_end(&run);
    }
    copy_as_plan(&run, problem, out);
    for (int64_t j = 0; j < problem->m && epsa_tick(&run, epsa_column(problem, j).count); j++) {
        epsa_line column = epsa_column(problem, j);
        double *pairs = out + epsa_plan_column(problem, j);
        for (int64_t k = 0; k < column.count; k++) {
            pairs[k] = epsa_simplified(pairs[k], epsa_deletion(problem, epsa_line_index(column, k)),
                                       epsa_insertion(problem, j), low);
        }
    }
    return epsa_end(&run);
}

/* Two of the three conversions give negative similarities, so those must convert back. */
static const char *signed_similarity_complaint(double value) {
    return value < INFINITY ? NULL : "Similarities must be numbers; use 0 to forbid a cell.";
}

static double default_shift(epsa_run *run, const double *cells, int64_t count) {
    double largest = 0;
    for (int64_t k = 0; k < count && epsa_tick(run, 1); k++) {
        largest = isfinite(cells[k]) ? epsa_max(fabs(cells[k]), largest) : largest;
    }
    return largest > 0 ? 2 * largest : 1;
}

/* Returns false on overflow, which would silently forbid a cell. */
static bool reflect(double *cells, int64_t count, double about, bool to_cost) {
    bool finite = true;
    for (int64_t k = 0; k < count; k++) {
        bool forbidden = isinf(cells[k]) || (to_cost && cells[k] == 0);
        /* A similarity of 0 would forbid an allowed cell, so the least normal number stands for it.
         */
        double reflected = about - (to_cost && cells[k] == DBL_MIN ? 0 : cells[k]);
        reflected = !to_cost && reflected == 0 ? DBL_MIN : reflected;
        cells[k] = forbidden ? epsa_forbidden(to_cost ? EPSA_COST : EPSA_SIMILARITY) : reflected;
        finite &= forbidden || isfinite(cells[k]);
    }
    return finite;
}

static void convert_cells(epsa_run *run, const epsa_problem *problem, const double *shift,
                          epsa_split split, bool to_cost, double *out, double *offset) {
    if ((unsigned)split > EPSA_SPLIT_INSERTION) {
        epsa_fail(run, EPSA_ERROR_INPUT, "`split` is not an epsa_split.");
        return;
    }
    if (shift && !isfinite(*shift)) {
        epsa_fail(run, EPSA_ERROR_INPUT, "`shift` must be finite.");
        return;
    }
    copy_as_plan(run, problem, out);
    double c = shift ? *shift : default_shift(run, out, epsa_plan_length(problem));
    double per_row = split == EPSA_SPLIT_BOTH ? c : (split == EPSA_SPLIT_DELETION ? 2 * c : 0);
    double per_column = 2 * c - per_row;
    bool finite = epsa_ok(run) && reflect(out + epsa_plan_column(problem, problem->m), problem->n,
                                          per_row, to_cost);
    for (int64_t j = 0; j < problem->m && epsa_tick(run, epsa_column(problem, j).count); j++) {
        finite &= reflect(out + epsa_plan_column(problem, j), epsa_column(problem, j).count, 2 * c,
                          to_cost);
        finite &= reflect(out + epsa_plan_insertion(problem, j), 1, per_column, to_cost);
    }
    if (!finite) {
        epsa_fail(run, EPSA_ERROR_INPUT,
                  "The conversion overflows. Rescale `x`, or lower `shift`.");
    }
    if (offset) {
        *offset = per_row * (double)problem->n + per_column * (double)problem->m;
    }
}

epsa_status epsa_to_cost(const epsa_problem *problem, const epsa_options *options,
                         const double *shift, epsa_split split, double *out, double *offset,
                         epsa_error *error) {
    epsa_run run;
    if (begin_rewrite(&run, &problem, options, out, error) &&
        epsa_accept_cells(&run, problem, signed_similarity_complaint)) {
        convert_cells(&run, problem, shift, split, true, out, offset);
    }
    return epsa_end(&run);
}

epsa_status epsa_to_similarity(const epsa_problem *problem, const epsa_options *options,
                               const double *shift, epsa_split split, double *out, double *offset,
                               epsa_error *error) {
    epsa_run run;
    epsa_survey survey;
    if (begin_rewrite(&run, &problem, options, out, error) &&
        epsa_accept_values(&run, problem, EPSA_COST, &survey, NULL)) {
        convert_cells(&run, problem, shift, split, false, out, offset);
    }
    return epsa_end(&run);
}
