/* The warnings that a call can earn, and their words. */
#ifndef EPSA_NOTES_H
#define EPSA_NOTES_H

#include <stdbool.h>

#include "epsassign.h"

typedef enum epsa_note {
    EPSA_NOTE_CORNER,
    EPSA_NOTE_ZERO_DIAGONAL,
    EPSA_NOTE_PAIRS_ONLY, /* the host knows that its type holds nothing else */
    EPSA_NOTE_DEAD_CELLS,
    EPSA_NOTE_NOT_CONVERGED,
    EPSA_NOTE_INACCURATE,
    EPSA_NOTE_TOO_COLD,
    EPSA_NOTE_ROUGH_GRADIENT,
    EPSA_NOTE_UNRESOLVED_WEIGHT,
    EPSA_NOTE_ROUGH_VALUE,
    EPSA_NOTE_COUNT
} epsa_note;

/* One member's. Start it as {0}. */
typedef struct epsa_notes {
    bool has[EPSA_NOTE_COUNT];
    double residual, temperature;
    int64_t iterations;
    bool propagated;
    int64_t inaccurate_rows;
    double accuracy, largest_error;
} epsa_notes;

/* Signs that a matrix of pairs was taken for one with a border of edits. The matrix is the pairs of
 * `whole`, dense or sparse, of which the edits are not read. */
void epsa_note_border(epsa_notes *notes, const epsa_problem *whole);

void epsa_note_soft_fit(epsa_notes *notes, const epsa_soft_fit *fit, const epsa_options *options);

void epsa_note_marginal_fit(epsa_notes *notes, const epsa_marginal_fit *fit, int64_t n,
                            const epsa_options *options);

static inline void epsa_note_gradient(epsa_notes *notes, bool converged, int64_t unresolved) {
    notes->has[EPSA_NOTE_UNRESOLVED_WEIGHT] = unresolved > 0;
    notes->has[EPSA_NOTE_ROUGH_GRADIENT] = !converged && unresolved == 0;
}

/* One warning of each kind, however many members of a batch earned it. */
typedef struct epsa_warning {
    const char *kind; /* as in its class or identifier */
    int64_t member, others;
    char text[400];
} epsa_warning;

/* False if none of the `count` members has the note. */
bool epsa_warning_for(epsa_note note, const epsa_notes *notes, int64_t count, const char *caller,
                      const epsa_options *options, epsa_warning *warning);

/* Whether numbers given as positions, with no size, are more likely identifiers: none is small, or
 * they leave nearly every position unused. */
static inline bool epsa_look_like_identifiers(double least, double largest, double count) {
    return count > 0 && (least >= 100 || (largest >= 1000 && largest > 10 * count));
}

/* As in an error's class or identifier. */
const char *epsa_error_kind(epsa_status status);

#endif
