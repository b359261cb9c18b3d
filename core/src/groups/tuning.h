/* The tuning constants of groups. */
#ifndef EPSA_GROUPS_TUNING_H
#define EPSA_GROUPS_TUNING_H

/* Elements count as classes if they are at most so many, and take so many partners on average.
 * Their costs are then formed, if they are at most so many. By trial. */
enum { EPSA_MOST_CLASSES = 1500, EPSA_LEAST_CLASS_SIZE = 12, EPSA_MOST_CLASS_PAIRS = 1 << 27 };

/* Between two classes only so many moves are held at first, and so many times more whenever they
 * run out. Few members ever move, and holding all would take more memory than the costs. */
enum { EPSA_KEPT_MOVES = 16, EPSA_KEPT_MOVES_GROWTH = 4 };

/* Where both sides have maxima, one from this size on is ignored until it is exceeded, for at most
 * so many rounds. By trial. */
enum { EPSA_LOOSE_FROM = 6, EPSA_LOOSE_ROUNDS = 4 };

/* Each pair is dearer by this share of the least cost that matters, so that ties go to the fewest.
 * That is above the rounding of ordinary potentials, and below what ten digits show. */
#define EPSA_TIE_MARGIN 0x1p-34
/* Two costs of one element tie within this share, which rounded coordinates can move them by. */
#define EPSA_TIE_ROUNDING 0x1p-44

/* The price of a pair grows by this until the wanted number lies between two optima. */
#define EPSA_PRICE_GROWTH 8
/* Spreading ends after so many passes, though two or three are usual. */
enum { EPSA_SPREADING_PASSES = 32 };

#endif
