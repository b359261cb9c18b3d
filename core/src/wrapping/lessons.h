/* Log losses, and gradients by the points, of fits that a user kept. */
#ifndef EPSA_LESSONS_H
#define EPSA_LESSONS_H

#include "wrapping/coordinates.h"
#include "wrapping/notes.h"
#include "wrapping/ranking.h"
#include "wrapping/refits.h"

/* What to learn from one fit. */
typedef struct epsa_lesson {
    epsa_soft_fit soft;
    epsa_marginal_fit marginals; /* in its place, if it has a plan */
    bool is_settled;             /* the fit has converged, or is exact in every row */
    epsa_problem g;              /* the weights of eps_grad, unless `loss` has a truth */
    epsa_loss loss;
    /* With the metric's choice and change, as in epsa_coordinates. */
    epsa_point_gradient by_points;
    double metric;
    const double *change;
} epsa_lesson;

#define EPSA_OLD_POINTS_MESSAGE                                                                    \
    "`by` = \"points\" needs points of format 3. Under \"cosine\" and \"mahalanobis\", those "     \
    "of format 2 kept only normalised coordinates. Make them again with eps_points(), and solve."
#define EPSA_NO_POINTS_MESSAGE "`by` = \"points\" needs a fit of eps_points()."

/* A matrix shaped like a plan, dense or sparse, as pairs and edits. */
epsa_problem epsa_weights_of(const epsa_problem *matrix, epsa_host_memory allocate, void *host);

/* Also sets each member's notes. */
epsa_status epsa_learn_each(const epsa_refits *all, epsa_lesson *lessons, epsa_notes *notes,
                            epsa_error *error);

/* As epsa_gradient's `unresolved`, with the pairs that a list of points omits. */
epsa_status epsa_count_unresolved_points(const epsa_problem *listed, const epsa_options *options,
                                         const epsa_soft_fit *fit, const epsa_problem *g,
                                         int64_t *unresolved, epsa_error *error);

#endif
