#include "wrapping/notes.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "problem/cells.h"

static double cell_or_zero(const epsa_problem *whole, int64_t i, int64_t j) {
    epsa_line column = epsa_column(whole, j);
    int64_t k = epsa_find_pair(column, i);
    return k < 0 ? 0 : column.values[k];
}

void epsa_note_border(epsa_notes *notes, const epsa_problem *whole) {
    if (whole->n == 0 || whole->m == 0) {
        return;
    }
    double corner = cell_or_zero(whole, whole->n - 1, whole->m - 1);
    notes->has[EPSA_NOTE_CORNER] = corner != 0 && corner != 1 && !isnan(corner);
    bool zeros = whole->n == whole->m && whole->n > 1;
    for (int64_t k = 0; zeros && k < whole->n; k++) {
        zeros = cell_or_zero(whole, k, k) == 0;
    }
    notes->has[EPSA_NOTE_ZERO_DIAGONAL] = zeros;
}

void epsa_note_soft_fit(epsa_notes *notes, const epsa_soft_fit *fit, const epsa_options *options) {
    notes->has[EPSA_NOTE_NOT_CONVERGED] = !fit->converged;
    notes->has[EPSA_NOTE_DEAD_CELLS] = options->temperature == 0 && fit->dead_cells > 0;
    notes->has[EPSA_NOTE_TOO_COLD] = fit->temperature > options->temperature;
    notes->residual = fit->residual;
    notes->temperature = fit->temperature;
    notes->iterations = fit->iterations;
}

void epsa_note_marginal_fit(epsa_notes *notes, const epsa_marginal_fit *fit, int64_t n,
                            const epsa_options *options) {
    for (int64_t i = 0; i < n; i++) {
        notes->inaccurate_rows += fit->error[i] > fit->accuracy;
        notes->largest_error = epsa_max(fit->error[i], notes->largest_error);
    }
    notes->accuracy = fit->accuracy;
    notes->propagated = fit->method == EPSA_INFER_BETHE;
    notes->has[EPSA_NOTE_INACCURATE] = notes->inaccurate_rows > 0;
    epsa_note_soft_fit(notes,
                       &(epsa_soft_fit){.temperature = fit->temperature,
                                        .residual = fit->residual,
                                        .iterations = fit->iterations,
                                        .converged = fit->converged || notes->inaccurate_rows > 0},
                       options);
}

static void explain_border(epsa_warning *warning, const char *sign, const char *caller) {
    /* The conversions take no edits, so for them the border must be added. */
    bool converts = strncmp(caller, "eps_to_", 7) == 0 || strcmp(caller, "eps_simplify") == 0;
    warning->kind = "corner";
    (void)snprintf(warning->text, sizeof warning->text,
                   "%s, yet its last column is read as deletions and its last row as insertions. "
                   "If `x` holds only pairs, %s%s%s",
                   sign,
                   converts ? "add that column and row before "
                            : "give `deletion` and `insertion`, as in ",
                   caller, converts ? "." : "(x, deletion, insertion, ...).");
}

static void explain(epsa_note note, const epsa_notes *notes, const char *caller,
                    const epsa_options *options, epsa_warning *warning) {
    static const char *const signs[] = {
        [EPSA_NOTE_CORNER] = "The corner of `x` is not 0, 1 or missing",
        [EPSA_NOTE_ZERO_DIAGONAL] =
            "`x` is square with a diagonal of zeros, like a matrix of distances",
        [EPSA_NOTE_PAIRS_ONLY] = "`x` is a table or a dist object, which has no border"};
    char *text = warning->text;
    size_t size = sizeof warning->text;
    warning->kind = note == EPSA_NOTE_DEAD_CELLS ? "support" : "not_converged";
    switch (note) {
    case EPSA_NOTE_DEAD_CELLS:
        (void)snprintf(text, size,
                       "`x` lacks total support: some positive cells are in no assignment, so the "
                       "plan leaves them at 0. eps_check() lists them.");
        break;
    case EPSA_NOTE_NOT_CONVERGED:
        (void)snprintf(text, size,
                       "No convergence: the residual is %.3g after %" PRId64
                       " iterations, above `tol` = %g. Raise `max_iter` or `tol`%s.",
                       notes->residual, notes->iterations, options->tol,
                       options->method == EPSA_METHOD_AUTO && !notes->propagated
                           ? ""
                           : ", or use method \"auto\"");
        break;
    case EPSA_NOTE_INACCURATE:
        (void)snprintf(text, size,
                       "No convergence: after %" PRId64 " sweeps, %" PRId64
                       " row%s an `error` above `accuracy` = %g, and the largest is %.2g. The "
                       "other rows can be used. Raise `max_iter` or `accuracy`.",
                       notes->iterations, notes->inaccurate_rows,
                       notes->inaccurate_rows == 1 ? " has" : "s have", notes->accuracy,
                       notes->largest_error);
        break;
    case EPSA_NOTE_TOO_COLD:
        (void)snprintf(text, size,
                       "`temperature` is too small for the precision of the costs, so the plan is "
                       "for %.3g instead. For the limit at 0, use eps_assign().",
                       notes->temperature);
        break;
    case EPSA_NOTE_ROUGH_GRADIENT:
        (void)snprintf(text, size,
                       "The gradient is approximate: the fit has not converged, or the gradient "
                       "depends on masses too small for `tol`. Solve again with a larger "
                       "`max_iter`, a smaller `tol` or a higher temperature.");
        break;
    case EPSA_NOTE_UNRESOLVED_WEIGHT:
        (void)snprintf(text, size,
                       "The gradient may be far off: `g` is infinite or huge in a cell whose mass "
                       "is below `tol`, or that the plan omits. For the log of a mass, use "
                       "eps_log_loss(), which is right however small the mass is.");
        break;
    case EPSA_NOTE_ROUGH_VALUE:
        (void)snprintf(text, size,
                       "The loss is approximate, since the fit's `value` is: not every row of it "
                       "is `exact`. The gradient is as accurate as the fit's probabilities.");
        break;
    default:
        explain_border(warning, signs[note], caller);
    }
}

/* One sign of a forgotten border is enough. */
static bool earns(const epsa_notes *notes, epsa_note note) {
    return notes->has[note] && (note >= EPSA_NOTE_PAIRS_ONLY || !notes->has[EPSA_NOTE_PAIRS_ONLY]);
}

bool epsa_warning_for(epsa_note note, const epsa_notes *notes, int64_t count, const char *caller,
                      const epsa_options *options, epsa_warning *warning) {
    warning->member = warning->others = -1;
    for (int64_t k = count; k-- > 0;) {
        warning->member = earns(&notes[k], note) ? k : warning->member;
        warning->others += earns(&notes[k], note);
    }
    if (warning->others >= 0) {
        explain(note, &notes[warning->member], caller, options, warning);
    }
    return warning->others >= 0;
}

const char *epsa_error_kind(epsa_status status) {
    static const char *const kinds[] = {"",       "input",   "infeasible",
                                        "memory", "backend", "interrupted"};
    return kinds[status];
}
