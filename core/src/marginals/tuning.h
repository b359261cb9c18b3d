/* The tuning constants of the probabilities. */
#ifndef EPSA_MARGINALS_TUNING_H
#define EPSA_MARGINALS_TUNING_H

/* No edit weighs less, beside an optimum that weighs 1. That changes no probability that a double
 * can tell from 0 beside 1, and keeps every quotient finite. */
#define EPSA_LEAST_EDIT_WEIGHT 1e-100
/* While no pair beats its edits by more temperatures than this, the edits can serve as potentials:
 * a table of the widest kind then spans at most e^500. */
#define EPSA_LARGEST_UNSCALED_GAIN 20

/* Edited mass below this is no reason to balance, and one round moves by at most this factor. By
 * trial. */
#define EPSA_LEAST_BALANCED_MASS 1e-14
#define EPSA_LARGEST_BALANCE 16

/* The exact method keeps at most 2^25 numbers, which is 256 MB. */
#define EPSA_MOST_TABLE_CELLS 0x1p25
enum { EPSA_MOST_OPEN = 24 };
/* "auto" is exact on a component that takes a few milliseconds, as a full 15 x 15 does, or no
 * longer than some hundred rounds of propagation would. */
#define EPSA_CHEAP_WORK (1 << 23)
#define EPSA_CHEAP_WORK_PER_PAIR 1024
/* The next line is chosen among so many of each open element's. By trial. */
enum { EPSA_CANDIDATES_PER_OPEN = 8 };

#endif
