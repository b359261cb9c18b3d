/* The tuning constants of the primal-dual method. None decides whether an answer is right, since
 * the solver in soft/solver/ always has the last word. All are by trial: a search for the least
 * work over random, planar and banded problems. */
#ifndef EPSA_NETWORK_TUNING_H
#define EPSA_NETWORK_TUNING_H

/* ---- The network (network.c) ---- */

/* Arcs are grouped by tiles of 2 to this power of rows, whose numbers then stay in cache. */
#define EPSA_TILE_BITS 17

/* ---- Threads (crew.c) ---- */

/* Fewer links do not pay for waking a thread and adding up its sums. Each thread has sums for every
 * node, and the coarse levels use only one, so a larger crew would gain nothing. */
#define EPSA_LEAST_SHARE_OF_LINKS 20000
#define EPSA_LARGEST_CREW 8

/* ---- The barrier (primal_dual.c) ---- */

#define EPSA_FIRST_BARRIER 0.6
/* The potentials first retreat by this many temperatures for each arc of an average node. */
#define EPSA_FIRST_RETREAT 0.17
/* Each step multiplies the barrier by a factor that goes from the early one to the late one as
 * the barrier passes the turning point. */
#define EPSA_EARLY_BARRIER_FACTOR 0.2
#define EPSA_LATE_BARRIER_FACTOR 0.05
#define EPSA_BARRIER_TURNING_POINT 0.04
/* The factor grows by this for each factor e by which the residual is above the root of the
 * barrier times the lag, or above 1. It stays below the last of these. */
#define EPSA_BARRIER_PATIENCE 0.13
#define EPSA_BARRIER_LAG 100
#define EPSA_SLOWEST_BARRIER_FACTOR 0.9
/* On a ribbon it falls no faster below this share of the worst error of a sum. Moves are long
 * there, and the few cells that they leave far off would otherwise have no barrier. */
#define EPSA_BARRIER_PER_ERROR 0.002

/* The fields of epsa_centring. The first three are in units of the barrier, and the product is
 * larger in the first step, where it alone sets the masses. */
#define EPSA_LEAST_PRODUCT 0.1
#define EPSA_FIRST_LEAST_PRODUCT 1.1
#define EPSA_LEAST_GAP 4
#define EPSA_LEAST_SLACK 0.5
#define EPSA_LEAST_MASS_SHARE 0.1
#define EPSA_MOST_MASS 1.25

/* ---- Steps (primal_dual.c) ---- */

/* The share of the tolerance to aim at, since normalising the columns moves their errors to rows.
 */
#define EPSA_AIM 0.4
/* Below this, the rounding of the logarithm and of large potentials shows. */
#define EPSA_LEAST_AIM 1e-12
/* Damping, as a share of the aim. Masses this small give a node no reason to move. */
#define EPSA_STEP_DAMPING 0.09
/* More damping, as a share of the barrier. It grows with a shortened step, and otherwise decays. */
#define EPSA_BARRIER_DAMPING_DECAY 0.1
#define EPSA_LEAST_BARRIER_DAMPING 1e-6
#define EPSA_MOST_BARRIER_DAMPING 1e-2
/* A step is shortened if it would lift an exponent above this. */
#define EPSA_HIGHEST_EXPONENT 300
/* The method gives up after so many steps in which the residual has not halved. From within the
 * last of these, the other solver can still finish. */
#define EPSA_IDLE_STEPS 16
#define EPSA_IDLE_RIBBON_STEPS 100
#define EPSA_NEAR_RESIDUAL 1e-4

/* Light links are sampled. The bound is this share of the mean residual, or of so many times the
 * barrier if that is less, divided by this power of the last step's longest move. It is at least
 * the last of these shares of the aim. */
#define EPSA_LIGHT_SHARE 0.02
#define EPSA_LIGHT_PER_BARRIER 80
#define EPSA_LIGHT_POWER 1.35
#define EPSA_LEAST_LIGHT 0.005

/* A network is eliminated directly if no link spans more places than this (ribbon.c). */
#define EPSA_WIDEST_RIBBON 40

/* ---- Multigrid (hierarchy.c, multigrid.c) ---- */

/* A link is strong within this many octaves of the heaviest at one of its ends. */
#define EPSA_STRONG_OCTAVES 5
/* A node's tie to the ground competes with its links at this share of its weight. */
#define EPSA_GROUND_WEIGHT 0.35
/* Moving groups as wholes falls short of a smooth error, so the correction is enlarged. */
#define EPSA_OVERCORRECTION 1.12
/* A system is solved until these shares are left of its residual, and of its error's energy norm.
 */
#define EPSA_RESIDUAL_SHARE 0.1
#define EPSA_ENERGY_SHARE 0.12
#define EPSA_MOST_CYCLES 30

#endif
