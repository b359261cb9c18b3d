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

/* A sum over a plan that no iteration made may be off by this, whatever `tol` is. */
#define EPSA_ROUNDING_OF_SUMS 1e-12

/* ---- Screening ---- */

/* A pair is light below this soft mass, and below this share of the accuracy. Its probability is
 * usually far less. A line gives up at most as much mass as so many such pairs have. */
#define EPSA_LIGHT_MASS 1e-4
#define EPSA_LIGHT_SHARE_OF_ACCURACY 0.002
#define EPSA_LIGHT_PAIRS_PER_LINE 5
/* The soft plan's sums are right to this share of a light mass, or it is not trusted. */
#define EPSA_GUIDE_TOL_SHARE 0.1
enum { EPSA_GUIDE_ITERATIONS = 2000 };
/* Probabilities are taken to move by at most so many times what the soft plan does. Screening may
 * use up this share of the accuracy. */
#define EPSA_SCREENING_MARGIN 2
#define EPSA_MOST_SCREENING_SHARE 0.25
/* Its share of the time, for progress. */
#define EPSA_SCREENING_PROGRESS 0.1
/* A cluster is summed exactly while that is about as quick as sampling it. */
#define EPSA_CLUSTER_WORK (1 << 26)
#define EPSA_CLUSTER_WORK_PER_ELEMENT (1 << 17)

/* ---- Markov chains ---- */

/* Enough to tell their spread, and to find a state that holds a fifth of the probability. */
enum { EPSA_CHAINS = 16 };
/* A row's error is so many standard errors of its least certain cell, which covers the few cells
 * that matter together. A cell that no chain visited may still be worth so many visits. */
#define EPSA_STANDARD_ERRORS 3.2
#define EPSA_UNSEEN_VISITS 8
/* Sweeps that are not counted, and the fewest that are. A small problem gets more in its first
 * round: as many as pass over so many elements, which takes some 50 ms, up to the last. */
enum {
    EPSA_BURN_IN_SWEEPS = 32,
    EPSA_LEAST_SWEEPS = 128,
    EPSA_CHEAP_SWEPT_ELEMENTS = 100000,
    EPSA_MOST_FIRST_SWEEPS = 4096
};
/* A round is between these multiples of all before it. Its squared counts must fit 53 bits. */
#define EPSA_LEAST_ROUND_GROWTH 0.25
#define EPSA_MOST_ROUND_GROWTH 3
#define EPSA_LONGEST_ROUND 0x1p20
/* A loop may take so many steps. Each doubling of that is granted with this chance, which is under
 * a half so that the mean length is bounded. No worm takes more steps than so many for each
 * element.
 */
enum { EPSA_LOOP_LENGTH = 4, EPSA_LONGEST_WORM = 32 };
#define EPSA_WORM_SURVIVAL 0.4
/* The paths of a sweep may take so many steps for each element. A row's reach is this for each
 * partner that it effectively has. Both by trial. */
enum { EPSA_PATH_LENGTH = 8 };
#define EPSA_REACH_PER_PARTNER 0.7
/* Above 1, or two exact twins would swap twice in every sweep, and never be seen to move. */
#define EPSA_LEAST_REACH 1.3
/* The range of the noise on each cost of a start, in temperatures. By trial. */
#define EPSA_START_NOISE 3
/* Worms only need potentials that are roughly the soft ones. */
#define EPSA_TERRAIN_TOL 1e-4
/* In temperatures. The weight of such a choice is still far from underflow. */
#define EPSA_DEEPEST_CHOICE 300
/* Where Bethe's plan is good, it converges well within this. */
enum { EPSA_BRIEF_ROUNDS = 300 };

#endif
